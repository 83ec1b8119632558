package count

import "math/big"

// A table counts the STTs on a piece of T by the number of proper ancestors of
// the piece's top vertex. Tables are never changed once made.
type table []big.Int

var single = table{*big.NewInt(1)}

func sum(t table) *big.Int {
	total := new(big.Int)
	for i := range t {
		total.Add(total, &t[i])
	}
	return total
}

// tails returns, for each m, the number of STTs in which the root path of the
// top vertex has at least m nodes.
func tails(t table) table {
	out := make(table, len(t)+1)
	out[len(t)] = t[len(t)-1]
	for m := len(t) - 1; m > 0; m-- {
		out[m].Add(&out[m+1], &t[m-1])
	}
	out[0] = out[1]
	return out
}

// untails inverts tails.
func untails(t table) table {
	out := make(table, len(t)-1)
	out[len(out)-1] = t[len(out)]
	for j := range len(out) - 1 {
		out[j].Sub(&t[j+1], &t[j+2])
	}
	return out
}

// A convolver sums the terms C(k,j)·short[j]·long[k-j] for k = 0, 1, ... in turn.
type convolver struct {
	short, pascal         table
	k                     int
	factor, term, running big.Int
}

func newConvolver(short table) *convolver {
	c := &convolver{short: short, pascal: make(table, len(short))}
	c.pascal[0].SetInt64(1)
	return c
}

// next returns the sum of the terms with j >= from, valid until the next call.
func (c *convolver) next(long table, from int) *big.Int {
	c.running.SetInt64(0)
	for j := max(from, c.k-len(long)+1); j <= min(c.k, len(c.short)-1); j++ {
		c.factor.Mul(&c.pascal[j], &c.short[j])
		c.running.Add(&c.running, c.term.Mul(&c.factor, &long[c.k-j]))
	}
	c.k++
	for j := min(c.k, len(c.short)-1); j > 0; j-- {
		c.pascal[j].Add(&c.pascal[j], &c.pascal[j-1])
	}
	return &c.running
}

// convolve returns the binomial convolution of two tables.
func convolve(short, long table) table {
	if len(short) == 1 { // the table of a single vertex
		return long
	}
	c, out := newConvolver(short), make(table, len(short)+len(long)-1)
	for k := range out {
		out[k].Set(c.next(long, 0))
	}
	return out
}

// deconvolve returns the table long for which convolve(short, long) is whole.
func deconvolve(short, whole table) table {
	if len(short) == 1 {
		return whole
	}
	c, long := newConvolver(short), make(table, len(whole)-len(short)+1)
	for k := range long {
		if long[k].Sub(&whole[k], c.next(long, 1)); short[0].Cmp(one) != 0 {
			long[k].Quo(&long[k], &short[0])
		}
	}
	return long
}

// scale sets x to x·times/over, which must be an integer.
func scale(x *big.Int, times, over int) *big.Int {
	x.Mul(x, big.NewInt(int64(times)))
	return x.Quo(x, big.NewInt(int64(over)))
}
