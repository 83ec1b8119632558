package source

import (
	"hash/maphash"
	"math"
	"math/bits"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// IsDigits tells whether s is a run of decimal digits.
func IsDigits(s string) bool {
	for i := range len(s) {
		if s[i]-'0' > 9 {
			return false
		}
	}
	return s != ""
}

// LeadingNumber returns the value and the length of the digits that start s. Large numbers saturate.
func LeadingNumber(s string) (x int64, length int) {
	for ; length < len(s) && s[length]-'0' <= 9; length++ {
		x = min(x, math.MaxInt64/10-1)*10 + int64(s[length]-'0')
	}
	return x, length
}

// Naturals returns the numbers of a row that has only whole numbers from 0, and at most so many.
func Naturals(row string, most int) (numbers []int) {
	for field := range strings.FieldsFuncSeq(row, IsSeparator) {
		x, err := strconv.Atoi(field)
		if err != nil || x < 0 || len(numbers) == most {
			return nil
		}
		numbers = append(numbers, x)
	}
	return numbers
}

// CountIn returns N if a line is N alone, or N and N - 1, and otherwise 0.
func CountIn(line string) int {
	if numbers := Naturals(line, 2); len(numbers) == 1 || len(numbers) == 2 && numbers[1] == numbers[0]-1 {
		return numbers[0]
	}
	return 0
}

// IsInteger tells whether s is digits, perhaps after a minus sign.
func IsInteger(s string) bool { return IsDigits(strings.TrimPrefix(s, "-")) }

// IsNumber tells whether s looks like a weight. The decimal mark may be a comma.
func IsNumber(s string) bool {
	return IsDigits(s) || strings.ContainsAny(s, "0123456789") && strings.Trim(s, "0123456789.,eE+-") == ""
}

// Whole returns the value of an integer, be it written as 7, 7.00 or 7e+00.
func Whole(s string) (x int64, ok bool) {
	if x, digits := LeadingNumber(s); digits == len(s) && 0 < digits && digits < 18 {
		return x, true
	}
	if IsInteger(s) {
		x, err := strconv.ParseInt(s, 10, 64)
		return x, err == nil
	}
	if !IsNumber(s) {
		return 0, false
	}
	value, err := strconv.ParseFloat(s, 64)
	const exact = 1 << 53 // from here on, two integers can be the same float
	return int64(value), err == nil && value == math.Trunc(value) && math.Abs(value) < exact
}

// nulls are what programs write for no parent, in lower case. -9999 is SciPy's.
var nulls = []string{"", "-1", "-9999", "-", "na", "<na>", "n/a", "#n/a", "nan", "null", "(null)", "none", "nil", "<nil>", `\n`}

// IsNull tells whether a label is one of the usual marks for no parent.
func IsNull(label string) bool {
	return len(label) <= len("(null)") && slices.Contains(nulls, strings.ToLower(label))
}

// IsLargest tells whether a label is the largest value of a common integer
// type, which programs in C and Rust use as a mark.
func IsLargest(label string) bool {
	return slices.Contains([]string{"2147483647", "4294967295", "9223372036854775807", "18446744073709551615"}, label)
}

// IsSeparator tells whether r commonly stands between the numbers of a row.
func IsSeparator(r rune) bool { return r == ',' || r == ';' || unicode.IsSpace(r) }

// Unclosed returns how many more brackets text opens than it closes.
func Unclosed(text string) (open int) {
	for i := range len(text) {
		switch text[i] {
		case '(', '[', '{':
			open++
		case ')', ']', '}':
			open--
		}
	}
	return open
}

// Words numbers distinct strings from 0. Beside the list it takes 12 to 24 bytes
// a word, where a map takes about 50: too many to keep a file of short words
// within the bound on memory.
type Words struct {
	List    []string
	slots   []int32 // a hash table of places in List, from 1, at most half full
	numbers []int32 // the same for small numbers, by value: it saves two cache misses in three
}

var seed = maphash.MakeSeed()

// smallNumber returns the value of a word that has a place in numbers, and otherwise 0.
func (w *Words) smallNumber(word string) int64 {
	if x, digits := LeadingNumber(word); digits == len(word) && x > 0 && x < int64(len(w.numbers)) && word[0] != '0' {
		return x
	}
	return 0
}

// slot returns where the word is, or would go.
func (w *Words) slot(word string) *int32 {
	if x := w.smallNumber(word); x > 0 {
		return &w.numbers[x]
	}
	mask := uint64(len(w.slots) - 1)
	for i := maphash.String(seed, word); ; i++ {
		slot := &w.slots[i&mask]
		if *slot == 0 || w.List[*slot-1] == word {
			return slot
		}
	}
}

// Reserve makes room for so many words in all.
func (w *Words) Reserve(count int) {
	w.List = append(make([]string, 0, count), w.List...)
	w.slots = make([]int32, 1<<bits.Len(uint(2*count-1)))
	w.numbers = make([]int32, len(w.slots)/2)
	for i, old := range w.List {
		*w.slot(old) = int32(i + 1)
	}
}

// Find returns the number of a word, or -1.
func (w *Words) Find(word string) int32 {
	if w.slots == nil {
		return -1
	}
	return *w.slot(word) - 1
}

// Number returns the number of a word, and adds the word if it is new.
func (w *Words) Number(word string) int32 {
	if len(w.List) == cap(w.List) {
		w.Reserve(max(4, 2*len(w.List)))
	}
	slot := w.slot(word)
	if *slot == 0 {
		w.List = append(w.List, word)
		*slot = int32(len(w.List))
	}
	return *slot - 1
}

// AppendNumbers appends the Number of each word. It first reads the places of all small
// numbers, so that those cache misses overlap. That takes a tenth off BenchmarkBuild on a random edge list.
func (w *Words) AppendNumbers(numbers []int32, words []string) []int32 {
	start := len(numbers)
	numbers = slices.Grow(numbers, len(words))[:start+len(words)]
	found := numbers[start:]
	for i, word := range words {
		found[i] = int32(w.smallNumber(word))
	}
	for i, x := range found {
		if x > 0 {
			found[i] = w.numbers[x]
		}
	}
	for i, place := range found {
		if found[i] = place - 1; place == 0 {
			found[i] = w.Number(words[i])
		}
	}
	return numbers
}

// IsGapless tells whether distinct labels are the integers from 0 or from 1.
func IsGapless(labels []string) bool {
	least, most := int64(1), int64(0)
	for _, label := range labels {
		x, ok := Whole(label)
		if !ok || x < 0 {
			return false
		}
		least, most = min(least, x), max(most, x)
	}
	return most-least+1 == int64(len(labels))
}
