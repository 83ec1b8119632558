package tree_test

import (
	"testing"

	"github.com/sttcheck/sttcheck/tree"
)

func TestCompareLabels(t *testing.T) {
	for _, c := range []struct {
		a, b              string
		numeric, bytewise int
	}{{"9", "10", -1, 1}, {"-1", "-2", 1, -1}, {"07", "7", -1, -1}, {"7", "7", 0, 0}} {
		if got := tree.CompareLabels(c.a, c.b, true); got != c.numeric {
			t.Errorf("%s against %s as numbers: %d, want %d", c.a, c.b, got, c.numeric)
		}
		if got := tree.CompareLabels(c.a, c.b, false); got != c.bytewise {
			t.Errorf("%s against %s bytewise: %d, want %d", c.a, c.b, got, c.bytewise)
		}
	}
}
