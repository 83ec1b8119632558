package conform

import (
	"fmt"
	"maps"
	"slices"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/checks/internal/oracle"
	"github.com/sttcheck/sttcheck/checks/internal/rule"
	"github.com/sttcheck/sttcheck/succinct"
	"github.com/sttcheck/sttcheck/tree"
)

// A remote turns what a command offers into subjects. The decoder is a process of
// its own, which never sees an STT.
type remote struct{ main, decoder *process }

// subjects also returns a skipped result for each thing that is not offered.
func (c remote) subjects(hello hello) (subjects []checks.Subject, skipped []Result, err error) {
	if hello.Protocol != protocolVersion {
		return nil, nil, fmt.Errorf(`the reply must have "protocol": %d, not %d`, protocolVersion, hello.Protocol)
	}
	lacks := func(missing bool, name string) {
		if missing {
			skipped = append(skipped, Result{Name: name, Status: checks.Skipped, Message: "not offered"})
		}
	}
	for _, name := range hello.Checks {
		switch name {
		case "valid":
			subjects = append(subjects, checks.Checker{Name: name, Valid: c.verdict(name)})
		case "closed":
			subjects = append(subjects, checks.Checker{Name: name, Closed: c.verdict(name)})
		default:
			return nil, nil, fmt.Errorf(`unknown check %q; choose from "valid" and "closed"`, name)
		}
	}
	lacks(!slices.Contains(hello.Checks, "valid"), "valid")
	lacks(!slices.Contains(hello.Checks, "closed"), "closed")
	lacks(len(hello.Codecs) == 0, "codec")
	for _, offer := range hello.Codecs {
		codec, err := c.codec(offer)
		if subjects = append(subjects, codec); err != nil {
			return nil, nil, err
		}
		lacks(offer.Bound == "", codec.Name+" size bound")
	}
	lacks(len(hello.Indexes) == 0, "index")
	for _, offer := range hello.Indexes {
		index, err := c.index(offer)
		if subjects = append(subjects, index); err != nil {
			return nil, nil, err
		}
		for _, query := range queryNames {
			lacks(!slices.Contains(offer.Queries, query), index.Name+" "+query)
		}
	}
	lacks(len(hello.Builders) == 0, "builder")
	for _, b := range hello.Builders {
		subjects = append(subjects, checks.Builder{
			Name: "builder " + b.Name, Closed: b.Closed, MinHeight: b.MinHeight, Centroid: b.Centroid, MaxStretch: b.MaxStretch, MaxCut: b.MaxCut,
			Build: func(t *tree.Tree, s tree.STT) (tree.STT, error) {
				return c.main.askSTT(request{Op: "build", Name: b.Name, STT: s}, t)
			},
		})
	}
	return subjects, skipped, nil
}

func (p *process) askSTT(q request, t *tree.Tree) (tree.STT, error) {
	r, err := p.ask(q, t)
	if err == nil && r.STT == nil {
		err = p.stderr.explain(fmt.Errorf(`the reply has no "stt"`))
	}
	return tree.STT(r.STT), err
}

func (c remote) verdict(op string) func(*tree.Tree, tree.STT) (bool, error) {
	return func(t *tree.Tree, s tree.STT) (bool, error) {
		r, err := c.main.ask(request{Op: op, STT: s}, t)
		answer := r.Valid
		if op == "closed" {
			answer = r.Closed
		}
		if err == nil && answer == nil {
			err = c.main.stderr.explain(fmt.Errorf("the reply has no %q", op))
		}
		return err == nil && *answer, err
	}
}

func (c remote) codec(offer codecOffer) (checks.Codec, error) {
	codec := checks.Codec{
		Name: "codec " + offer.Name, ClosedOnly: offer.ClosedOnly,
		Encode: func(t *tree.Tree, s tree.STT) ([]byte, int, error) {
			r, err := c.main.ask(request{Op: "encode", Name: offer.Name, STT: s}, t)
			if err != nil {
				return nil, 0, err
			}
			return parseBits(r.Bits)
		},
		Decode: func(t *tree.Tree, data []byte, bits int) (tree.STT, error) {
			return c.decoder.askSTT(request{Op: "decode", Name: offer.Name, Bits: bitString(data, bits)}, t)
		},
	}
	if bound := rule.Bounds[succinct.Codec(offer.Bound)]; bound != nil {
		codec.MaxBitsAtCut = func(t *tree.Tree, k int) int { return min(bound(t, k), maxReply) + int(offer.ExtraBits) }
	} else if offer.Bound != "" {
		return codec, fmt.Errorf("%s has the unknown bound %q; choose from %q", codec.Name, offer.Bound, slices.Sorted(maps.Keys(rule.Bounds)))
	}
	return codec, nil
}

func (c remote) index(offer indexOffer) (checks.Index, error) {
	index := checks.Index{Name: "index " + offer.Name, ClosedOnly: offer.ClosedOnly}
	if offer.Rooting == tree.Steiner.String() {
		index.Rooting = tree.Steiner
	} else if offer.Rooting != tree.General.String() {
		return index, fmt.Errorf(`%s needs the "rooting" general or steiner`, index.Name)
	}
	if len(offer.Queries) == 0 || slices.ContainsFunc(offer.Queries, func(q string) bool { return !slices.Contains(queryNames, q) }) {
		return index, fmt.Errorf(`%s needs "queries" from %q`, index.Name, queryNames)
	}
	index.New = func(t *tree.Tree, s tree.STT) (checks.Queries, error) {
		q := request{Op: "index", Name: offer.Name, STT: s}
		if slices.Contains(offer.Queries, "search") {
			q.Targets = oracle.New(t, s).Targets()
		}
		r, err := c.main.ask(q, t)
		if err != nil {
			return checks.Queries{}, err
		}
		return r.queries(offer.Queries, q)
	}
	return index, nil
}

// queries answers from the tables of a reply.
func (r reply) queries(offered []string, asked request) (q checks.Queries, err error) {
	has := func(name string, got, want int) bool {
		if slices.Contains(offered, name) && got != want {
			err = fmt.Errorf("the reply's %q has %d entries, want %d", name, got, want)
		}
		return slices.Contains(offered, name) && err == nil
	}
	n := len(asked.STT)
	table := func(name string, values numbers) func(int) int {
		if !has(name, len(values), n) {
			return nil
		}
		return func(k int) int { return int(values[k-1]) }
	}
	q.Access, q.Degree, q.Parent, q.SubtreeSize = table("access", r.Access), table("degree", r.Degree), table("parent", r.Parent), table("size", r.Size)
	if has("children", len(r.Children), n) {
		// With n-1 entries in all, a child too many means that another is missing.
		if total := len(slices.Concat(r.Children...)); total != n-1 {
			return q, fmt.Errorf(`the reply's "children" list %d nodes in all, want %d`, total, n-1)
		}
		q.Child = func(k, i int) int {
			if i >= len(r.Children[k-1]) {
				return 0
			}
			return int(r.Children[k-1][i])
		}
	}
	if has("search", len(r.Search), len(asked.Targets)) {
		q.Search = func(target int) []int32 {
			i, _ := slices.BinarySearch(asked.Targets, target)
			return r.Search[i]
		}
	}
	return q, err
}
