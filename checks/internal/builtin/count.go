package builtin

import (
	"fmt"

	"github.com/sttcheck/sttcheck/checks/internal/oracle"
	"github.com/sttcheck/sttcheck/checks/internal/rule"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/count"
)

// checkCount holds the exact counts to an enumeration of the STTs of the case's tree.
func checkCount(c *oracle.Case, _ *rule.Evidence) error {
	var want [2]int64
	c.Each(func(other *oracle.Case) bool {
		want[0]++
		if other.Audited().Cut <= 2 {
			want[1]++
		}
		return true
	})
	for i, family := range []func(*tree.Tree) (*count.Family, error){count.All, count.Closed} {
		f, err := family(c.Tree.Tree)
		if err != nil {
			return err
		}
		if got := f.Count(); got.Int64() != want[i] {
			return fmt.Errorf("counts %v, but the oracle lists %d STTs, %d of them closed", got, want[0], want[1])
		}
	}
	return nil
}
