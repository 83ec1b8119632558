package run

import (
	"context"
	"errors"
	"testing"
	"testing/synctest"
	"time"

	"github.com/sttcheck/sttcheck/checks/internal/call"
	"github.com/sttcheck/sttcheck/checks/internal/cases"
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/checks/internal/shrink"
	"github.com/sttcheck/sttcheck/tree/build"
)

// slowly is an executor that ends its process from 13 vertices on, after so long.
type slowly time.Duration

func (took slowly) Try(c *judges.Case, _ time.Duration) call.Attempt {
	if c.Len() < 13 {
		return call.Ended(c, nil)
	}
	a := call.Ended(c, check.Crash("stack overflow"))
	a.Final, a.Took = true, time.Duration(took)
	return a
}

func TestSlowOverflowIsShrunkOnASmallStack(t *testing.T) {
	s := &Subject{Fresh: slowly(time.Hour), Quick: slowly(time.Millisecond)}
	path := cases.Path(200)
	final := s.Reduce(context.Background(), Options{}, s.Fresh.Try(judges.New(path, build.Centroid(path)), 0), time.Minute, time.Minute)
	if final.Case.Len() != 13 || final.Repeat != shrink.Repeated {
		t.Errorf("%d vertices, and %v", final.Case.Len(), final.Repeat)
	}
}

// loopsWhenSmall is wrong from 13 vertices on, and never answers on 3.
type loopsWhenSmall struct{}

func (loopsWhenSmall) Try(c *judges.Case, limit time.Duration) call.Attempt {
	switch {
	case c.Len() == 3:
		time.Sleep(limit)
		return call.Ended(c, check.Timeout("no reply"))
	case c.Len() >= 13:
		return call.Ended(c, errors.New("wrong"))
	}
	return call.Ended(c, nil)
}

func TestALoopOnASmallCaseLeavesTimeToShrink(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s, path := &Subject{Usual: loopsWhenSmall{}, Fresh: loopsWhenSmall{}}, cases.Path(200)
		final := s.Reduce(context.Background(), Options{}, s.Usual.Try(judges.New(path, build.Centroid(path)), 0), 5*time.Second, Options{}.ShrinkLimit())
		if final.Case.Len() != 13 || final.Verdict != call.Wrong {
			t.Errorf("%d vertices: %v", final.Case.Len(), final.Err)
		}
	})
}
