package checks

import (
	"context"
	"errors"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sttcheck/sttcheck/checks/internal/builtin"
	"github.com/sttcheck/sttcheck/tree"
)

func TestSlowSweepTotals(t *testing.T) {
	needsSlow(t)
	want := []Tally{{1, 1, 1}, {1, 2, 2}, {2, 10, 10}, {5, 74, 62}, {14, 706, 418}, {42, 8162, 2942}}
	got := make([]Tally, len(want))
	for shard := 1; shard <= 3; shard++ {
		var done, total int64
		r, err := Sweep(context.Background(), SweepOptions{MaxVertices: 6, Shard: shard, Shards: 3, Progress: func(d, t int64) { done, total = d, t }})
		if err != nil || r.Failures != nil || done != total || r.Checks["general"] != r.STTs || r.Checks["steiner"] != r.Closed || r.Checks["count"] != r.Trees {
			t.Fatalf("shard %d: %v; %d of %d trees; %+v", shard, err, done, total, r)
		}
		for i, tally := range r.BySize {
			got[i].add(tally)
		}
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestLabelledSweep(t *testing.T) {
	r, err := Sweep(context.Background(), SweepOptions{MaxVertices: 4, Labelled: true})
	if want := (Tally{1 + 1 + 3 + 16, 1 + 2 + 15 + 12*14 + 4*16, 1 + 2 + 15 + 12*14 + 4*10}); err != nil || r.Failures != nil || r.Tally != want {
		t.Errorf("got %+v and %v, want %+v", r, err, want)
	}
}

func TestSweepFailsAndStops(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	low := Property{"low", func(_ *tree.Tree, s tree.STT) error {
		if s.Height() > 3 {
			return errors.New("too high")
		}
		return nil
	}}
	r, err := sweep(ctx, SweepOptions{MaxVertices: 12, Progress: func(done, _ int64) {
		if done > 30 {
			cancel()
		}
	}}, []builtin.Row{{Check: low.check()}})
	if !errors.Is(err, context.Canceled) || len(r.Failures) != 1 || r.Failures[0].Case.Tree.Len() != 4 || r.STTs < 793 {
		t.Errorf("got %+v and %v", r, err)
	}
}
