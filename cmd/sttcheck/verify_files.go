package main

import (
	"context"
	"errors"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/checks/draw"
	"github.com/sttcheck/sttcheck/succinct"
	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/format"
)

// verify reads the files that args name, and checks what they hold.
func verify(in *input, args []string, seed uint64, o checks.VerifyOptions) (sections []draw.Section, err error) {
	trees, given, err := in.verified(args)
	if err != nil {
		return nil, err
	}
	bar := newProgress("checks")
	defer bar.clear()
	for i, t := range trees {
		stts := given
		if given == nil {
			if o.RequireCentroid || o.RequireMinHeight || o.RequireCut > 0 {
				return nil, errors.New("--require centroid, min-height and cut=K judge an STT of yours; name its file after the tree's")
			}
			stts = checks.Samples(t.Tree, seed, o.RequireClosed)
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

// verified reads TREE, TREE and STT, or one encoded file that holds both.
func (in *input) verified(args []string) ([]format.Tree, []format.STT, error) {
	if len(args) == 1 {
		return in.treesOrBoth(args[0])
	}
	if isEncoded(args[0]) {
		return nil, nil, notATree(args[0])
	}
	trees, err := in.trees(args[0])
	if err != nil {
		return nil, nil, err
	}
	if len(trees) > 1 {
		return nil, nil, severalTrees(args[0], len(trees))
	}
	t := trees[0].Tree
	if !isEncoded(args[1]) {
		stts, err := in.stts(format.ReadSTTs, args[1], t)
		return trees, stts, err
	}
	p, err := in.payload(args[1], t)
	if err != nil {
		return nil, nil, err
	}
	s, err := succinct.Decode(t, p)
	return trees, onlySTT(args[1], s), inFile(args[1], err)
}

func (in *input) treesOrBoth(name string) ([]format.Tree, []format.STT, error) {
	if isEncoded(name) {
		return both(in.withTree(name))
	}
	trees, err := in.trees(name)
	return trees, nil, err
}

// both decodes a file that has just been opened, which checks every byte of it.
func both(f treeFile, err error) ([]format.Tree, []format.STT, error) {
	if err != nil {
		return nil, nil, err
	}
	t, s, err := f.decode()
	return []format.Tree{{Name: f.name, Tree: t}}, onlySTT(f.name, s), err
}

func onlySTT(name string, s tree.STT) []format.STT {
	return []format.STT{{Name: name, STT: s, Height: -1}}
}
