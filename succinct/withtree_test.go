package succinct_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/sttcheck/sttcheck/succinct"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/format"
)

func resealed(file []byte) []byte {
	end := len(file) - 4
	binary.LittleEndian.PutUint32(file[end:], crc32.ChecksumIEEE(file[:end]))
	return file
}

// Each golden file of version 2 is NAME.CODEC.stt, of NAME.gr or NAME.csv and NAME.tree
// in its own directory or in that of version 1. As there, no flag rewrites them.
func TestGoldenFilesWithTree(t *testing.T) {
	seen := map[succinct.Codec]bool{}
	for _, name := range must(filepath.Glob("testdata/v2/*.stt")) {
		t.Run(filepath.Base(name), func(t *testing.T) {
			base, _, _ := strings.Cut(filepath.Base(name), ".")
			text := func(suffix string) io.Reader {
				return bytes.NewReader(must(os.ReadFile(must(filepath.Glob("testdata/v?/" + base + suffix))[0])))
			}
			reference := must(format.ReadTrees(name, text(".[gc][rs]*"), format.Options{}))[0].Tree
			want := must(format.ReadSTTs(name, text(".tree"), reference, format.Options{}))[0].STT
			f := must(succinct.Open(name))
			defer f.Close()
			if got, s, err := f.Decode(); err != nil || got.Fingerprint() != reference.Fingerprint() || !slices.Equal(s, want) {
				t.Fatalf("it does not decode to its tree and STT: %v", err)
			}
			x := must(f.Index())
			compareIndex(t, x, reference, want)
			if c := f.Codec(); c.IsIndex() && x.Rooting() != c.Rooting() || !c.IsIndex() && c.ClosedOnly() != (x.Rooting() == tree.Steiner) {
				t.Errorf("it is numbered in the %s rooting", x.Rooting())
			}
			for v := 0; v < f.Len(); v += 7 {
				if found, ok := f.Lookup(reference.Label(v)); !ok || found != v || f.Label(v) != reference.Label(v) {
					t.Fatalf("vertex %d has the label %q, and is found at %d", v, f.Label(v), found)
				}
			}
			file, bytes := must(os.ReadFile(name)), 0
			for _, p := range f.Parts() {
				bytes += p.Bytes
			}
			if f.Err() != nil || bytes != len(file) {
				t.Errorf("the parts are %v, and the error %v", f.Parts(), f.Err())
			}
			if !slices.Equal(must(succinct.EncodeWithTree(reference, want, f.Codec())), file) {
				t.Error("it is now written otherwise, which needs a new format version")
			}
			if !reflect.DeepEqual(must(succinct.Unmarshal(reference, file)), must(succinct.Encode(reference, want, f.Codec()))) {
				t.Error("Unmarshal gives another payload than Encode")
			}
			seen[f.Codec()] = true
		})
	}
	if len(seen) != len(succinct.Codecs()) {
		t.Errorf("there are golden files only of %v", seen)
	}
}

// askAll makes every kind of query of a file that may be forged.
func askAll(f *succinct.File) {
	x, err := f.Index()
	if err != nil {
		return
	}
	for range x.All() {
	}
	for k := x.Len(); k > 0; k -= 1 + x.Len()/3 {
		v, _ := f.Lookup(f.Label(x.Access(k)))
		x.Find(v, func(v int) { f.Label(v) })
		x.Child(k, x.Degree(k)-1)
		x.SubtreeSize(max(x.Parent(k), 1))
	}
}

func TestEveryForgedByteIsFound(t *testing.T) {
	for _, name := range []string{"words.search-index", "words.steiner-index", "words.general-index", "words.grid-index", "wide.grid-index", "words.steiner", "one.search-index"} {
		file := must(os.ReadFile("testdata/v2/" + name + ".stt"))
		reference, _, _ := must(succinct.OpenBytes(file)).Decode()
		for at := range len(file) - 4 {
			forged := slices.Clone(file)
			forged[at] ^= 1 << (at * 5 % 7)
			if _, err := succinct.OpenBytes(forged); err == nil {
				t.Fatalf("%s opens with byte %d damaged", name, at)
			}
			if _, err := succinct.Unmarshal(reference, resealed(forged)); err == nil {
				t.Fatalf("%s is unmarshalled with byte %d forged", name, at)
			}
			f, err := succinct.OpenBytes(forged)
			if err != nil {
				continue
			}
			askAll(f)
			if _, _, err := f.Decode(); !errors.Is(err, succinct.ErrDamaged) {
				t.Fatalf("%s with byte %d forged: Decode returns %v", name, at, err)
			}
		}
	}
}

func TestForgedSampleIsNamed(t *testing.T) {
	file := must(os.ReadFile("testdata/v2/samples.search-index.stt"))
	file[len(file)-5] ^= 1 // in the last slot of the memo
	_, _, err := must(succinct.OpenBytes(resealed(file))).Decode()
	if !strings.Contains(fmt.Sprint(err), `the part "search-index" is not what is written`) {
		t.Errorf("got %v", err)
	}
}

func TestOpenErrors(t *testing.T) {
	file := must(os.ReadFile("testdata/v2/one.search-index.stt"))
	longer := slices.Insert(slices.Clone(file), len(file)-4, make([]byte, 8)...)
	binary.LittleEndian.PutUint64(longer[16:], 8*uint64(len(longer)-44))
	dir := t.TempDir()
	written := func(name string, data []byte) string {
		name = filepath.Join(dir, name)
		if err := os.WriteFile(name, data, 0o666); err != nil {
			t.Fatal(err)
		}
		return name
	}
	for name, want := range map[string]error{
		"testdata/v1/one.search-index.stt":  succinct.ErrNoTree,
		"testdata/v1/one.gr":                succinct.ErrNotFile,
		"testdata":                          succinct.ErrNotFile,
		"missing":                           fs.ErrNotExist,
		written("empty", nil):               succinct.ErrTruncated,
		written("cut", file[:len(file)-1]):  succinct.ErrTruncated,
		written("longer", resealed(longer)): succinct.ErrDamaged,
	} {
		if _, err := succinct.Open(name); !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", name, err, want)
		}
	}
}

func TestFileGoesAway(t *testing.T) {
	name := filepath.Join(t.TempDir(), "a.stt")
	if err := os.WriteFile(name, must(os.ReadFile("testdata/v2/samples.search-index.stt")), 0o666); err != nil {
		t.Fatal(err)
	}
	closed, shrunk := must(succinct.Open(name)), must(succinct.Open(name))
	defer shrunk.Close()
	if err := errors.Join(closed.Close(), closed.Close(), os.Truncate(name, 0)); err != nil {
		t.Fatal(err)
	}
	askAll(closed)
	if !errors.Is(closed.Err(), fs.ErrClosed) {
		t.Errorf("after Close the error is %v", closed.Err())
	}
	askAll(shrunk)
	if runtime.GOOS == "linux" && !errors.Is(shrunk.Err(), succinct.ErrDamaged) {
		t.Errorf("after the mapped file has shrunk the error is %v", shrunk.Err())
	}
}

func TestCallersPanicPasses(t *testing.T) {
	f := must(succinct.OpenBytes(must(os.ReadFile("testdata/v2/words.search-index.stt"))))
	for want, query := range map[string]func(){
		"mine":                     func() { must(f.Index()).Find(0, func(int) { panic("mine") }) },
		"succinct: v is no vertex": func() { f.Label(f.Len()) },
	} {
		func() {
			defer func() {
				if got := recover(); got != want || f.Err() != nil {
					t.Errorf("the panic is %v and the error %v, want %s", got, f.Err(), want)
				}
			}()
			query()
		}()
	}
}

func ExampleOpenBytes() {
	t, _ := tree.NewLabelled([]string{"ash", "elm", "oak"}, []tree.Edge{{0, 1}, {1, 2}})
	data, _ := succinct.EncodeWithTree(t, build.Centroid(t), succinct.SearchIndex)

	f, _ := succinct.OpenBytes(data) // or Open, to map a file
	defer f.Close()
	x, _ := f.Index()
	oak, _ := f.Lookup("oak")
	fmt.Println("the root is", f.Label(x.Access(1)), "and oak is node", x.Find(oak, nil), f.Err())
	// Output: the root is elm and oak is node 3 <nil>
}
