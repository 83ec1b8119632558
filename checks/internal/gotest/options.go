package gotest

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/sttcheck/sttcheck/checks/internal/run"
)

// takenForInputs are the options that have a meaning for cases that come one at a time.
// The others are about the list, so a new option is refused until it is named here.
var takenForInputs = []string{"MinVertices", "MaxVertices", "PathsOnly", "Timeout", "ShrinkTime", "NoProcesses"}

func validateForInputs(o run.Options) error {
	for field, value := range reflect.ValueOf(o).Fields() {
		if !value.IsZero() && !slices.Contains(takenForInputs, field.Name) {
			return fmt.Errorf("only checks.TestWith takes Options.%s; a fuzzer or a property chooses its own cases, and takes %s",
				field.Name, strings.Join(takenForInputs, ", "))
		}
	}
	if list := o.List(false); o.MinVertices > list.Max || list.Max < 1 {
		return fmt.Errorf("no case has from %d to %d vertices, as the options ask", o.MinVertices, list.Max)
	}
	return nil
}
