package dynamic_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/sttcheck/sttcheck/naive"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/dynamic"
	"github.com/sttcheck/sttcheck/tree/shape"
)

func TestRotateAgainstTheOracle(t *testing.T) {
	for _, name := range shape.Names() {
		const n = 40
		reference := must(shape.New(name, n, shape.Options{Shuffle: true}))
		s := build.Random(reference, 1)
		oracle := naive.NewForest(reference.Edges(), s)
		for i := range 300 {
			v := i * i / 7 % n
			var want error
			if s[v] < 0 {
				want = dynamic.ErrRoot
			} else {
				oracle.Rotate(v)
			}
			if err := dynamic.Rotate(reference, s, v); err != want || !slices.Equal(s, parents(oracle, n)) {
				t.Fatalf("%s: rotation %d gives %v and the error %v", name, i, s, err)
			}
		}
	}
}

// The child that moves is found from the bottom of a chain.
func TestRotateDeep(t *testing.T) {
	const n = 70_000
	path := must(shape.New("path", n, shape.Options{}))
	s := make(tree.STT, n) // 0, then n-1 down to 1
	for v := range s {
		s[v] = int32(v+1) % n
	}
	s[0] = -1
	err := dynamic.Rotate(path, s, n-1)
	if err != nil || s[n-1] != -1 || s[0] != n-1 || s[n-2] != 0 || path.Validate(s) != nil {
		t.Errorf("got the error %v, or other parents", err)
	}
}

func TestRotateRefuses(t *testing.T) {
	path := must(shape.New("path", 3, shape.Options{}))
	for _, c := range []struct {
		why string
		s   tree.STT
		v   int
	}{
		{"no vertex", tree.STT{-1, 0, 1}, 3},
		{"no vertex", tree.STT{-1, 0, 1}, -1},
		{"too few parents", tree.STT{-1, 0}, 1},
		{"a parent out of range", tree.STT{-1, 3, 1}, 1},
		{"a parent out of range", tree.STT{-1, -2, 1}, 1},
		{"a parent out of range on the way", tree.STT{-1, 3, 0}, 2},
		{"the vertex between is elsewhere", tree.STT{-1, 0, 0}, 2},
		{"a cycle", tree.STT{-1, 1, 0}, 2},
	} {
		s := slices.Clone(c.s)
		if dynamic.Rotate(path, s, c.v) == nil || !slices.Equal(s, c.s) {
			t.Errorf("%s: no error, or a change to %v", c.why, s)
		}
	}
}

// The diameters of paths are OEIS A005152, and a star of 6 to 8 vertices has
// 2n-2. The sizes are the Catalan numbers, and the sums of (n-1)!/k!.
func TestRotationGraphs(t *testing.T) {
	for _, c := range []struct {
		shape             string
		n, stts, diameter int
	}{
		{"path", 1, 1, 0}, {"path", 2, 2, 1}, {"path", 3, 5, 2}, {"path", 4, 14, 4},
		{"path", 5, 42, 5}, {"path", 6, 132, 7}, {"path", 7, 429, 9}, {"path", 8, 1430, 11},
		{"star", 6, 326, 10}, {"star", 7, 1957, 12}, {"star", 8, 13700, 14},
	} {
		stts, graph := rotationGraph(must(shape.New(c.shape, c.n, shape.Options{})))
		diameter, seen := 0, map[int]bool{}
		for i, s := range stts {
			// On a star, STTs with the centre at one depth differ only in the names of the leaves.
			if c.shape == "path" || !seen[int(s.Depths()[0])] {
				diameter = max(diameter, eccentricity(graph, i))
			}
			seen[int(s.Depths()[0])] = true
		}
		if len(stts) != c.stts || diameter != c.diameter {
			t.Errorf("%+v: got %d STTs and the diameter %d", c, len(stts), diameter)
		}
	}
}

// rotationGraph returns the STTs that rotations reach, and the neighbours of each.
func rotationGraph(t *tree.Tree) (stts []tree.STT, graph [][]int) {
	stts = []tree.STT{build.Centroid(t)}
	index := map[string]int{fmt.Sprint(stts[0]): 0}
	for i := 0; i < len(stts); i++ {
		graph = append(graph, nil)
		for v := range t.Len() {
			s := slices.Clone(stts[i])
			if dynamic.Rotate(t, s, v) != nil {
				continue
			}
			key := fmt.Sprint(s)
			if _, known := index[key]; !known {
				index[key] = len(stts)
				stts = append(stts, s)
			}
			graph[i] = append(graph[i], index[key])
		}
	}
	return stts, graph
}

func eccentricity(graph [][]int, from int) int {
	distance := slices.Repeat([]int{-1}, len(graph))
	distance[from] = 0
	for queue := []int{from}; len(queue) > 0; queue = queue[1:] {
		for _, j := range graph[queue[0]] {
			if distance[j] < 0 {
				distance[j] = distance[queue[0]] + 1
				queue = append(queue, j)
			}
		}
	}
	return slices.Max(distance)
}
