package dynamic

// Each rule returns its number of rotations. The ancestors of v are p, g and top.

func (ns nodes) moveToRoot(v id) (rotations int) {
	for p := ns[v].parent; p != none; p = ns[v].parent {
		if ns[p].separates(v) == 0 {
			for ; ns.separator(p); rotations++ {
				ns.rotate(p)
			}
		}
		ns.rotate(v)
		rotations++
	}
	return rotations
}

func (ns nodes) greedy(v id) int { return ns.splay(v, stepAtParent) }
func (ns nodes) localA(v id) int { return ns.splay(v, stepIfSafe) }
func (ns nodes) localB(v id) int { return ns.splay(v, rotateOnce) }

// A detour is what a rule does when g is a separator, and neither p nor top is.
// The greedy and the local rules differ in nothing else.
type detour int

const (
	stepAtParent detour = iota
	stepIfSafe          // at g; else rotate it
	rotateOnce          // g
)

func (ns nodes) splay(v id, way detour) (rotations int) {
	// Carrying p and vSeparates lets the next decision start before a step ends.
	p := ns[v].parent
	vSeparates := ns[p].separates(v)
	for p != none {
		g := ns[p].parent
		if g == none {
			ns.rotate(v)
			return rotations + 1
		}
		top := ns[g].parent
		pSeparates, gSeparates := ns[g].separates(p), ns[top].separates(g)
		if gSeparates&^(vSeparates&pSeparates) == 0 { // a step at v is safe
			ns.step(v, p, g, top)
			rotations += 2
			p, vSeparates = top, gSeparates
			continue
		}
		switch above := ns[top].parent; {
		case pSeparates != 0:
			rotations += ns.rise(p, g, top)
		case ns[above].separates(top) != 0:
			rotations += ns.rise(g, top, above)
		case way == stepAtParent:
			ns.step(p, g, top, above)
			rotations += 2
			p = ns[v].parent
		case way == stepIfSafe && !ns.separator(above):
			ns.step(g, top, above, ns[above].parent)
			rotations += 2
		default:
			ns.rotate(g)
			rotations++
		}
	}
	return rotations
}

// rise steps at x for as long as it and its parent are separators, as they are at
// first.
func (ns nodes) rise(x, p, g id) (rotations int) {
	for {
		top := ns[g].parent
		above := ns[top].parent
		more := ns[top].separates(g) & ns[above].separates(top)
		ns.step(x, p, g, top)
		rotations += 2
		if more == 0 {
			return rotations
		}
		p, g = top, above
	}
}

// twoPass finds each branching node on its way up, so it needs no list of them.
func (ns nodes) twoPass(v id) (rotations int) {
	x := v
	for ns[x].parent != none && ns.parentBranches(x) == 0 {
		x = ns[x].parent
	}
	for x = ns[x].parent; x != none; x = ns[x].parent {
		rotations += ns.lift(x)
	}
	return rotations + ns.lift(v)
}

// parentBranches returns a mask: whether the parent of x is a separator and x is
// none. x must have a parent.
func (ns nodes) parentBranches(x id) id {
	p := ns[x].parent
	return ns[ns[p].parent].separates(p) &^ ns[p].separates(x)
}

// lift makes x a child of the next branching node above it, or else the root.
func (ns nodes) lift(x id) (rotations int) {
	p := ns[x].parent
	xSeparates := ns[p].separates(x)
	for p != none {
		g := ns[p].parent
		pSeparates := ns[g].separates(p)
		if pSeparates&^xSeparates != 0 {
			break
		}
		top := ns[g].parent
		gSeparates := ns[top].separates(g)
		if g == none || gSeparates&^pSeparates != 0 {
			ns.rotate(x)
			return rotations + 1
		}
		ns.step(x, p, g, top)
		rotations += 2
		p, xSeparates = top, gSeparates
	}
	return rotations
}
