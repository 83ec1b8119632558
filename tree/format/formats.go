package format

import (
	"slices"
	"sync"

	"github.com/sttcheck/sttcheck/tree/format/internal/adjacency"
	"github.com/sttcheck/sttcheck/tree/format/internal/dot"
	"github.com/sttcheck/sttcheck/tree/format/internal/foreign"
	"github.com/sttcheck/sttcheck/tree/format/internal/graphml"
	"github.com/sttcheck/sttcheck/tree/format/internal/json"
	"github.com/sttcheck/sttcheck/tree/format/internal/nauty"
	"github.com/sttcheck/sttcheck/tree/format/internal/newick"
	"github.com/sttcheck/sttcheck/tree/format/internal/pace"
	"github.com/sttcheck/sttcheck/tree/format/internal/paths"
	"github.com/sttcheck/sttcheck/tree/format/internal/source"
	"github.com/sttcheck/sttcheck/tree/format/internal/table"
	"github.com/sttcheck/sttcheck/tree/format/internal/vector"
)

var (
	allFormats  []*source.Format
	formatsOnce sync.Once
)

// formats returns the list of [listFormats]. It is made on first use, so that a program
// that only writes files does not link the readers.
func formats() []*source.Format {
	formatsOnce.Do(func() { allFormats = listFormats() })
	return allFormats
}

// listFormats lists every format. Among equal claims, the earlier format goes first.
// To add one, give it a package below internal and a line here.
func listFormats() []*source.Format {
	return slices.Concat(
		[]*source.Format{
			table.Described,
			newick.Nexus,
			pace.DIMACS,
			pace.Format,
			pace.MatrixMarket,
			graphml.Format,
			dot.Format,
			vector.Format,
			json.Format,
			newick.Format,
			nauty.Sparse6,
			nauty.Graph6,
		},
		foreign.Formats(),
		[]*source.Format{
			adjacency.METIS,
			adjacency.Format,
			table.Counted,
			paths.Format,
			table.Any,
			table.Edges,
			table.Parents,
			table.CSV,
			order,
			elimination,
			byLevels("levels", "level", 1),
			byLevels("ranks", "rank", -1),
		},
	)
}

// InputFormats returns the names of the formats that can be read.
func InputFormats() []string { return names(canRead) }

// OutputFormats returns the names of the formats that can be written.
func OutputFormats() []string { return names(canWrite) }

func canRead(f *source.Format) bool  { return f.Read != nil }
func canWrite(f *source.Format) bool { return f.Write != nil }

func names(can func(*source.Format) bool) []string {
	var all []string
	for _, f := range formats() {
		if f.Name != "" && can(f) {
			all = append(all, f.Name)
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// named returns the format with a name, or nil.
func named(name string, can func(*source.Format) bool) *source.Format {
	for _, f := range formats() {
		if f.Name == name && can(f) {
			return f
		}
	}
	return nil
}
