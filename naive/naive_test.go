package naive_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/sttcheck/sttcheck/naive"
)

// parse reads edges between labels of one letter, such as "ab bc".
func parse(text string) naive.Tree {
	var labels []string
	var edges [][2]string
	for edge := range strings.FieldsSeq(text) {
		edges = append(edges, [2]string{edge[:1], edge[1:]})
	}
	for r := 'a'; int(r-'a') <= len(edges); r++ {
		labels = append(labels, string(r))
	}
	return naive.NewTree(labels, edges)
}

func letters(lists ...[]*naive.Vertex) string {
	var words []string
	for _, list := range lists {
		word := ""
		for _, v := range list {
			word += v.Label
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}

// The counts are OEIS A000108 and A000522, and (n-1)² + 1 for closed STTs on a star.
func TestPublishedCounts(t *testing.T) {
	for _, c := range []struct {
		edges       string
		all, closed int
	}{{"", 1, 1}, {"ab", 2, 2}, {"ab bc cd de ef", 132, 132}, {"ab ac ad", 16, 10}, {"ab ac ad ae af", 326, 26}} {
		reference, all, closed, pruned := parse(c.edges), 0, 0, 0
		reference.EachSTT(func(parents []int32) bool {
			if root := reference.Link(parents); naive.IsSTT(reference, root) {
				if all++; reference.RootedAt(reference[0]).IsClosed(root) {
					closed++
				}
			}
			return true
		})
		for _, root := range reference {
			reference.EachClosedSTT(root, func([]int32) bool { pruned++; return true })
		}
		if all != c.all || closed != c.closed || pruned != c.closed {
			t.Errorf("%q: %d STTs, %d and %d closed; want %d and %d", c.edges, all, closed, pruned, c.all, c.closed)
		}
	}
}

func TestOnlySTTsAreValid(t *testing.T) {
	reference, valid := parse("ab ac ad"), 0
	for code := range int32(5 * 5 * 5 * 5) {
		if naive.IsSTT(reference, reference.Link([]int32{code%5 - 1, code/5%5 - 1, code/25%5 - 1, code/125 - 1})) {
			valid++
		}
	}
	if valid != 16 {
		t.Errorf("%d parent arrays are valid on a star of 4, want 16", valid)
	}
}

func TestWorkedExample(t *testing.T) {
	reference := parse("ab bc cd ce bf ag")
	root := reference.Link([]int32{-1, 2, 3, 0, 2, 1, 0}) // a→d→c→b→f, c→e, a→g
	rooted := reference.RootedAt(reference[0])
	rooted.SortSiblings(root)
	var access []*naive.Vertex
	for k := range reference {
		access = append(access, root.Access(k+1))
	}
	first := rooted.GeneralPaths()[0]
	for _, c := range [][3]string{
		{"access", letters(access), "adcbfeg"},
		{"search", letters(rooted.Search(root, reference[5])), "adcbf"},
		{"general paths", letters(rooted.GeneralPaths()...), "abcd e f g"},
		{"initial sets", letters(rooted.InitialSets(root)...), "adcbg f e"},
		{"Steiner paths", letters(rooted.SteinerPaths(root)...), "abcd e f g"},
		{"T_1", rooted.Parens(naive.Contract(root, naive.SetOf(first))[0]), "()((()))"},
		{"Cartesian tree", naive.CartesianParens([]int{2, 1, 4, 3}), "(())(())"},
		{"heights", fmt.Sprint(naive.HasHeight(reference, 2), naive.HasHeight(reference, 3)), "false true"},
		{"numbers", letters(naive.NewTree([]string{"10", "9", "-1"}, nil)), "-1910"},
		{"text", letters(naive.NewTree([]string{"9", "x", "10"}, nil)), "109x"},
	} {
		if c[1] != c[2] {
			t.Errorf("%s: got %s, want %s", c[0], c[1], c[2])
		}
	}
}
