package conform

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/checks/internal/cases"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/format"
)

// A dialect is one way in which programs read and print. Given its name, the test binary
// is such a program, right or with one fault.
type dialect struct {
	Batch
	options checks.Options
	answer  func(t *tree.Tree, keys []int, faulty bool) any // printed without brackets
	want    string                                          // of the faulty one: its n, and its message
	hint    string                                          // for the right one, if all but Input is left out
}

// centroidOr returns a centroid tree, or for a faulty program, a chain.
func centroidOr(t *tree.Tree, faulty bool) tree.STT {
	if faulty {
		return build.Zigzag(t)
	}
	return build.Centroid(t)
}

func plus(x int32, numbers []int32) []int32 {
	for i := range numbers {
		numbers[i] += x
	}
	return numbers
}

// labelOrder returns the chain 1, 2, ..., n in PACE's format, which is a decomposition of any tree.
func labelOrder(t *tree.Tree, _ []int, faulty bool) any {
	lines := []int{t.Len()}
	for v := range t.Len() {
		lines = append(lines, v)
	}
	if faulty && t.Len() > 2 {
		lines[0]--
		lines[t.Len()]--
	}
	return strings.ReplaceAll(fmt.Sprint(lines), " ", "\n")
}

// rootFirst lists the centroid decomposition, or the faulty one, in preorder.
func rootFirst(t *tree.Tree, faulty bool) []int32 {
	o, order := must(t.Order(centroidOr(t, faulty), tree.General)), make([]int32, t.Len())
	for place := range order {
		order[place] = int32(o.Vertex(place))
	}
	return plus(1, order)
}

func printed(name string) *format.Options { return &format.Options{Format: name} }

var dialects = map[string]dialect{
	"from 0": {Batch: Batch{Input: "edges", Centroid: true, FromZero: true}, want: "3 . is no centroid", hint: "With --batch-base 0 it",
		answer: func(t *tree.Tree, _ []int, faulty bool) any { return centroidOr(t, faulty) }},
	"prints from 0": {Batch: Batch{Input: "edges", Centroid: true, Output: &format.Options{Base: "0"}}, want: "3 . is no centroid", hint: "With --stt-base 0 it",
		answer: func(t *tree.Tree, _ []int, faulty bool) any { return centroidOr(t, faulty) }},
	"order": {Batch: Batch{Input: "edges", Centroid: true, Output: printed("order")}, want: "3 . is no centroid", hint: "With --stt-format order it",
		answer: func(t *tree.Tree, _ []int, faulty bool) any { return rootFirst(t, faulty) }},
	"elimination": {Batch: Batch{Input: "edges", Centroid: true, Output: printed("elimination")}, want: "3 . is no centroid", hint: "elimination has it last",
		answer: func(t *tree.Tree, _ []int, faulty bool) any {
			order := rootFirst(t, faulty)
			slices.Reverse(order)
			return order
		}},
	"levels": {Batch: Batch{Input: "edges", Output: printed("levels")}, want: "4 build: ", hint: "With --stt-format levels it",
		answer: func(t *tree.Tree, _ []int, faulty bool) any {
			levels := build.Centroid(t).Depths()
			for v := 0; faulty && v < len(levels); v++ {
				levels[v] = min(levels[v], 2)
			}
			return levels
		}},
	"ranks": {Batch: Batch{Input: "pace", MinHeight: true, Output: printed("ranks")}, want: "3 the result has height 3", hint: "With --stt-format ranks it",
		answer: func(t *tree.Tree, _ []int, faulty bool) any {
			ranks := build.MinHeight(t).Depths()
			if faulty {
				ranks = build.Zigzag(t).Depths()
			}
			for v := range ranks {
				ranks[v] = 30 - ranks[v]
			}
			return ranks
		}},
	"decomposition": {Batch: Batch{Input: "pace", Decomposition: true}, answer: labelOrder, want: "3 the result is no treedepth decomposition", hint: "With --accept decomposition it"},
	"not one vertex": {Batch: Batch{Input: "edges", Centroid: true}, options: checks.Options{MinVertices: 2}, want: "3 . is no centroid", hint: "say --min-n 2",
		answer: func(t *tree.Tree, _ []int, faulty bool) any {
			_ = t.Neighbors(0)[0]
			return plus(1, centroidOr(t, faulty))
		}},
	"search tree": {Batch: Batch{Input: "edges", Jobs: 3}, options: checks.Options{PathsOnly: true}, want: "3 the result is no STT",
		answer: func(t *tree.Tree, _ []int, faulty bool) any {
			parents := plus(1, build.Centroid(cases.Path(t.Len()))) // whatever the edges are
			if faulty && t.Len() > 2 {
				parents[0] = int32(t.Len())
			}
			return parents
		}},
	"array": {Batch: Batch{Input: "array"}, want: "2 node ",
		answer: func(t *tree.Tree, keys []int, faulty bool) any {
			return plus(1, build.FromKeys(t, keys, func(a, b int) int {
				if faulty {
					return b - a
				}
				return a - b
			}))
		}},
	"max-heap": {Batch: Batch{Input: "array", MaxHeap: true, KeyRange: [2]int{math.MinInt, math.MaxInt}}, want: "2 node . has the key -?[0-9]+, greater", hint: "With --heap max it",
		answer: func(t *tree.Tree, keys []int, faulty bool) any {
			return plus(1, build.FromKeys(t, keys, func(a, b int) int {
				if faulty {
					return b - a // which overflows
				}
				return cmp.Compare(b, a)
			}))
		}},
	// As in Library Checker's problem, the root is its own parent.
	"root of itself": {Batch: Batch{Input: "array", FromZero: true, KeyRange: [2]int{0, 1e9}}, want: "1 build: the command failed",
		answer: func(t *tree.Tree, keys []int, faulty bool) any {
			if faulty && slices.Contains(keys, 0) {
				os.Exit(1)
			}
			s := build.FromKeys(t, keys, cmp.Compare)
			s[s.Root()] = int32(s.Root())
			return s
		}},
	"ties": {Batch: Batch{Input: "array", Ties: true}, want: "2 build: the command failed",
		answer: func(t *tree.Tree, keys []int, faulty bool) any {
			if faulty && t.Len() > 1 && keys[0] == keys[1] {
				os.Exit(1)
			}
			return plus(1, build.FromKeys(t, keys, cmp.Compare))
		}},
}

// runForm reads its input as the manual describes it, and nothing else.
func runForm(name string, faulty bool) {
	f := dialects[name]
	t, keys := readBatchInput(f.Batch)
	fmt.Println(strings.Trim(fmt.Sprint(f.answer(t, keys, faulty)), "[]"))
}

func TestEachFormPassesWithFlagsAloneAndItsTwinFails(t *testing.T) {
	t.Parallel()
	for name, f := range dialects {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			judge := func(b Batch, o checks.Options, faulty bool) Result {
				o.Exhaustive, o.Cases, o.MaxVertices = 2, 1, 7
				return must(RunBatch(context.Background(), []string{must(os.Executable()), "form", name, fmt.Sprint(faulty)}, b, Options{Options: o, Timeout: time.Minute}))[0]
			}
			if r := judge(f.Batch, f.options, false); r.Status != checks.Pass || !r.Coverage.Complete || r.Coverage.Vertices != 7 {
				t.Errorf("the right program: %s", r.Message)
			}
			if r := judge(f.Batch, f.options, true); r.Failure == nil || !regexp.MustCompile("^"+f.want).MatchString(fmt.Sprint(r.Failure.Case.Tree.Len(), " ", r.Message)) {
				t.Errorf("the faulty one: got %v, want %s", r.Failure, f.want)
			}
			if f.hint == "" {
				return
			}
			if r := judge(Batch{Input: f.Input}, checks.Options{}, false); r.Failure == nil || !strings.Contains(r.Failure.Report(), f.hint) {
				t.Errorf("without its flags: got %v, want %s", r.Failure, f.hint)
			}
		})
	}
}
