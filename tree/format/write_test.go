package format_test

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/format"
	"github.com/sttcheck/sttcheck/tree/shape"
)

var oddLabels = []string{"a", "0", "-1", "007", "7.0", "1e3", "+1", "a b", " a", "a ", "a\tb", "a\nb", ";0\n", "a\n|\n;\n\t\n", "a\r\nb", "\r", "\x00", "\x1a", "\x1b[31m", "\ufeffa", "\ufffd",
	"'", `"`, `\`, `a\`, `\n`, "(", ")", ",", ";", ":", "[", "]", "{", "{}", "|", "#", "#a", "%", "=1+1", "'=1", "@a", "-", "--", "->", "<b>", "&amp;", "&#9;",
	"node", "parent", "Parent", "source", "id", "graph", "c", "p", "p tdp 1 0", "NA", "null", "sep=;", "#NEXUS", "_1", "a_b", ".", "a/b", "é", "日本", "\u00a0", "\u2028", ":@"}

func roundTrip(t *testing.T, reference *tree.Tree, s tree.STT, name string) {
	t.Helper()
	var text bytes.Buffer
	if err := format.WriteSTT(&text, reference, s, name); err != nil {
		t.Fatal(err)
	}
	got, err := format.ReadSTTs(name, bytes.NewReader(text.Bytes()), reference, format.Options{})
	if err != nil || len(got) != 1 || !slices.Equal(got[0].STT, s) {
		t.Errorf("%s: %.200q does not read back: %v", name, &text, err)
	}
}

func treeRoundTrip(t *testing.T, want *tree.Tree, name string) {
	t.Helper()
	var text bytes.Buffer
	if err := format.WriteTree(&text, want, name); err != nil {
		t.Fatal(err)
	}
	if got, err := format.ReadTrees(name, &text, format.Options{}); err != nil || got[0].Tree.Fingerprint() != want.Fingerprint() {
		t.Errorf("%s, %d vertices: %v", name, want.Len(), err)
	}
}

func TestEveryLabelReadsBack(t *testing.T) {
	for _, label := range oddLabels {
		for _, others := range [][]string{{}, {"x"}, {"5"}, {"x", "y"}, {"5", "6"}} {
			labels := append([]string{label}, others...)
			reference := must(tree.NewLabelled(labels, []tree.Edge{{0, 1}, {1, 2}}[:len(others)]))
			for root := range labels {
				r := reference.RootedAt(root)
				for _, name := range append(format.OutputFormats(), "") {
					roundTrip(t, reference, r.STT(r.Parent), name)
				}
			}
		}
	}
}

func TestTreesReadBack(t *testing.T) {
	for _, n := range []int{1, 2, 3, 50} {
		for _, name := range format.OutputFormats() {
			treeRoundTrip(t, must(shape.New("random", n, shape.Options{Shuffle: true})), name)
		}
	}
}

func TestAMillionDeep(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	const n = 1_000_000
	path := must(shape.New("path", n, shape.Options{}))
	roundTrip(t, path, build.Zigzag(path), "newick")
	nested := strings.Repeat(`{"children":[`, n/10) + "{}" + strings.Repeat("]}", n/10)
	if got := must(format.ReadTrees("f", strings.NewReader(nested), format.Options{}))[0].Tree.Len(); got != n/10+1 {
		t.Errorf("nested JSON has %d vertices", got)
	}
}

func TestFormulasAreGuarded(t *testing.T) {
	var text strings.Builder
	err := format.WriteSTT(&text, must(tree.NewLabelled([]string{"-5", "=1+1"}, []tree.Edge{{0, 1}})), tree.STT{-1, 0}, "csv")
	if want := "node,parent\n-5,\n\"'=1+1\",-5\n"; err != nil || text.String() != want {
		t.Errorf("got %q and %v, want %q", &text, err, want)
	}
}

func TestWriteFileIsAtomic(t *testing.T) {
	dir := t.TempDir()
	name := filepath.Join(dir, "out")
	write := func(text string, result error) error {
		return format.WriteFile(name, func(w io.Writer) error { must(io.WriteString(w, text)); return result })
	}
	if err := errors.Join(write("old", nil), os.Chmod(name, 0o600)); err != nil {
		t.Fatal(err)
	}
	if err := write("half", io.ErrShortWrite); err == nil || string(must(os.ReadFile(name))) != "old" || len(must(os.ReadDir(dir))) != 1 {
		t.Errorf("a failed write returns %v, and leaves %q and %v", err, must(os.ReadFile(name)), must(os.ReadDir(dir)))
	}
	if err := write("new", nil); err != nil || string(must(os.ReadFile(name))) != "new" || must(os.Stat(name)).Mode().Perm() != 0o600 {
		t.Errorf("a write returns %v, and leaves the mode %v", err, must(os.Stat(name)).Mode())
	}
}
