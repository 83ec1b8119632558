package main

import (
	"encoding/json"
	"go/build"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// limits runs a test binary, since a mutant may loop or allocate for ever.
// They are far above what the tests need, so that slowness alone kills no mutant.
const limits = `sh -c 'ulimit -t 240; ulimit -v 8000000; exec "$0" "$@"'`

// A lab builds and tests mutants.
type lab struct {
	dir   string
	tests map[string][]string // for each package with tests: all that they import, by directory
}

func newLab() (*lab, error) {
	module, err := exec.Command("go", "list", "-m").Output()
	if err != nil {
		return nil, err
	}
	list, err := exec.Command("go", "list", "-test", "-f", `{{.ImportPath}} {{join .Deps " "}}`, "./...").Output()
	if err != nil {
		return nil, err
	}
	l := &lab{tests: map[string][]string{}}
	for line := range strings.Lines(strings.ReplaceAll(string(list), strings.TrimSpace(string(module))+"/", "")) {
		paths := strings.Fields(line)
		if tested, ok := strings.CutSuffix(paths[0], ".test"); ok {
			l.tests[tested] = paths[1:]
		}
	}
	l.dir, err = os.MkdirTemp("", "mutate")
	return l, err
}

// isBuilt reports whether a file is part of its package on this system.
func isBuilt(name string) bool {
	matches, _ := build.Default.MatchFile(filepath.Split(name))
	return matches && strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go")
}

func must[T any](x T, err error) T {
	if err != nil {
		panic(err) // a file that was just read, or a directory that was just made
	}
	return x
}

func (l *lab) lineOf(m mutant) string {
	return strings.TrimSpace(strings.Split(string(must(os.ReadFile(m.file))), "\n")[m.line-1])
}

// goWith returns a go command that sees the mutant, if there is one. The overlay is
// named in the environment, since some tests run the go command themselves.
func (l *lab) goWith(m *mutant, args ...string) *exec.Cmd {
	cmd := exec.Command("go", args...)
	if m == nil {
		return cmd
	}
	source, overlay := filepath.Join(l.dir, "mutant.go"), filepath.Join(l.dir, "overlay.json")
	replacements := map[string]string{must(filepath.Abs(m.file)): source}
	must(0, os.WriteFile(source, []byte(m.apply(string(must(os.ReadFile(m.file))))), 0o666))
	must(0, os.WriteFile(overlay, must(json.Marshal(map[string]any{"Replace": replacements})), 0o666))
	cmd.Env = append(os.Environ(), "GOFLAGS="+os.Getenv("GOFLAGS")+" -overlay="+overlay)
	return cmd
}

func (l *lab) compiles(m mutant) bool {
	return l.goWith(&m, "build", "./"+filepath.Dir(m.file)).Run() == nil
}

// firstFailure returns the packages whose tests noticed the mutant, if any did. The
// nearest go first. The browser cannot start within the limits.
func (l *lab) firstFailure(m *mutant) string {
	flags := []string{"test", "-vet=off", "-failfast", "-skip", "Chromium", "-exec", limits}
	for _, stage := range l.stages(m) {
		if len(stage) > 0 && l.goWith(m, slices.Concat(flags, stage)...).Run() != nil {
			return strings.Join(stage, " ")
		}
	}
	return ""
}

// stages groups the packages whose tests can see a mutant: its own, those above
// it, the checks, and the rest.
func (l *lab) stages(m *mutant) [4][]string {
	var stages [4][]string
	for tested, imports := range l.tests {
		stage := 3
		if m != nil {
			switch own := filepath.Dir(m.file); {
			case !slices.Contains(imports, own):
				continue
			case tested == own:
				stage = 0
			case strings.HasPrefix(own, tested+"/"):
				stage = 1
			case tested == "checks" || tested == "checks/internal/builtin":
				stage = 2
			}
		}
		stages[stage] = append(stages[stage], "./"+tested)
	}
	return stages
}
