package fuzz

import (
	"encoding/binary"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	gofuzz "github.com/google/gofuzz"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/succinct"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/gen"
)

// A mutation is a structured change to a case and to the header of its file.
type mutation struct {
	Parents []struct{ Node, Parent uint16 }
	Edges   []struct{ Edge, End, Vertex uint16 }

	// A nil field of the header stays as it is.
	Version, Codec *uint8
	Vertices       *uint32
	Bits           *uint64
	Fingerprint    *[16]byte
	Cut            *uint8
}

func (m mutation) damage(file []byte) []byte {
	if m.Version != nil {
		file[8] = *m.Version % 3
	}
	if m.Codec != nil {
		file[10] = *m.Codec % uint8(len(succinct.Codecs())+3) // from 0 to two beyond the last
	}
	if m.Vertices != nil {
		binary.LittleEndian.PutUint32(file[12:], *m.Vertices)
	}
	if m.Bits != nil {
		binary.LittleEndian.PutUint64(file[16:], *m.Bits)
	}
	if m.Fingerprint != nil {
		copy(file[24:], m.Fingerprint[:])
	}
	if m.Cut != nil {
		file = file[:int(*m.Cut)%len(file)]
	}
	return withChecksum(file)
}

func FuzzMutations(f *testing.F) {
	rng := rand.NewChaCha8([32]byte{1})
	for _, seed := range slices.Repeat(seeds(), 5) {
		changes := make([]byte, 400) // gofuzz takes 8 bytes for each of its choices
		_, _ = rng.Read(changes)
		f.Add(seed, changes)
	}
	stopMinimizing(f)
	builtin := checks.NewTester(f, checks.Builtin()...)
	f.Cleanup(builtin.Close)
	if builtin.Begin(f, checks.Options{}); f.Failed() {
		return
	}
	f.Fuzz(func(t *testing.T, choices, changes []byte) {
		var m mutation
		gofuzz.NewFromGoFuzz(changes).NilChance(0.7).NumElements(1, 3).Fuzz(&m)
		choose, codecs := gen.Bytes(choices), succinct.Codecs()
		reference, p := encodable(choose, codecs[choose(len(codecs))], 40)
		open(t, reference, m.damage(must(succinct.Marshal(reference, p))))

		n, s, edges := reference.Len(), must(succinct.Decode(reference, p)), reference.Edges()
		for _, change := range m.Parents {
			s[int(change.Node)%n] = int32(int(change.Parent)%(n+1) - 1)
		}
		for _, change := range m.Edges {
			if n > 1 {
				edges[int(change.Edge)%(n-1)][change.End%2] = int32(int(change.Vertex) % n)
			}
		}
		changed, err := tree.New(n, edges)
		if connected(n, edges) != (err == nil) {
			t.Fatalf("tree.New(%d, %v) returns %v", n, edges, err)
		}
		if err == nil {
			reference = changed
		}
		builtin.Run(t, checks.Options{Only: []corpus.Case{{Tree: reference, STT: s}}, Time: 2 * time.Second})
	})
}

func connected(n int, edges []tree.Edge) bool {
	reached := map[int32]bool{0: true}
	for range n {
		for _, e := range edges {
			if reached[e[0]] || reached[e[1]] {
				reached[e[0]], reached[e[1]] = true, true
			}
		}
	}
	return len(reached) == n
}

func TestMutationsWriteEveryCodecAndUnknownOnes(t *testing.T) {
	const codecByte = 10
	reference, p := encodable(gen.Bytes(nil), succinct.General, 5)
	written := map[byte]bool{}
	for x := range 256 {
		written[mutation{Codec: new(uint8(x))}.damage(must(succinct.Marshal(reference, p)))[codecByte]] = true
	}
	for number := range len(succinct.Codecs()) + 2 {
		if !written[byte(number)] {
			t.Errorf("no file has codec %d", number)
		}
	}
}
