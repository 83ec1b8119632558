package gen_test

import (
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"testing"

	"github.com/sttcheck/sttcheck/tree/gen"
)

func TestBytes(t *testing.T) {
	choose := gen.Bytes([]byte{7, 255, 1, 2, 9})
	got := []int{choose(1), choose(5), choose(256), choose(257), choose(1 << 16), choose(3)}
	if want := "[0 2 255 1 9 0]"; fmt.Sprint(got) != want {
		t.Errorf("got %v, want %s", got, want)
	}
	if reference, s := gen.Case(gen.Bytes(nil), 100); reference.Len() != 1 || s[0] != -1 {
		t.Errorf("no bytes give %d vertices and %v", reference.Len(), s)
	}
}

// Users keep seeds and fuzz inputs, so each must go on giving its case. These
// cases come from every shape, builder and sampler.
func TestSeedsAreStable(t *testing.T) {
	rng, sum := rand.NewChaCha8([32]byte{}), crc32.NewIEEE()
	for range 3000 {
		data := make([]byte, 200)
		rng.Read(data)
		reference, s := gen.Case(gen.Bytes(data), 400)
		fmt.Fprint(sum, reference.Fingerprint(), s)
	}
	if got, want := sum.Sum32(), uint32(0x2d0a722d); got != want {
		t.Errorf("the cases have the checksum %#x, want %#x", got, want)
	}
}
