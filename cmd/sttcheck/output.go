package main

import (
	"bufio"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/sttcheck/sttcheck/tree"
	"github.com/sttcheck/sttcheck/tree/format"
)

// plain escapes what a terminal would obey rather than show.
func plain(text string) string {
	var b strings.Builder
	for _, r := range text {
		if r != '\n' && r != '\t' && (unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r)) {
			b.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

// show prints a report, which may hold text from files.
func show(write func(w io.Writer)) error {
	var b strings.Builder
	write(&b)
	_, err := io.WriteString(os.Stdout, trailingBlanks.ReplaceAllString(plain(b.String()), "\n"))
	return err
}

var trailingBlanks = regexp.MustCompile(` +\n`)

func showJSON(value any) error {
	out := json.NewEncoder(os.Stdout)
	out.SetIndent("", "  ")
	out.SetEscapeHTML(false)
	return out.Encode(value)
}

// showReport prints a report as JSON or as text.
func showReport(r interface{ print(io.Writer) }, asJSON bool) error {
	if asJSON {
		return showJSON(r)
	}
	return show(r.print)
}

// writeTo writes data to a file, or for "" and "-" to standard output. It will
// not replace one of the inputs.
func writeTo(name string, inputs []string, write func(io.Writer) error) error {
	if name == "" || name == "-" {
		return writeStream(os.Stdout, write)
	}
	target, err := os.Stat(name)
	if err == nil {
		if target.Mode().IsRegular() && slices.ContainsFunc(inputs, func(input string) bool { return isInput(target, input) }) {
			return fmt.Errorf("%s is an input; write to another file", name)
		}
		// Share the stream's place in the file, or what is printed next would overwrite this.
		for _, stream := range []*os.File{os.Stdout, os.Stderr} {
			if info, err := stream.Stat(); err == nil && os.SameFile(info, target) {
				return writeStream(stream, write)
			}
		}
		if !target.Mode().IsRegular() {
			return format.WriteFile(name, write)
		}
	}
	// Outlive a signal, so that the temporary file is removed.
	ctx, stop := interruptible()
	defer stop()
	return cmp.Or(format.WriteFile(name, func(w io.Writer) error { return writeUntil(ctx, w, write) }), ctx.Err())
}

// checkWritable returns the error that [writeTo] would, and changes no file. It is for
// an output that comes only after a long run.
func checkWritable(name string, inputs []string) error {
	if info, err := os.Stat(name); err == nil && !info.Mode().IsRegular() && !info.IsDir() {
		return nil // to open and close a pipe would end it for its reader
	}
	stop := errors.New("stop before anything is written")
	if err := writeTo(name, inputs, func(io.Writer) error { return stop }); !errors.Is(err, stop) {
		return err
	}
	return nil
}

// stdinInfo is taken at the start, since an input is closed once it is read.
var stdinInfo, _ = os.Stdin.Stat()

func isInput(target os.FileInfo, input string) bool {
	if input == "-" {
		return os.SameFile(stdinInfo, target)
	}
	source, err := os.Stat(input)
	return err == nil && os.SameFile(source, target)
}

func writeStream(stream *os.File, write func(io.Writer) error) error {
	if isTerminal(stream) {
		var b strings.Builder
		if err := write(&b); err != nil {
			return err
		}
		_, err := io.WriteString(stream, plain(b.String()))
		return err
	}
	out := bufio.NewWriter(stream)
	if err := write(out); err != nil {
		return err
	}
	return out.Flush()
}

// output holds the flags of a command that writes a tree or an STT as text.
type output struct{ file, name string }

func newOutput(c *cobra.Command) *output {
	o := new(output)
	c.Flags().StringVarP(&o.file, "output", "o", "", "write to `FILE`, not to standard output")
	c.Flags().StringVar(&o.name, "format", "", "output `format`: "+strings.Join(format.OutputFormats(), ", ")+
		" (default: by the name of FILE, else pace for the labels 1..n, else parents)")
	choices(c, "format", format.OutputFormats()...)
	return o
}

func (o *output) format() string {
	if o.name != "" {
		return o.name
	}
	return map[string]string{".csv": "csv", ".tsv": "parents", ".edges": "edges", ".nwk": "newick", ".newick": "newick",
		".dot": "dot", ".gv": "dot", ".json": "json"}[filepath.Ext(o.file)]
}

func (o *output) stt(in *input, t *tree.Tree, s tree.STT) error {
	return writeTo(o.file, in.read, func(w io.Writer) error { return format.WriteSTT(w, t, s, o.format()) })
}

var (
	shellSafe = regexp.MustCompile(`^[\w./=:,+@%-]+$`)
	// shellSpecial is a quote, or what a report or a terminal would change. \x{FFFD} also matches a byte that is not UTF-8.
	shellSpecial = regexp.MustCompile(`['\p{Cc}\p{Cf}\x{FFFD}]`)
)

// shellLine quotes a command for a POSIX shell.
func shellLine(words ...string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		if quoted[i] = word; !shellSafe.MatchString(word) {
			quoted[i] = "'" + shellSpecial.ReplaceAllStringFunc(word, spelledForShell) + "'"
		}
	}
	return strings.Join(quoted, " ")
}

// spelledForShell returns what stands for a special character between single quotes. Not
// every shell has $'...'.
func spelledForShell(char string) string {
	switch char {
	case "'":
		return `'\''`
	case "\n": // $(...) would drop it, and the quotes keep a blank before it from being trimmed
		return "''\n"
	}
	octal := ""
	for _, b := range []byte(char) {
		octal += fmt.Sprintf(`\%03o`, b)
	}
	return `'"$(printf '` + octal + `')"'`
}

func indent(text, prefix string) string {
	return prefix + strings.ReplaceAll(strings.TrimRight(text, "\n"), "\n", "\n"+prefix) + "\n"
}

func plural(count int, one, many string) string {
	if count == 1 {
		return "1 " + one
	}
	return strconv.Itoa(count) + " " + many
}
