package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/checks/conform"
	"github.com/sttcheck/sttcheck/tree/format"
)

type conformReport struct {
	OK        bool            `json:"ok"`
	Command   []string        `json:"command"`
	Seed      uint64          `json:"seed"`
	OutOfTime bool            `json:"out_of_time"`
	Results   []conformResult `json:"results"`
}

type conformResult struct {
	conform.Result
	Saved *savedFailure `json:"failure,omitempty"`
}

func conformCommand() *cobra.Command {
	c := &cobra.Command{
		Use:   "conform [flags] -- COMMAND...",
		Short: "Judge an implementation in any language",
		Long: `Judge a command that speaks the JSON-lines protocol of docs/protocol.md: on the corpus, then on
all small cases, then on random larger ones. A wrong answer is shrunk and saved.`,
		Example: `  sttcheck conform -- python3 adapter.py
  sttcheck conform --seed 7 --time 10m --junit report.xml -- ./solver --serve
  sttcheck conform --replay sttcheck-failures -- python3 adapter.py`,
		Args: between(1, -1),
	}
	var o conform.Options
	f := c.Flags()
	f.SortFlags = false
	f.SetInterspersed(false)
	f.Uint64Var(&o.Seed, "seed", 1, "of the random cases")
	f.IntVar(&o.Cases, "cases", 300, "the number of random cases; with --time alone, no limit")
	f.DurationVar(&o.Time, "time", 25*time.Second, "start no case after this long; with --cases or --exhaustive alone, no limit")
	f.IntVar(&o.Exhaustive, "exhaustive", 6, "try every STT up to `N` vertices")
	f.IntVar(&o.MaxVertices, "max-n", 2000, "the largest case")
	f.DurationVar(&o.Timeout, "timeout", 5*time.Second, "for one reply")
	replay := f.StringArray("replay", nil, "run only this `CASE` file, or directory of them")
	asJSON := f.Bool("json", false, "print the report as JSON")
	junit := f.String("junit", "", "also write the report as JUnit XML to `FILE`")
	dir := saveFlag(c)
	c.RunE = func(_ *cobra.Command, command []string) (err error) {
		if min(o.Cases, o.Exhaustive, o.MaxVertices) < 1 || min(o.Time, o.Timeout) <= 0 {
			return errors.New("--cases, --exhaustive, --max-n, --time and --timeout must be positive")
		}
		if o.MaxVertices > format.DefaultMaxVertices {
			return fmt.Errorf("--max-n takes 1 to %d vertices, not %d", format.DefaultMaxVertices, o.MaxVertices)
		}
		if f.Changed("time") && !f.Changed("cases") {
			o.Cases = 0
		} else if !f.Changed("time") && (f.Changed("cases") || f.Changed("exhaustive") || f.Changed("replay")) {
			o.Time = 0
		}
		if o.Only, err = loadCases(*replay); err != nil {
			return err
		}
		r, err := runConform(command, o, *dir)
		if err == nil && *junit != "" {
			err = writeTo(*junit, nil, r.junit)
		}
		if err != nil {
			return err
		}
		return cmp.Or(showReport(r, *asJSON), failUnless(r.OK))
	}
	return c
}

func runConform(command []string, o conform.Options, dir string) (*conformReport, error) {
	ctx, stop := interruptible()
	defer stop()
	start := time.Now()
	results, err := conform.Run(ctx, command, o)
	if err != nil {
		return nil, err
	}
	report := &conformReport{OK: true, Command: command, Seed: o.Seed, OutOfTime: o.Time > 0 && o.Cases > 0 && time.Since(start) > o.Time}
	for _, r := range results {
		result := conformResult{Result: r}
		if r.Failure != nil {
			result.Saved = new(save(r.Failure, dir, command...))
		}
		report.OK, report.Results = report.OK && r.Status != checks.Fail, append(report.Results, result)
	}
	return report, nil
}

func (r *conformReport) print(w io.Writer) {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, result := range r.Results {
		detail := result.Message
		if result.Status == checks.Pass {
			detail = plural(result.Cases, "case", "cases")
		} else if result.Saved != nil {
			detail, _, _ = strings.Cut(detail, "\n")
		}
		fmt.Fprintf(table, "%s\t%s\t%s\n", statusText(result.Status), result.Name, detail)
	}
	table.Flush()
	for _, result := range r.Results {
		if result.Saved != nil {
			result.Saved.print(w)
		}
	}
	if r.OutOfTime {
		fmt.Fprintln(w, "the time ran out before all cases were tried; --time allows longer")
	}
	if r.OK {
		fmt.Fprintf(w, "ok (seed %d)\n", r.Seed)
	} else {
		fmt.Fprintf(w, "FAIL (seed %d)\n", r.Seed)
	}
}

func serveCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "serve",
		Short: "Answer the conformance protocol on standard input and output",
		Example: `  sttcheck conform -- sttcheck serve
  echo '{"op":"valid","tree":{"n":2,"edges":[[0,1]]},"stt":[-1,0]}' | sttcheck serve`,
		Args: between(0, 0),
		RunE: func(*cobra.Command, []string) error { return conform.Serve(os.Stdin, os.Stdout) },
	}
}

func vectorsCommand() *cobra.Command {
	c := &cobra.Command{
		Use:   "vectors",
		Short: "Export the corpus and the small cases as JSON test vectors",
		Example: `  sttcheck vectors -o vectors.json
  sttcheck vectors --schema -o vectors.schema.json`,
		Args: between(0, 0),
	}
	n := c.Flags().Int("max-n", 5, "the largest of the small cases")
	schema := c.Flags().Bool("schema", false, "write the JSON Schema of the vectors instead")
	file := c.Flags().StringP("output", "o", "", "write to `FILE`, not to standard output")
	c.RunE = func(*cobra.Command, []string) error {
		return writeTo(*file, nil, func(w io.Writer) error {
			if *schema {
				_, err := io.WriteString(w, conform.VectorSchema())
				return err
			}
			return conform.WriteVectors(w, *n)
		})
	}
	return c
}
