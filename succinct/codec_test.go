package succinct_test

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sttcheck/sttcheck/succinct"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/count"
	"github.com/sttcheck/sttcheck/tree/format"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// Round trips and size bounds are held to the oracle by packages checks and fuzz.

// With these codecs, all STTs on a tree take the same number of bits.
func TestOnlyTrueEncodingsDecode(t *testing.T) {
	fixedLength := []succinct.Codec{succinct.Path, succinct.General, succinct.Steiner, succinct.Optimal, succinct.OptimalSteiner}
	for n := 1; n <= 5; n++ {
		for reference := range shape.Ordered(n) {
			for _, c := range fixedLength {
				p, err := succinct.Encode(reference, must(build.SteinerClosure(reference, build.Centroid(reference))), c)
				if errors.Is(err, succinct.ErrNotPath) {
					continue
				}
				family, decoded := count.All, int64(0)
				if c.ClosedOnly() {
					family = count.Closed
				}
				for x := range uint32(1) << p.Bits {
					p.Data = binary.LittleEndian.AppendUint32(nil, x)[:len(p.Data)]
					if s, err := succinct.Decode(reference, p); err == nil {
						if decoded++; !cmp.Equal(p, must(succinct.Encode(reference, s, c))) {
							t.Fatalf("%s: %b decodes to an STT with another encoding", c, x)
						}
					} else if !errors.Is(err, succinct.ErrDamaged) {
						t.Fatalf("%s: %b gives %v", c, x, err)
					}
				}
				if want := must(family(reference)).Count().Int64(); decoded != want {
					t.Errorf("%s on %v: %d strings decode, want %d", c, reference.Edges(), decoded, want)
				}
			}
		}
	}
}

func TestFileErrors(t *testing.T) {
	reference := must(shape.New("star", 6, shape.Options{}))
	file := must(succinct.Marshal(reference, must(succinct.Encode(reference, build.Centroid(reference), succinct.Steiner))))
	patched := func(at int, b byte) []byte {
		out := slices.Clone(file[:len(file)-4])
		out[at] = b
		return binary.LittleEndian.AppendUint32(out, crc32.ChecksumIEEE(out))
	}
	expect := func(reason string, reference *tree.Tree, file []byte, want error) {
		p, err := succinct.Unmarshal(reference, file)
		if err == nil {
			_, err = succinct.Decode(reference, p)
		}
		if err == nil || want != nil && !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", reason, err, want)
		}
	}
	expect("text", reference, []byte("p tdp 1 0"), succinct.ErrNotFile)
	expect("a newer version", reference, patched(8, 3), succinct.ErrVersion)
	expect("a newer codec", reference, patched(10, 99), succinct.ErrVersion)
	expect("version 0", reference, patched(8, 0), succinct.ErrDamaged)
	expect("codec 0", reference, patched(10, 0), succinct.ErrDamaged)
	expect("a huge length", reference, patched(23, 0xff), succinct.ErrTruncated)
	expect("dirty padding", reference, patched(41, file[41]|0x80), succinct.ErrDamaged)
	expect("a bit too many", reference, patched(16, file[16]+1), succinct.ErrDamaged)
	expect("a byte too many", reference, append(slices.Clone(file), 0), succinct.ErrDamaged)
	expect("another size", must(shape.New("star", 7, shape.Options{})), file, succinct.ErrWrongTree)
	expect("another shape", must(shape.New("path", 6, shape.Options{})), file, succinct.ErrWrongTree)
	expect("other labels", must(tree.New(6, reference.Edges())), file, succinct.ErrWrongTree)
	for at := range file {
		expect(fmt.Sprint("cut at ", at), reference, file[:at], succinct.ErrTruncated)
		for bit := range 8 {
			flipped := slices.Clone(file)
			flipped[at] ^= 1 << bit
			expect(fmt.Sprint("a flip in byte ", at), reference, flipped, nil)
		}
	}
}

func TestMisuse(t *testing.T) {
	second := func(_ any, err error) string { return fmt.Sprint(err) }
	small := must(shape.New("star", 4, shape.Options{}))
	refusals := [][2]string{
		{second(succinct.Decode(small, succinct.Payload{Codec: succinct.General, Bits: 8, Data: []byte{80}})), "path 3 has too many nodes"},
	}
	for _, n := range []int{count.MaxVertices + 1, 70_000} {
		large := must(shape.New("path", n, shape.Options{}))
		s := build.Centroid(large)
		refusals = append(refusals, [][2]string{
			{second(succinct.Encode(large, s, succinct.Optimal)), "use codec boundary instead"},
			{second(succinct.Encode(large, s, succinct.OptimalSteiner)), "use codec boundary instead"},
			{second(succinct.Decode(large, succinct.Payload{Codec: succinct.Optimal})), "use codec boundary instead"},
		}...)
	}
	for _, star := range []*tree.Tree{small, must(shape.New("star", 70_000, shape.Options{}))} {
		s := build.Centroid(star)
		open := slices.Concat(tree.STT{3, -1, 1, 2}, s[4:])
		refusals = append(refusals, [][2]string{
			{second(succinct.Encode(star, s, "zip")), `unknown codec "zip"`},
			{second(succinct.Decode(star, succinct.Payload{})), "unknown codec"},
			{second(succinct.Marshal(star, succinct.Payload{})), "unknown codec"},
			{second(succinct.Marshal(star, succinct.Payload{Codec: succinct.Path, Bits: 9})), "0 bytes do not hold 9 bits"},
			{second(succinct.Decode(star, succinct.Payload{Codec: succinct.General, Bits: -1})), "do not hold"},
			{second(succinct.Encode(star, s, succinct.Path)), fmt.Sprintf("not a path: vertex 1 has %d neighbours", star.Len()-1)},
			{second(succinct.Decode(star, succinct.Payload{Codec: succinct.Path})), "not a path"},
			{second(succinct.NewIndex(star, s, succinct.General)), "is no index"},
			{second(succinct.LoadIndex(star, must(succinct.Encode(star, s, succinct.General)))), "is no index"},
			{second(succinct.Paths(star, open, tree.Steiner)), "not Steiner-closed"},
			{second(succinct.EncodeWithTree(star, open, succinct.SearchIndex)), "not Steiner-closed"},
		}...)
	}
	for _, c := range refusals {
		if !strings.Contains(c[0], c[1]) {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}

// Files of every released format version must open for ever, so there is no flag
// that rewrites them. Each is NAME.CODEC.stt, beside NAME.gr and NAME.tree.
func TestGoldenFiles(t *testing.T) {
	seen := map[succinct.Codec]bool{}
	for _, name := range must(filepath.Glob("testdata/v1/*.stt")) {
		base, _, _ := strings.Cut(name, ".")
		text := func(name string) *strings.Reader { return strings.NewReader(string(must(os.ReadFile(name)))) }
		reference := must(format.ReadTrees(name, text(base+".gr"), format.Options{}))[0].Tree
		want := must(format.ReadSTTs(name, text(base+".tree"), reference, format.Options{}))[0].STT
		file := must(os.ReadFile(name))
		p := must(succinct.Unmarshal(reference, file))
		if got, err := succinct.Decode(reference, p); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s does not decode to its STT: %v", name, err)
		}
		if again := must(succinct.Marshal(reference, must(succinct.Encode(reference, want, p.Codec)))); !slices.Equal(again, file) {
			t.Errorf("%s is now written otherwise, which needs a new format version", name)
		}
		seen[p.Codec] = true
	}
	if len(seen) != len(succinct.Codecs()) {
		t.Errorf("there are golden files only of %v", seen)
	}
}

func TestEveryCodecIsInTheManual(t *testing.T) {
	for _, page := range []string{"../docs/codecs.md", "../docs/reference/file-format.md"} {
		text := string(must(os.ReadFile(page)))
		for _, c := range succinct.Codecs() {
			if !strings.Contains(text, "`"+string(c)+"`") {
				t.Errorf("%s does not mention %s", page, c)
			}
		}
	}
}
