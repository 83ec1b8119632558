package main

import (
	"context"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/checks/draw"
	"github.com/sttcheck/sttcheck/tree/format"
)

// verify reads the files that args name, and checks what they hold.
func verify(in *input, args []string, seed uint64, o checks.VerifyOptions) (sections []draw.Section, err error) {
	trees, err := in.trees(args[0])
	if err != nil {
		return nil, err
	}
	if len(args) == 2 && len(trees) > 1 {
		return nil, severalTrees(args[0], len(trees))
	}
	bar := newProgress("checks")
	defer bar.clear()
	for i, t := range trees {
		var stts []format.STT
		if len(args) == 1 {
			stts = checks.Samples(t.Tree, seed, o.RequireClosed)
		} else if stts, err = in.stts(format.ReadSTTs, args[1], t.Tree); err != nil {
			return nil, err
		}
		o.Progress = func(done, total int) { bar.set(int64(i*total+done), int64(len(trees)*total)) }
		reports, err := checks.Verify(context.Background(), t.Tree, stts, o)
		if err != nil {
			return nil, err
		}
		sections = append(sections, draw.Section{Name: t.Name, Tree: t.Tree, Reports: reports})
	}
	return sections, nil
}
