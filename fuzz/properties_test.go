package fuzz

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"regexp"
	"runtime/debug"
	"slices"
	"testing"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/dynamic"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// TestMain seeds rapid, unless RAPID_SEED or the command line does.
func TestMain(m *testing.M) {
	debug.SetGCPercent(400) // these tests keep little and allocate much
	if os.Getenv("RAPID_SEED") == "" {
		must(0, flag.Set("rapid.seed", "1"))
	}
	os.Exit(m.Run())
}

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

// groups has the built-in checks by the group that their table gives them. Each group is a
// property, and has a fuzz target of its name.
func groups() map[string][]checks.Subject {
	all := map[string][]checks.Subject{}
	for _, s := range checks.Builtin() {
		group := s.(interface{ Group() string }).Group()
		all[group] = append(all[group], s)
	}
	return all
}

// subjects returns none for an unknown group, which fails the test that asks.
func subjects(group string) []checks.Subject { return groups()[group] }

func TestProperties(t *testing.T) {
	source := string(must(os.ReadFile("properties_test.go")))
	for group, members := range groups() {
		t.Run(group, func(t *testing.T) { t.Parallel(); Check(t, members...) })
		if !regexp.MustCompile(fmt.Sprintf(`func Fuzz%s\(f \*testing.F\) +{\s+Target\(f, subjects\(%[1]q\)`, group)).MatchString(source) {
			t.Errorf("the group %q of %v has no fuzz target", group, members)
		}
	}
}

func FuzzCheckers(f *testing.F)     { Target(f, subjects("Checkers")...) }
func FuzzWithTree(f *testing.F)     { Target(f, subjects("WithTree")...) }
func FuzzAudit(f *testing.F)        { Target(f, subjects("Audit")...) }
func FuzzSiblingOrder(f *testing.F) { Target(f, subjects("SiblingOrder")...) }
func FuzzEncodings(f *testing.F)    { Target(f, subjects("Encodings")...) }
func FuzzOptimalCodec(f *testing.F) { Target(f, subjects("OptimalCodec")...) }
func FuzzIndexes(f *testing.F)      { Target(f, subjects("Indexes")...) }
func FuzzRotations(f *testing.F)    { Target(f, subjects("Rotations")...) }
func FuzzBuilders(f *testing.F)     { Target(f, subjects("Builders")...) }

// splayers are the rules of package dynamic, and one that names none.
func splayers() (all []checks.Subject) {
	for _, rule := range append(dynamic.Rules(), "") {
		all = append(all, checks.Dynamic{Name: "forest " + string(rule), Operations: dynamic.Kinds(), Closed: true, Rule: rule, Logarithmic: rule != dynamic.MoveToRoot,
			New: func(t *tree.Tree, s tree.STT) (checks.Forest, error) {
				return dynamic.New(t, s, cmp.Or(rule, dynamic.TwoPass))
			}})
	}
	return all
}

func TestStateMachines(t *testing.T) { Check(t, splayers()...) }
func FuzzSequences(f *testing.F)     { Target(f, splayers()...) }

// The largest block of an index has 65,536 nodes.
func TestSlowPastEveryBlockSize(t *testing.T) {
	needsSlow(t)
	for _, c := range []struct {
		shape string
		legs  int
	}{{"spider", 5}, {"spider", 300}, {"deep", 0}} {
		reference := must(shape.New(c.shape, 70_000, shape.Options{Legs: c.legs, Shuffle: true}))
		chain := build.Chain(reference, 1)
		for _, s := range [][]int32{chain, must(build.SteinerClosure(reference, build.Random(reference, 1)))} {
			if err := checks.Check(reference, s, slices.Concat(subjects("Indexes"), subjects("Encodings"))...); err != nil {
				t.Errorf("%v: %v", c, err)
			}
		}
	}
}
