package checks_test

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/dynamic"
)

// Each subject here is wrong only on one narrow kind of case, which the default list must have.
// ErrAbort saves the shrinking.

func wantCaught(t *testing.T, o checks.Options, subjects ...checks.Subject) {
	t.Helper()
	results, _ := timed(t, o, subjects...)
	for _, r := range results {
		if r.Failure == nil || !strings.Contains(r.Failure.Message, "aborted") {
			t.Errorf("no case has %s: %v", r.Subject, r.Failure)
		}
	}
}

func abortIf(shows bool) error {
	if shows {
		return checks.ErrAbort
	}
	return nil
}

func TestLabelsReachTheLimits(t *testing.T) {
	t.Parallel()
	var subjects []checks.Subject
	neighbours := func(name string, shows func(a, b string) bool) {
		subjects = append(subjects, checks.Property{Name: name, Holds: func(t *tree.Tree, _ tree.STT) error {
			for v := 1; v < t.Len(); v++ {
				if shows(t.Label(v-1), t.Label(v)) {
					return checks.ErrAbort
				}
			}
			return nil
		}})
	}
	for _, exponent := range []uint{31, 32, 53, 63, 64} {
		power := new(big.Int).Lsh(big.NewInt(1), exponent)
		below, at := new(big.Int).Sub(power, big.NewInt(1)).String(), power.String()
		neighbours("both sides of "+at, func(a, b string) bool { return a == below && b == at })
		neighbours("both sides of -"+at, func(a, b string) bool { return a == "-"+at && b == "-"+below })
	}
	for _, length := range []int{16, 64, 128, 256, 1 << 16} {
		neighbours(fmt.Sprint("a length of ", length), func(a, _ string) bool { return len(a) == length })
	}
	neighbours("another order in UTF-16", func(a, b string) bool {
		return a[0] >= 0x80 && slices.Compare(utf16.Encode([]rune(a)), utf16.Encode([]rune(b))) > 0
	})
	for _, r := range []rune{0x7f, 0x80, 0x7ff, 0x800, 0xd7ff, 0xe000, 0xfffd, 0x10ffff} {
		neighbours(fmt.Sprintf("%U", r), func(a, _ string) bool { return strings.Contains(a, string(r)) })
	}
	wantCaught(t, checks.Options{}, subjects...)
}

func TestKeysReachTheLimits(t *testing.T) {
	t.Parallel()
	var subjects []checks.Subject
	add := func(name string, b checks.KeyedBuilder, shows func(keys []int) bool) {
		b.Name, b.Array, b.Build = name, true, func(t *tree.Tree, keys []int) (tree.STT, error) {
			if shows(keys) {
				return nil, checks.ErrAbort
			} else if len(keys) > 300 {
				return nil, checks.ErrSkip
			}
			return build.FromKeys(t, keys, cmp.Compare), nil
		}
		subjects = append(subjects, b)
	}
	has := func(a, b int) func([]int) bool {
		return func(keys []int) bool { return slices.Contains(keys, a) && slices.Contains(keys, b) }
	}
	multiples := func(unit int) func([]int) bool {
		return func(keys []int) bool {
			return len(keys) > 2 && !slices.ContainsFunc(keys, func(key int) bool { return key%unit != 0 })
		}
	}
	wide := checks.KeyedBuilder{KeyRange: [2]int{math.MinInt, math.MaxInt}}
	add("both ends", checks.KeyedBuilder{}, has(1, 999_999_999))
	add("both ends of int", wide, has(math.MinInt, math.MaxInt))
	add("both sides of 0", wide, has(-1, 0))
	add("multiples of 2^24", checks.KeyedBuilder{}, multiples(1<<24))
	add("multiples of half a word", wide, multiples(1<<(bits.UintSize/2)))
	wantCaught(t, checks.Options{MaxVertices: 300}, subjects...)

	subjects = nil
	const top = 6000
	distinct := func(keys []int) int { return len(slices.Compact(slices.Clone(keys))) }
	ties := checks.KeyedBuilder{Ties: true}
	add("a sorted array at the top, beside ties", ties, func(keys []int) bool { return distinct(keys) == top && slices.IsSorted(keys) })
	add("a reversed one", ties, func(keys []int) bool { slices.Reverse(keys); return distinct(keys) == top && slices.IsSorted(keys) })
	add("all keys equal at the top", ties, func(keys []int) bool { return len(keys) == top && distinct(keys) == 1 })
	wantCaught(t, checks.Options{MinVertices: 5000, MaxVertices: top, Cases: 1}, subjects...)
}

func TestSlowExtremesComeInCombination(t *testing.T) {
	needsSlow(t)
	t.Parallel()
	const far = 1 << 16
	// follows wants a hub of many children, or a deep vertex, with a fork after or before it in preorder.
	follows := func(isExtreme func(children, depth int) bool, after bool) func(*tree.Tree, tree.STT) error {
		return func(t *tree.Tree, _ tree.STT) error {
			r, depth := t.RootedAt(0), make([]int, t.Len())
			first, forks := -1, 0
			for i, v := range r.Vertex {
				if i > 0 {
					depth[i] = depth[r.Parent[i]] + 1
				}
				degree := len(t.Neighbors(int(v)))
				if first < 0 && isExtreme(degree-1, depth[i]) {
					first = i
				}
				if degree > 2 && (first >= 0) == after && (!after || i > far) {
					forks++
				}
			}
			return abortIf(first >= 0 && forks > 100)
		}
	}
	isHub := func(children, _ int) bool { return children >= far }
	isDeep := func(_, depth int) bool { return depth >= far }
	wantCaught(t, checks.Options{Exhaustive: 1, Cases: 1, MinVertices: far + 1000},
		checks.Property{Name: "forks after a hub", Holds: follows(isHub, true)},
		checks.Property{Name: "forks before a hub", Holds: follows(isHub, false)},
		checks.Property{Name: "forks after a deep vertex", Holds: follows(isDeep, true)},
		checks.Property{Name: "forks before a deep vertex", Holds: follows(isDeep, false)},
		checks.Property{Name: "a far hub", Holds: func(t *tree.Tree, _ tree.STT) error {
			return abortIf(len(t.Neighbors(far)) > far)
		}})
}

// remembering fails on five given operations on the same two vertices.
type remembering struct {
	*splayer
	last []dynamic.Op
}

func (f *remembering) Apply(op dynamic.Op) error {
	f.last = append(f.last[max(0, len(f.last)-4):], op)
	u, v := f.last[0].U, f.last[0].V
	cut, link, access := dynamic.OpCut, dynamic.OpLink, dynamic.OpAccess
	if slices.Equal(f.last, []dynamic.Op{{Kind: cut, U: u, V: v}, {Kind: link, U: v, V: u}, {Kind: access, V: v}, {Kind: cut, U: v, V: u}, {Kind: link, U: v, V: u}}) {
		return checks.ErrAbort
	}
	return f.splayer.Apply(op)
}

func TestOperationsStayInOnePlace(t *testing.T) {
	t.Parallel()
	d := splaying("five operations on two vertices", "")
	d.New = func(t *tree.Tree, s tree.STT) (checks.Forest, error) {
		return &remembering{splayer: newSplayer(t, s, "")}, nil
	}
	wantCaught(t, checks.Options{MinVertices: 12, MaxVertices: 200}, d)
}
