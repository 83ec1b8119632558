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
	"github.com/sttcheck/sttcheck/checks/internal/check"
	"github.com/sttcheck/sttcheck/checks/internal/judges"
	"github.com/sttcheck/sttcheck/corpus"
	"github.com/sttcheck/sttcheck/naive"
	"github.com/sttcheck/sttcheck/tree/build"
	"github.com/sttcheck/sttcheck/tree/shape"
)

// runForestProgram reads its input as the manual describes it, and panics on anything else. With a
// fault, it gets that query wrong for two different vertices.
func runForestProgram(form, fault string) {
	in, out := bufio.NewReader(os.Stdin), bufio.NewWriter(os.Stdout)
	defer out.Flush()
	line := func() (word string, x []int) {
		for _, word = range slices.Backward(strings.Fields(must(in.ReadString('\n')))) {
			if number, err := strconv.Atoi(word); err == nil {
				x = slices.Insert(x, 0, number)
			}
		}
		return word, x
	}
	_, sizes := line()
	n, q := sizes[0], sizes[1]
	f := naive.NewLinkCut(n, form == "rooted-forest")
	do := func(op string, u, v, x, y int) int64 {
		answer, allowed := f.Do(op, u, v, int64(x), int64(y))
		if !allowed {
			panic(op)
		} else if op == fault && u != v {
			answer++
		}
		return answer
	}
	query := map[string]string{"path-sum": "sum", "subtree-sum": "side-sum", "path-composite": "composite"}[form]
	if query != "" {
		var values []int
		for v := range n {
			if query == "composite" {
				_, x := line()
				do("set", v, 0, x[0], x[1])
				continue
			} else if v == 0 {
				_, values = line()
			}
			do("add", v, 0, values[v], 0)
		}
		for range n - 1 {
			_, x := line()
			do("link", x[0], x[1], 0, 0)
		}
		if q < 1 {
			panic("no query")
		}
	}
	for ; q > 0; q-- {
		switch word, x := line(); fmt.Sprint(word, "/", len(x)) {
		case "link/2", "cut/2":
			do(word, x[0]-1, x[1]-1, 0, 0)
		case "cut/1", "evert/1":
			do(word, x[0]-1, f.Parent[x[0]-1], 0, 0)
		case "connected/2":
			fmt.Fprintln(out, do(word, x[0]-1, x[1]-1, 0, 0))
		case "root/1", "lca/2":
			fmt.Fprintln(out, do(word, x[0]-1, x[len(x)-1]-1, 0, 0)+1)
		case "0/5":
			do("cut", x[1], x[2], 0, 0)
			do("link", x[3], x[4], 0, 0)
		case "1/3":
			do("add", x[1], 0, x[2], 0)
		case "1/4":
			do("set", x[1], 0, x[2], x[3])
		case "2/3", "2/4":
			fmt.Fprintln(out, do(query, x[1], x[2], x[len(x)-1], 0))
		default:
			panic(word)
		}
	}
	if _, err := in.ReadByte(); err != io.EOF {
		panic("the input goes on")
	}
}

func TestForestPrograms(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		Batch
		fault, want string // a pattern for the failure's message and input
	}{
		{Batch{Input: "forest"}, "connected", `(?s)connected \d \d is 1, want 0\n.*\n2 1\nconnected \d \d\n$`},
		{Batch{Input: "rooted-forest", Operations: "link,cut,lca,evert"}, "lca", `(?s)lca \d \d is .*\n2 2\nlink \d \d\nlca \d \d\n$`},
		{Batch{Input: "path-sum"}, "sum", `(?s)sum \d \d is 1, want 0\n.*\n2 1\n0 0\n\d \d\n2 \d \d\n$`},
		{Batch{Input: "subtree-sum", Distinct: true}, "side-sum", `(?s)subtree-sum \d \d is 1, want 0\n.*\n2 1\n0 0\n\d \d\n2 \d \d\n$`},
		{Batch{Input: "path-composite"}, "composite", `(?s)composite \d \d 0 is 1, want 0\n.*\n2 1\n1 0\n1 0\n\d \d\n2 \d \d 0\n$`},
	} {
		t.Run(c.Input, func(t *testing.T) {
			t.Parallel()
			judge := func(o checks.Options, fault string) Result {
				o.Exhaustive, o.Cases, o.MaxVertices = 1, 1, 9
				return must(RunBatch(context.Background(), []string{must(os.Executable()), "forest", c.Input, fault}, c.Batch, Options{Options: o, Timeout: time.Minute}))[0]
			}
			if r := judge(checks.Options{}, ""); r.Status != checks.Pass || !r.Coverage.Complete {
				t.Fatalf("the right program: %s\n%s", r.Message, r.Input)
			}
			r := judge(checks.Options{}, c.fault)
			if got := r.Message + "\n" + r.Input; !regexp.MustCompile(c.want).MatchString(got) {
				t.Fatalf("want %s in:\n%s", c.want, got)
			}
			replay := checks.Options{Only: []corpus.Case{must(corpus.Parse("", r.Failure.Case.Format()))}, MinVertices: 100}
			if again, right := judge(replay, c.fault), judge(replay, ""); again.Input != r.Input || right.Status != checks.Pass {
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
		k := Batch{Input: "rooted-forest"}.check(func(*judges.Case) ([]byte, error) { return []byte(output), nil })
		if got := fmt.Sprint(call.Judge(k, k.Prepared(c)).Err); got != want {
			t.Errorf("%q: got %s, want %s", output, got, want)
		}
	}
}

func TestForestThatCountsFromZero(t *testing.T) {
	c := judges.FromStored(must(corpus.Parse("", []byte("forest: 1 to 2, rooted\nsteps: link 2 1, root 2 = 1, connected 1 2 = 1"))))
	sent, b := "", Batch{Input: "rooted-forest", FromZero: true}
	k := b.check(func(c *judges.Case) ([]byte, error) {
		sent = string(b.input(c))
		return []byte("0\n1\n"), nil
	})
	if err := call.Judge(k, k.Prepared(c)).Err; err != nil || sent != "2 3\nlink 1 0\nroot 1\nconnected 0 1\n" {
		t.Errorf("got %v, for the input %q", err, sent)
	}
}

// Each script is one for the subject as it stands, and the largest has the size that the manual states.
func TestSlowScriptsAreAllowedAndLong(t *testing.T) {
	needsSlow(t)
	t.Parallel()
	for _, input := range []string{"forest", "rooted-forest", "path-sum", "path-composite", "subtree-sum"} {
		offer, _ := Batch{Input: input}.offer()
		for _, name := range []string{"binary", "path"} {
			for _, n := range []int{1, 2, 30, 100_000} {
				if n > 30 && (input != "path-sum" || name == "path") {
					continue
				}
				on := must(shape.New(name, n, shape.Options{Shuffle: true}))
				c := offer.Prepare(judges.New(on, build.Centroid(on)))
				steps := c.Script().Steps
				k := offer.Check("", func(*judges.Case, *check.Evidence) error { return nil })
				if a := call.Judge(k, judges.FromStored(c.Stored())); a.Err != nil || !slices.Equal(k.Repaired(c).Script().Steps, steps) || n > 30 && len(steps) < 3*n {
					t.Errorf("%s on a %s of %d, with %d steps: %v", input, name, n, len(steps), a.Err)
				}
			}
		}
	}
}

func TestInputsAndAnswersOfTheOperations(t *testing.T) {
	const edge = "forest: 0 to 1\nsteps: add 1 5, link 0 1, subtree-sum 1 0 = 5, cut 0 1, link 1 0, add 0 2, subtree-sum 0 1 = 2"
	const rooted = "forest: 1 to 2, rooted\nsteps: link 2 1, add-path 2 1 3, subtree-sum 1 = 6, depth 2 = 1, parent 1 = 0, sum 2 2 = 3"
	const all = "link,add-path,subtree-sum,depth,parent,sum"
	const numbered = "2 4\n0 5\n0 1\n2 1 0\n0 0 1 1 0\n1 0 2\n2 0 1\n"
	for _, c := range []struct {
		Batch
		saved, wantInput, output, want string
	}{
		{Batch{Input: "rooted-forest", Operations: all}, rooted, "2 6\nlink 2 1\nadd-path 2 1 3\nsubtree-sum 1\ndepth 2\nparent 1\nsum 2 2\n", "6\n1\n0\n+3\n", "<nil>"},
		{Batch{Input: "rooted-forest", Operations: all, FromZero: true}, rooted, "2 6\nlink 1 0\nadd-path 1 0 3\nsubtree-sum 0\ndepth 1\nparent 0\nsum 1 1\n", "6\n1\n0\n3\n",
			"answer 3, to line 6 of the input: parent 0 is 0, want -1"},
		{Batch{Input: "forest", Operations: "link,cut,add,subtree-sum"}, edge, "2 7\nadd 2 5\nlink 1 2\nsubtree-sum 2 1\ncut 1 2\nlink 2 1\nadd 1 2\nsubtree-sum 1 2\n", "5\n2\n", "<nil>"},
		{Batch{Input: "subtree-sum"}, edge, numbered, "5 2", "<nil>"},
		{Batch{Input: "subtree-sum"}, edge, numbered, "+5\n2\n", "answer 1, to line 4 of the input: subtree-sum 1 0 is +5, want 5"},
		{Batch{Input: "subtree-sum"}, edge, numbered, "5\n002\n", "answer 2, to line 7 of the input: subtree-sum 0 1 is 002, want 2"},
	} {
		sent := ""
		k := c.check(func(given *judges.Case) ([]byte, error) { sent = string(c.input(given)); return []byte(c.output), nil })
		a := call.Judge(k, k.Prepared(judges.FromStored(must(corpus.Parse("", []byte(c.saved))))))
		if fmt.Sprint(a.Err) != c.want || sent != c.wantInput {
			t.Errorf("%s: got %v, want %s; for the input\n%s", c.Input, a.Err, c.want, sent)
		}
	}
}

func TestAReplayThatIsNotRunIsAnError(t *testing.T) {
	const keyed = "tree: 0 1\ngiven: no STT\nkeys: 4 4"
	for _, c := range []struct{ input, saved, want string }{
		{"forest", "forest: 1 to 2, rooted\nsteps: link 2 1", "the script is for a rooted forest"},
		{"forest", "forest: 1 to 2\nsteps: link 2 1, link 1 2", "step 2 (link): the vertices are in one tree already"},
		{"array", keyed, "two keys are equal"},
	} {
		o := Options{Options: checks.Options{Only: []corpus.Case{must(corpus.Parse("x.case", []byte(c.saved)))}}}
		if results, err := RunBatch(context.Background(), []string{"false"}, Batch{Input: c.input}, o); results != nil || fmt.Sprint(err) != "x.case: the case was not run: "+c.want {
			t.Errorf("%s: got %v, want %s", c.input, err, c.want)
		}
	}
	o := Options{Options: checks.Options{Only: []corpus.Case{must(corpus.Parse("x.case", []byte("forest: 1 to 2\nsteps: link 2 1")))}}, Timeout: time.Minute}
	if _, err := Run(context.Background(), []string{must(os.Executable()), "adapter", "serve"}, o); !strings.Contains(fmt.Sprint(err), "another kind of subject") {
		t.Errorf("an adapter: got %v", err)
	}
}

func TestSlowParentArrayFails(t *testing.T) {
	needsSlow(t)
	// The shell does not hand the CPU time of a child on if it is killed.
	command := []string{"sh", "-c", `"$0" forest forest ""; exit`, must(os.Executable())}
	o := checks.Options{NearLinear: true, Exhaustive: 1, Cases: 1, MinVertices: 64, PathsOnly: true}
	r := must(RunBatch(context.Background(), command, Batch{Input: "forest", Operations: "link,connected"}, Options{Options: o, Timeout: time.Minute}))[0]
	if r.Failure == nil || r.Failure.Kind != checks.TooSlow || !strings.Contains(r.Message, "then connected of") || !strings.HasPrefix(r.Input, fmt.Sprint(r.Failure.Case.Tree.Len())) {
		t.Fatalf("got %s", r.Message)
	}
}

func TestANarrowRangeOfKeysIsNamed(t *testing.T) {
	narrow := Batch{Input: "array", KeyRange: [2]int{1, 10}}
	tied := narrow
	tied.Ties = true
	if got := narrow.keysWarning(Options{}); !strings.Contains(got, "has 10 keys") || !strings.Contains(got, "--ties") ||
		tied.keysWarning(Options{})+narrow.keysWarning(Options{Options: checks.Options{MaxVertices: 10}}) != "" {
		t.Errorf("got %q", got)
	}
}
