package checks_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/format"
	"github.com/sttcheck/sttcheck/tree/shape"
)

func TestVerifyOutcomes(t *testing.T) {
	star, fork := must(shape.New("star", 4, shape.Options{})), must(tree.New(4, []tree.Edge{{0, 2}, {1, 3}, {2, 3}}))
	long := must(shape.New("caterpillar", 20_000, shape.Options{}))
	open := format.STT{STT: tree.STT{3, -1, 1, 2}, Height: 4}
	steinerOrder := format.STT{STT: tree.STT{2, 3, 3, -1}, Listing: []int32{3, 1, 2, 0}, Height: -1}
	for _, c := range []struct {
		reason string
		t      *tree.Tree
		s      format.STT
		o      checks.VerifyOptions
		ok     bool
		want   string // the start of: name, status, judge, reason and witness
	}{
		{"not closed", star, open, checks.VerifyOptions{}, true, "steiner-closed|skipped|oracle|not required|the root path 2→3→4 omits 1"},
		{"required", star, open, checks.VerifyOptions{RequireClosed: true, Only: []string{"valid"}}, false, "steiner-closed|fail|oracle||the root path"},
		{"not selected", star, open, checks.VerifyOptions{Only: []string{"height"}}, true, "general|skipped||not selected|"},
		{"valid always runs", star, format.STT{STT: tree.STT{-1, 0, 1, 0}}, checks.VerifyOptions{Only: []string{"general"}}, false, "valid|fail|oracle||the subtree of 2"},
		{"a false height", star, format.STT{STT: open.STT, Height: 3}, checks.VerifyOptions{}, false, "height|fail|audit||the file states height 3, but the height is 4"},
		{"either order", fork, steinerOrder, checks.VerifyOptions{}, true, "sibling-order|pass|oracle"},
		{"one order", fork, steinerOrder, checks.VerifyOptions{Rootings: []tree.Rooting{tree.General}}, false, "sibling-order|fail|oracle||siblings 1 and 2"},
		{"too deep for the oracle", long, format.STT{STT: build.Chain(long, 1), Height: -1}, checks.VerifyOptions{RequireClosed: true}, false, "valid|pass|audit"},
		{"too large to count", long, format.STT{STT: build.Centroid(long), Height: -1}, checks.VerifyOptions{}, true, "optimal|skipped||exact counting stops"},
	} {
		r := must(checks.Verify(context.Background(), c.t, []format.STT{c.s}, c.o))[0]
		var got []string
		for _, o := range r.Checks {
			got = append(got, fmt.Sprintf("%s|%s|%s|%s|%s", o.Name, o.Status, o.Judge, o.Reason, o.Witness))
		}
		if r.OK() != c.ok || !slices.ContainsFunc(got, func(line string) bool { return strings.HasPrefix(line, c.want) }) {
			t.Errorf("%s: ok is %t, and no outcome is %s:\n%s", c.reason, r.OK(), c.want, strings.Join(got, "\n"))
		}
	}
}
