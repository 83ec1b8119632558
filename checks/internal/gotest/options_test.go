package gotest

import (
	"fmt"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/sttcheck/sttcheck/checks/internal/run"
	"github.com/sttcheck/sttcheck/corpus"
)

func TestSenselessOptionsAreRefused(t *testing.T) {
	for want, o := range map[string]run.Options{
		"<nil>":            {MinVertices: 2, MaxVertices: 2, PathsOnly: true, Timeout: time.Second, NoProcesses: true},
		"Options.Seed":     {Seed: 1},
		"Options.Only":     {Only: []corpus.Case{}},
		"Options.Complete": {Complete: true},
		"from 3 to 2":      {MinVertices: 3, MaxVertices: 2},
		"from -2 to -1":    {MinVertices: -2, MaxVertices: -1},
	} {
		if got := fmt.Sprint(validateForInputs(o)); !strings.Contains(got, want) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	for _, name := range takenForInputs {
		if _, ok := reflect.TypeFor[run.Options]().FieldByName(name); !ok {
			t.Errorf("there is no option %s", name)
		}
	}
}

func TestOptionsReachEveryProcess(t *testing.T) {
	t.Parallel()
	runUser(t, "", "-test.run=FuzzRefused").want(true, "only checks.TestWith takes Options.Cases").wantRecords("calls", 0)
	runUser(t, "is wrong", "-test.run=TestRapidAlone").want(true, wrongReport).wantRecords("processes", 1)
	fuzzUser(t, "is wrong", "FuzzLarge").want(true, wrongReport).wantSaved(15)
	fuzzUser(t, "hangs in a worker", "FuzzImpatient").want(true, `fails \(hang\)`, "no answer within 50ms", `replay: .* -timeout 100ms`)
}
