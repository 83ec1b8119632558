package succinct

import (
	"encoding/binary"

	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/bst"
	"github.com/sttcheck/sttcheck/succinct/internal/general"
	"github.com/sttcheck/sttcheck/tree"
)

// PeerInput returns what docs/bench/peer.cpp reads: n, I and T's vertices in
// preorder as 32-bit numbers, and then the shapes of the paths.
func PeerInput(o *tree.Ordered) []byte {
	var shapes bitio.Bits
	general.WriteShapes(&shapes, o, bst.Whole)
	var out []byte
	for _, part := range []any{int32(len(o.Place)), general.PathIndexes(o), o.T.Vertex, shapes.Words} {
		out, _ = binary.Append(out, binary.LittleEndian, part)
	}
	return out
}
