package fuzz

import (
	"bytes"
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/checks/conform"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/format"
)

var samples = map[string][]string{
	"pace":    {"c x\np tdp 3 2\n1 2\n2 3\n", "2\n2\n0\n2\n", "p tdp 1000000000000 1\n"},
	"edges":   {",u,v\n0,1,2\n1,2,3\n", "1 -> 2\n2 -> 3\n", "1 2\n2 3 {'w': 1}\n", "\ufeffSource;Target\r\n\"x\";\"y\"\r\n", "# c\na\tb\t0.5\nb\ta\t0.5\n"},
	"parents": {"node,parent\n1,\n2,1\n3,2.0\n", "1 -1\n2 1\n3 1\n"},
	"newick":  {"('a (x), y',b)'99:f';", "[&R] ((1[&r={1,2}]:1e-3)2)3;(,);"},
	"nexus":   {"#NEXUS\nbegin trees; translate 1 a, 2 'b c'; tree t = [&U] (1,2)3; end;"},
	"dot":     {"strict digraph g { 1 -> {2 3} [w=1]; /* c */ }", "graph { \"a\\\"&#9;\" -- <b> -- c:p }"},
	"json": {`{"nodes":[{"id":1},{"id":2},{"id":[3]}],"links":[{"source":1,"target":2},{"source":2,"target":[3]}]}`,
		`{"id":2,"children":[{"id":1},{"name":"3"}]}`, `{"tree":[{"id":1,"parent":2},{"id":2}]}`, "[(1, 2), ('2', 3)]", "{1: [2], 2: [3]}"},
	"sparse6":   {":Ccf\n:@\n", ">>graph6<<Ch\n", ":~~~~~~~~"},
	"vector":    {"2 0 2\n", "array([ 1, -1,\n 1])", "3\n2\n-1\n2\n", "[1] 2 NA 2\n"},
	"counted":   {"3 2\n1 2\n2 3\n", "3\n0 1\n1 2\n", "3 2\n0 1  1 2\n"},
	"adjacency": {"1 2 3\n2\n3\n", "1: [2]\n2 : 1 3;\n3:\n"},
	"metis":     {"3 2\n2\n1 3\n2\n"},
	"dimacs":    {"c x\np edge 3 2\ne 1 2\ne 2 3 7\n"},
	"mtx":       {"%%MatrixMarket matrix coordinate real general\n3 3 2\n2 1 1\n2 3 1\n"},
	"graphml":   {`<graphml><graph><node id="1"><data key="v_name">a</data></node><node id="2"/><edge source="1" target="2"/></graph></graphml>`},
	"paths":     {"./a/b.go\n./a/c d\n", "a/b\x00\"a/\\303\\251\"\x00", "/x\n/x/y\n"},
}

// survives wants an STT on the tree to come back from every output format.
func survives(t *tree.Tree, s tree.STT) error {
	for _, name := range format.OutputFormats() {
		var text bytes.Buffer
		if err := format.WriteSTT(&text, t, s, name); err != nil {
			return err
		}
		got, err := format.ReadSTTs(name, bytes.NewReader(text.Bytes()), t, format.Options{})
		if err != nil {
			return errors.Join(err, errors.New(text.String()))
		}
		if diff := cmp.Diff(s, got[0].STT); diff != "" || len(got) != 1 {
			return errors.New(name + " reads back otherwise:\n" + text.String() + diff)
		}
	}
	return nil
}

func TestWrittenSTTsReadBack(t *testing.T) {
	Check(t, checks.Property{Name: "reads back", Holds: func(t *tree.Tree, s tree.STT) error {
		if t.Len() > 300 {
			return checks.ErrSkip
		}
		return survives(t, s)
	}})
}

// parser reads any bytes in the named formats, or with none by detection.
func parser(f *testing.F, formats ...string) {
	for name, texts := range samples {
		for _, text := range texts {
			if len(formats) == 0 || slices.Contains(formats, name) {
				f.Add([]byte(text))
			}
		}
	}
	if len(formats) == 0 {
		formats = []string{""}
		f.Add([]byte("\xff\xfe1\x00 \x002\x00"))
		f.Add([]byte("\x1f\x8b\x08\x00\x00\x00\x00\x00\x00\x03\x33\x54\x30\xe2\x02\x00"))
	}
	path := must(tree.NewFrom(1, 3, []tree.Edge{{0, 1}, {1, 2}}))
	stopMinimizing(f)
	f.Fuzz(func(t *testing.T, data []byte) {
		refused := func(err error) bool {
			if e, ok := errors.AsType[*format.Error](err); err != nil && (!ok || e.File != "input" || e.Reason == "") {
				t.Fatalf("an error that names no file or cause: %v", err)
			}
			return err != nil
		}
		for _, name := range formats {
			o := format.Options{Format: name, MaxBytes: 1 << 20}
			var trees []format.Tree
			var err error
			bounded(t, len(data), func() { trees, err = format.ReadTrees("input", bytes.NewReader(data), o) })
			if !refused(err) && trees[0].Tree.Len() < 50 {
				reference := trees[0].Tree
				if err := survives(reference, build.Random(reference, uint64(len(data)))); err != nil {
					t.Fatal(err)
				}
			}
			if stts, err := format.ReadDecompositions("input", bytes.NewReader(data), path, o); !refused(err) {
				if s := stts[0].STT; len(s) != 3 || checks.Answer(path, s).Valid != (path.Validate(s) == nil) {
					t.Fatalf("read the parents %v", s)
				}
			}
		}
	})
}

func FuzzReadPACE(f *testing.F)     { parser(f, "pace", "dimacs", "mtx") }
func FuzzReadTable(f *testing.F)    { parser(f, "edges", "parents", "counted") }
func FuzzReadLists(f *testing.F)    { parser(f, "vector", "adjacency", "metis") }
func FuzzReadGraphML(f *testing.F)  { parser(f, "graphml") }
func FuzzReadNewick(f *testing.F)   { parser(f, "newick") }
func FuzzReadNexus(f *testing.F)    { parser(f, "nexus") }
func FuzzReadDOT(f *testing.F)      { parser(f, "dot") }
func FuzzReadJSON(f *testing.F)     { parser(f, "json") }
func FuzzReadNauty(f *testing.F)    { parser(f, "sparse6") }
func FuzzReadPaths(f *testing.F)    { parser(f, "paths") }
func FuzzReadDetected(f *testing.F) { parser(f) }

func FuzzReadCase(f *testing.F) {
	for _, c := range corpus.Cases() {
		f.Add(c.Format())
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		c, err := corpus.Parse("input", data)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "input:") {
				t.Fatalf("an error that names no file: %v", err)
			}
			return
		}
		again, err := corpus.Parse("again", c.Format())
		if err != nil || again.Tree.Fingerprint() != c.Tree.Fingerprint() || !cmp.Equal(again.STT, c.STT) || !cmp.Equal(again.Answers, c.Answers) {
			t.Fatalf("%s does not read back: %v", c.Format(), err)
		}
	})
}

func FuzzReadRequest(f *testing.F) {
	for _, op := range []string{`"hello"`, `"valid"`, `"closed"`, `"encode","name":"steiner"`, `"decode","name":"path","bits":"1010"`,
		`"index","name":"general-index","targets":[2]`, `"build","name":"closure"`} {
		f.Add(`{"op":` + op + `,"tree":{"n":3,"edges":[[0,1],[2,1]],"labels":["a","b","c"]},"stt":[1,-1,1]}`)
	}
	f.Fuzz(func(t *testing.T, request string) {
		request = strings.ReplaceAll(request, "\n", " ")
		var reply bytes.Buffer
		var err error
		bounded(t, len(request), func() { err = conform.Serve(strings.NewReader(request), &reply) })
		if err != nil || strings.TrimSpace(request) != "" && (!json.Valid(reply.Bytes()) || bytes.Count(reply.Bytes(), []byte("\n")) != 1) {
			t.Fatalf("the reply is %q, and the error %v", &reply, err)
		}
	})
}
