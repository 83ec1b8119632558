package conform

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/sttcheck/sttcheck/checks"
	"github.com/sttcheck/sttcheck/checks/internal/call"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/checks/internal/textbook"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// runForestProgram reads its input as the manual describes it, and panics on anything else.
func runForestProgram(form, fault string) {
	in, out := bufio.NewReader(os.Stdin), bufio.NewWriter(os.Stdout)
	defer out.Flush()
	line := func(values ...any) { must(fmt.Fscanln(in, values...)) }
	var n, q int
	line(&n, &q)
	f := textbook.New(n, form == "rooted-forest", fault)
	if strings.HasPrefix(form, "path-") {
		readTree(in, f, n, form == "path-sum")
		if q < 1 {
			panic("no query")
		}
	}
	for ; q > 0; q-- {
		words := strings.Fields(must(in.ReadString('\n')))
		var x []int
		for _, word := range words[1:] {
			x = append(x, must(strconv.Atoi(word)))
		}
		switch fmt.Sprint(words[0], "/", len(x)) {
		case "link/2":
			f.Link(x[0]-1, x[1]-1)
		case "cut/1", "cut/2":
			f.Cut(x[0]-1, x[len(x)-1]-1)
		case "evert/1":
			f.Evert(x[0] - 1)
		case "connected/2":
			fmt.Fprintln(out, map[bool]int{true: 1}[f.Connected(x[0]-1, x[1]-1)])
		case "root/1":
			fmt.Fprintln(out, f.Root(x[0]-1)+1)
		case "lca/2":
			fmt.Fprintln(out, f.LCA(x[0]-1, x[1]-1)+1)
		case "0/4":
			f.Cut(x[0], x[1])
			f.Link(x[2], x[3])
		case "1/2":
			f.Add(x[0], int64(x[1]))
		case "1/3":
			f.Set(x[0], int64(x[1]), int64(x[2]))
		case "2/2":
			fmt.Fprintln(out, f.Sum(x[0], x[1]))
		case "2/3":
			fmt.Fprintln(out, f.Composite(x[0], x[1], int64(x[2])))
		default:
			panic(words)
		}
	}
	if _, err := in.ReadByte(); err != io.EOF {
		panic("the input goes on")
	}
}

func readTree(in *bufio.Reader, f *textbook.Forest, n int, isSum bool) {
	if isSum {
		for v, word := range strings.Fields(must(in.ReadString('\n'))) {
			f.Add(v, must(strconv.ParseInt(word, 10, 64)))
		}
	}
	for v := 0; v < n && !isSum; v++ {
		var a, b int64
		must(fmt.Fscanln(in, &a, &b))
		f.Set(v, a, b)
	}
	for range n - 1 {
		var u, v int
		must(fmt.Fscanln(in, &u, &v))
		f.Link(u, v)
	}
}

func TestForestPrograms(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		Batch
		fault, want string // a pattern for the failure's message and input
	}{
		{Batch{Input: "forest"}, textbook.MissesPush, `(?s)(connected \d \d is \d, want \d|it loops).*\n[2-5] \d\nlink`},
		{Batch{Input: "rooted-forest", Operations: "link,cut,lca,evert"}, textbook.NoSelfLCA, `(?s)lca 1 1 is 0, want 1\n.*\n1 1\nlca 1 1\n$`},
		{Batch{Input: "path-sum"}, textbook.StaleSum, `(?s)sum \d \d is 1, want 0\n.*\n2 \d\n\d \d\n`},
		{Batch{Input: "path-composite"}, textbook.NotReversed, `(?s)composite.*\n[2-4] \d\n`},
	} {
		t.Run(c.Input, func(t *testing.T) {
			t.Parallel()
			judge := func(o checks.Options, fault string) Result {
				o.Exhaustive, o.Cases, o.MaxVertices = 1, 1, 9
				return must(RunBatch(context.Background(), []string{must(os.Executable()), "forest", c.Input, fault}, c.Batch, Options{Options: o, Timeout: time.Minute}))[0]
			}
			if r := judge(checks.Options{}, textbook.Right); r.Status != checks.Pass || !r.Coverage.Complete {
				t.Fatalf("the right program: %s\n%s", r.Message, r.Input)
			}
			r := judge(checks.Options{}, c.fault)
			if got := r.Message + "\n" + r.Input; !regexp.MustCompile(c.want).MatchString(got) {
				t.Fatalf("want %s in:\n%s", c.want, got)
			}
			replay := checks.Options{Only: []corpus.Case{must(corpus.Parse("", r.Failure.Case.Format()))}, MinVertices: 100}
			if again, right := judge(replay, c.fault), judge(replay, textbook.Right); again.Input != r.Input || right.Status != checks.Pass {
				t.Errorf("the saved case gives\n%s\nand for the right program %s", again.Input, right.Status)
			}
		})
	}
}

func TestOutputOfAForest(t *testing.T) {
	c := judges.FromStored(must(corpus.Parse("", []byte("forest: 1 to 2, rooted\nsteps: link 2 1, root 2 = 1, connected 1 2 = 1"))))
	for output, want := range map[string]string{
		"1\r\n\n 1":   "<nil>",
		"1\n0\n":      "answer 2, to line 4 of the input: connected 1 2 is 0, want 1",
		"2\n1\n":      "answer 1, to line 3 of the input: root 2 is 2, want 1",
		"1\n":         "the output ends after 1 of 2 answers; the query on line 4 of the input has none",
		"1\n1\nbye\n": `line 3 of the output is "bye", but every query has had its answer`,
		"1 1\n":       `line 1 of the output is "1 1", but the query on line 3 of the input wants one number: 1`,
	} {
		k := Batch{Input: "rooted-forest"}.check(func([]byte, int) ([]byte, error) { return []byte(output), nil })
		if got := fmt.Sprint(call.Judge(k, k.Prepared(c)).Err); got != want {
			t.Errorf("%q: got %s, want %s", output, got, want)
		}
	}
}

func TestForestThatCountsFromZero(t *testing.T) {
	c := judges.FromStored(must(corpus.Parse("", []byte("forest: 1 to 2, rooted\nsteps: link 2 1, root 2 = 1, connected 1 2 = 1"))))
	sent := ""
	k := Batch{Input: "rooted-forest", FromZero: true}.check(func(input []byte, _ int) ([]byte, error) {
		sent = string(input)
		return []byte("0\n1\n"), nil
	})
	if err := call.Judge(k, k.Prepared(c)).Err; err != nil || sent != "2 3\nlink 1 0\nroot 1\nconnected 0 1\n" {
		t.Errorf("got %v, for the input %q", err, sent)
	}
}

// Each script is one for the subject as it stands, and the largest has the size that the manual states.
func TestScriptsAreAllowedAndLong(t *testing.T) {
	t.Parallel()
	for _, input := range []string{"forest", "rooted-forest", "path-sum", "path-composite"} {
		offer, _ := Batch{Input: input}.forestOffer()
		for _, name := range []string{"binary", "path"} {
			for _, n := range []int{1, 2, 30, 100_000} {
				if n > 30 && (input != "path-sum" || name == "path") {
					continue
				}
				on := must(shape.New(name, n, shape.Options{Shuffle: true}))
				c := offer.Prepare(judges.New(on, build.Centroid(on)))
				if !slices.Equal(offer.Prepare(c).Script.Steps, c.Script.Steps) || n > 30 && len(c.Script.Steps) < 3*n {
					t.Errorf("%s on a %s of %d: of %d steps, %d are allowed", input, name, n, len(c.Script.Steps), len(offer.Prepare(c).Script.Steps))
				}
			}
		}
	}
}
