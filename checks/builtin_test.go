package checks

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/sttcheck/sttcheck/checks/internal/builtin"
	"github.com/sttcheck/sttcheck/checks/internal/cases"
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/checks/internal/run"
	"github.com/sttcheck/sttcheck/tree/gen"
)

func runAll(t *testing.T, checks []builtin.Row, c *judges.Case, sameTree bool) {
	for _, k := range checks {
		if k.TreeOnly && sameTree {
			continue
		}
		if err := k.Run(c, new(check.Evidence)); check.Failed(err) {
			t.Errorf("%s on %d vertices: %s", k.Name, c.Len(), check.Abridge(err.Error()))
		}
	}
}

// Unlike a run, which may leave large cases out on a busy machine, this has the largest
// case of each fixed shape.
func TestSlowBuiltinOnTheLargestCases(t *testing.T) {
	needsSlow(t)
	largest := map[string]cases.Item{}
	for item := range (run.Options{Exhaustive: 1, Cases: 1}).List(false).List() {
		isFixed := item.Vertices-1<<16 < 6 || item.Vertices >= 1<<17 && !item.SameTree
		if item.Vertices > 1<<16 && isFixed && item.Vertices > largest[item.Shape].Vertices {
			largest[item.Shape] = item
		}
	}
	if len(largest) < 20 {
		t.Errorf("only %d shapes", len(largest))
	}
	for shape, item := range largest {
		t.Run(shape, func(t *testing.T) {
			t.Parallel()
			checks := builtin.Rows(builtin.InSubjects)
			if strings.Contains(shape, ",") { // a variant of a shape, which a file stores the same way
				checks = slices.DeleteFunc(checks, func(k builtin.Row) bool { return k.Name == "with-tree" })
			}
			runAll(t, checks, item.Make(), item.SameTree)
		})
	}
}

// Runs hand over to audit at 100 vertices. Here naive goes as far as it can.
func TestThoroughOracle(t *testing.T) {
	t.Parallel()
	checks := slices.DeleteFunc(builtin.Rows(builtin.InSubjects), func(k builtin.Row) bool { return k.Name != "audit" && k.Name != "paths" })
	rng := rand.New(rand.NewPCG(1, 1))
	for range 150 {
		reference, s := gen.Mixed(rng.IntN, 600)
		runAll(t, checks, judges.NewThoroughTree(reference).Case(s), false)
	}
}
