package judges

import (
	"slices"

	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree/dynamic"
)

// A Payload is what a subject gets beyond the tree and the parents: [Operations], [Keys] or a [Script].
type Payload interface {
	Len() int                     // its parts that can be dropped
	Without(from, to int) Payload // the parts from..to-1
	Renamed(Renaming) Payload
	store(*corpus.Case)
}

// A Renaming leads from the vertices of one case to those of another, which may be fewer.
type Renaming struct {
	To   []int32 // by old vertex: the new one that it is or has merged into, or -1 if it is gone
	From []int32 // by new vertex: the old one that it stands for
}

// Operations are the sequence that a dynamic subject gets.
type Operations []dynamic.Op

func (o Operations) Len() int                     { return len(o) }
func (o Operations) Without(from, to int) Payload { return slices.Concat(o[:from], o[to:]) }
func (o Operations) store(c *corpus.Case)         { c.Motion.Operations = o }

func (o Operations) Renamed(r Renaming) Payload {
	renamed := slices.Clone(o)
	for i, op := range o {
		renamed[i].V = int(r.To[op.V])
		if op.Kind.OnEdge() {
			renamed[i].U = int(r.To[op.U])
		}
	}
	return renamed
}

// Keys has one for each vertex, so none can be dropped.
type Keys []int

func (k Keys) Len() int                 { return 0 }
func (k Keys) Without(int, int) Payload { return k }
func (k Keys) store(c *corpus.Case)     { c.Keys = k }

func (k Keys) Renamed(r Renaming) Payload {
	renamed := make(Keys, len(r.From))
	for v, old := range r.From {
		renamed[v] = k[old]
	}
	return renamed
}

// A Script is for a subject that is judged by its answers.
type Script struct {
	corpus.Script
	// IsJudged means that the steps are known to be allowed, and to have the right answers.
	IsJudged bool
}

// With returns a script for the same kind of forest.
func (s *Script) With(steps []corpus.Step) *Script {
	return &Script{Script: corpus.Script{Rooted: s.Rooted, Steps: steps}}
}

func (s *Script) Len() int             { return len(s.Steps) }
func (s *Script) store(c *corpus.Case) { c.Script = &s.Script }

func (s *Script) Without(from, to int) Payload {
	return s.With(slices.Concat(s.Steps[:from], s.Steps[to:]))
}

// Renamed drops the steps of a vertex that is gone.
func (s *Script) Renamed(r Renaming) Payload {
	var steps []corpus.Step
	for _, step := range s.Steps {
		if step.U = int(r.To[step.U]); step.Operation().Vertices == 2 {
			step.V = int(r.To[step.V])
		}
		if step.U >= 0 && step.V >= 0 {
			steps = append(steps, step)
		}
	}
	return s.With(steps)
}

// payloadOf prefers operations to keys, if a file has both.
func payloadOf(c corpus.Case) Payload {
	switch {
	case c.Script != nil:
		return &Script{Script: *c.Script}
	case c.Motion.Operations != nil:
		return Operations(c.Motion.Operations)
	case c.Keys != nil:
		return Keys(c.Keys)
	}
	return nil
}

// Operations returns the payload, or nil if that is of another kind.
func (c *Case) Operations() Operations { ops, _ := c.Payload.(Operations); return ops }

// Keys returns the payload, or nil if that is of another kind.
func (c *Case) Keys() Keys { keys, _ := c.Payload.(Keys); return keys }

// Script returns the payload, or nil if that is of another kind.
func (c *Case) Script() *Script { script, _ := c.Payload.(*Script); return script }
