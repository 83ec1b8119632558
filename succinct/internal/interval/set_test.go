package interval

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// The largest set has more words than 16 bits can count.
func TestNumberSetAgainstASortedList(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, n := range []int32{1, 64, 1000, 5_000_000} {
		set, members := newNumberSet(int(n)), []int32{}
		for range 2000 {
			v := rng.Int32N(n)
			if at, isMember := slices.BinarySearch(members, v); isMember {
				set.remove(v)
				members = slices.Delete(members, at, at+1)
			} else {
				set.add(v)
				members = slices.Insert(members, at, v)
			}
			from := rng.Int32N(n)
			first, _ := slices.BinarySearch(members, from)
			rest := members[first:]
			if got := set.count(from, n); int(got) != len(rest) {
				t.Fatalf("n = %d: %d members from %d on, want %d", n, got, from, len(rest))
			}
			if len(rest) > 0 {
				i := rng.IntN(len(rest))
				if got := set.nth(from, int32(i)); got != rest[i] {
					t.Fatalf("n = %d: member %d from %d on is %d, want %d", n, i, from, got, rest[i])
				}
			}
		}
	}
}
