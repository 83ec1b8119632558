package filetree

import (
	"slices"

	"github.com/sttcheck/sttcheck/succinct/internal/archive"
	"github.com/sttcheck/sttcheck/succinct/internal/bitio"
	"github.com/sttcheck/sttcheck/succinct/internal/bitvec"
	"github.com/sttcheck/sttcheck/succinct/internal/damage"
)

// A cycle that is longer has a shortcut at every so many of its members.
const shortcutGap = 32

// A permutation of 0..n-1 takes ⌈log n⌉ (1 + 1/32) + 1.03 bits a member, and the identity
// none. Its inverse is found as by Munro, Raman, Raman and Rao: go on along the cycle to
// a shortcut, take that back to the one before, and go on until the start comes next.
type permutation struct {
	width     int // of a member; 0 for the identity
	images    bitio.Bits
	marked    bitvec.Vector // the members that have a shortcut
	shortcuts bitio.Bits    // where each of those leads
}

func newPermutation(images []int32) permutation {
	if slices.IsSorted(images) {
		return permutation{}
	}
	n := len(images)
	p := permutation{width: bitio.Width(n)}
	p.images = bitio.Make(n * p.width)
	for _, image := range images {
		p.images.Append(uint64(image), p.width)
	}
	var marked bitio.Bits
	marked.Extend(n)
	back := findShortcuts(images)
	for i, to := range back {
		if to >= 0 {
			marked.Set(i)
			p.shortcuts.Append(uint64(to), p.width)
		}
	}
	p.marked = *bitvec.New(marked)
	return p
}

// findShortcuts returns where the shortcut of each member leads, or -1. Each cycle
// has its first at its least member.
func findShortcuts(images []int32) []int32 {
	const unseen = -2
	back := slices.Repeat([]int32{unseen}, len(images))
	for least := range int32(len(images)) {
		previous := int32(-1)
		for i, steps := least, 0; back[i] == unseen; i, steps = images[i], steps+1 {
			back[i] = -1
			if steps%shortcutGap == 0 {
				back[i], previous = previous, i
			}
		}
		if previous > least {
			back[least] = previous
		}
	}
	return back
}

func (p *permutation) store(a *archive.Archive) {
	if p.width > 0 {
		a.Bits(&p.images)
		p.marked.Store(a)
		a.Bits(&p.shortcuts)
	}
}

func (p *permutation) at(i int) int {
	if p.width == 0 {
		return i
	}
	return int(p.images.Get(i*p.width, p.width))
}

func (p *permutation) inverse(image int) int {
	i, jumped := image, false
	for range shortcutGap + 1 {
		next := p.at(i)
		if next == image {
			return i
		}
		if !jumped && p.marked.Get(i, 1) == 1 {
			next = int(p.shortcuts.Get(p.marked.Rank(i)*p.width, p.width))
			jumped = true
		}
		i = next
	}
	panic(damage.Errorf("the order of the labels is no permutation"))
}
