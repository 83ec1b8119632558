package audit_test

import (
	"math/rand/v2"
	"testing"

	"github.com/sttcheck/sttcheck/checks/internal/audit"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/naive"
	"pgregory.net/rapid"
)

// agree gives both judges the steps that the bytes stand for, allowed or not, and returns how
// often each operation was allowed.
func agree(t interface{ Fatalf(string, ...any) }, n int, rooted bool, data []byte) map[string]int {
	all := append(corpus.Operations(true), corpus.Operations(false)...)
	plain, quick, counts := naive.NewLinkCut(n, rooted), audit.NewLinkCut(n, rooted), map[string]int{}
	for i := 0; i+4 <= len(data); i += 4 {
		op := all[int(data[i])%len(all)]
		u, v, x := int(data[i+1])%n, int(data[i+2])%n, int64(data[i+3])*3_900_000+1
		if data[i] >= 200 {
			op = all[0] // more links than cuts, for deep trees
		}
		if op.Needs == corpus.AnEdge && plain.Parent[u] >= 0 && data[i+3]%4 != 0 {
			if v = plain.Parent[u]; data[i+3]%4 == 1 {
				u, v = v, u
			}
		}
		want, wantAllowed := plain.Do(op.Name, u, v, x, x/3)
		got, allowed := quick.Do(op.Name, u, v, x, x/3)
		if allowed != wantAllowed || allowed && got != want {
			t.Fatalf("step %d, %s %d %d %d: audit has %d, %t; naive has %d, %t", i/4+1, op.Name, u, v, x, got, allowed, want, wantAllowed)
		}
		if allowed {
			counts[op.Name]++
		}
	}
	return counts
}

func TestLinkCutAgreesWithNaive(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		agree(t, rapid.IntRange(1, 9).Draw(t, "n"), rapid.Bool().Draw(t, "rooted"), rapid.SliceOfN(rapid.Byte(), 100, 400).Draw(t, "steps"))
	})
	for _, rooted := range []bool{false, true} {
		for _, n := range []int{3, 12, 60, 250} {
			data := make([]byte, 4*20_000)
			rand.NewChaCha8([32]byte{byte(n)}).Read(data)
			counts := agree(t, n, rooted, data)
			for _, op := range corpus.Operations(rooted) {
				if counts[op.Name] < 100 {
					t.Errorf("on %d vertices, %s was allowed only %d times", n, op.Name, counts[op.Name])
				}
			}
		}
	}
}

func TestLinkCutRefusesASumOf64Bits(t *testing.T) {
	f := audit.NewLinkCut(2, false)
	f.Do("link", 0, 1, 0, 0)
	_, first := f.Do("add-path", 0, 1, 1<<61, 0)
	_, second := f.Do("add-path", 0, 1, 1<<61, 0)
	_, third := f.Do("add", 0, 0, 1<<62, 0)
	if sum, _ := f.Do("sum", 0, 1, 0, 0); !first || second || third || sum != 1<<62 {
		t.Errorf("allowed: %t, %t, %t; the sum is %d", first, second, third, sum)
	}
}
