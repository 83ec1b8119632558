package format

import (
	"slices"
	"strings"

	"github.com/sttcheck/sttcheck/tree/format/internal/source"
)

// addHints tries the hints, and names those that help. The reading itself stands:
// an STT is never read by trying which reading is valid.
func (r *reading) addHints(f *source.File, choose func(*source.File) *reading) {
	isValid := r.isValid()
	if isValid && len(f.Text) > source.SampleBytes { // a large file is parsed once
		return
	}
	lastCase := "" // of the last advice
	for _, hint := range r.hints() {
		flag := hint.FlagOf(f)
		if r.err != nil && strings.Contains(r.err.Error(), flag) {
			continue
		}
		advice := "if " + hint.Case + ", say " + flag
		other := withHint(f, hint)
		switch tried := choose(other); {
		case r.err != nil && tried.isPlausible(2):
			if hint.Case == lastCase {
				advice = "or " + flag
			}
			r.err, lastCase = source.Advise(r.err, advice), hint.Case
		case r.err != nil && hint.Flag == "delimiter": // only now can the columns be seen
			if flags := tried.helpfulFlags(other); flags != nil {
				r.err = source.Advise(r.err, advice+" with "+strings.Join(flags, " or "))
			}
		case isValid && tried.isPlausible(2) && !tried.agrees(r):
			r.note(f.Errorf(0, "there is another reading: %s", advice))
		case r.err == nil && !isValid && tried.isValid():
			r.note(f.Errorf(0, "this is no STT, but another reading is valid: %s", advice))
		}
	}
}

// hints returns those that the reader has left, and unless the reading is valid, those
// that its format suggests. A rival that refuses the reading says enough by itself.
func (r *reading) hints() []source.Hint {
	if r.format == nil || r.Doubt != nil && r.err != nil {
		return nil
	}
	suggested := r.start.Fresh()
	if r.format.Suggest != nil && !r.isValid() {
		r.format.Suggest(suggested)
	}
	return append(r.Hints, suggested.Hints...)
}

// helpfulFlags returns the flags that mend a failed reading of f.
func (r *reading) helpfulFlags(f *source.File) (flags []string) {
	for _, hint := range r.hints() {
		if flag := hint.FlagOf(f); !slices.Contains(flags, flag) && choose(withHint(f, hint)).isPlausible(2) {
			flags = append(flags, flag)
		}
	}
	return flags
}

// withHint returns the file with one more option.
func withHint(f *source.File, hint source.Hint) *source.File {
	other := *f
	value := strings.Trim(hint.Value, `'"`)
	if hint.Flag == "columns" {
		other.Columns = strings.Split(value, ",")
		return &other
	}
	options := map[string]*string{
		"format": &other.Format, "delimiter": &other.Delimiter, "header": &other.Header,
		"comments": &other.Comments, "no-parent": &other.NoParent, "base": &other.Base,
	}
	*options[hint.Flag] = value
	return &other
}
