package table

import (
	"slices"
	"strings"

	"github.com/sttcheck/sttcheck/tree/format/internal/source"
)

// The names of the two columns of a table of values, the likeliest first. A treap's "key"
// is the label of its node, so that name stands for a value only if no other does.
var (
	labelNames = []string{"child", "childid", "node", "nodeid", "vertex", "vertexid", "id", "taxid", "name", "label", "nodes", "vertices", "ids", "v", "i", "index", "idx"}
	valueNames = []string{"level", "rank", "priority", "prio", "depth", "value", "weight", "score"}
)

// Values reads a table whose rows give each vertex of f.On a number. The noun says what
// that is, such as "level". isTable is false if the file is likelier a bare list.
func Values(f *source.File, noun string) (values []source.Value, r source.Reading, isTable bool, err error) {
	values, r, isTable, err = valuesOf(f, noun)
	if err == nil || f.Delimiter != "" {
		return values, r, isTable, err
	}
	// Decimal commas may have passed for the delimiter, as in "a 0,5". The tree's labels show the true one.
	other := f.Fresh()
	other.Delimiter = "space"
	if values, r, isTable, err := valuesOf(other, noun); isTable && err == nil {
		f.Notes = other.Notes
		return values, r, true, nil
	}
	return nil, r, isTable, err
}

func valuesOf(f *source.File, noun string) (values []source.Value, r source.Reading, isTable bool, err error) {
	g, err := parse(f)
	if err != nil {
		return nil, r, f.Columns != nil, err
	}
	if g.rows() == 0 || f.Columns == nil && !g.hasValueRows() {
		return nil, r, false, nil
	}
	t, err := g.valueLayout(noun)
	if err != nil {
		return nil, r, true, err
	}
	t.noteHeading()
	values, err = t.values()
	if _, swappedErr := t.swapped().values(); swappedErr == nil && f.Columns == nil {
		flag := t.Flag("columns") + " " + t.swapped().columnNumbers()
		if err != nil {
			err = source.Advise(err, "if the labels are in the other column, say "+flag)
		} else if t.from > 0 && !t.named {
			t.Notef(t.line(t.from-1), "both columns hold the tree's labels; %s reads them the other way round", flag)
		}
	}
	return values, t.describe(), true, err
}

// hasValueRows tells rows of a label and its number from a list that runs over several lines.
// There is such a row for each vertex, or else every row has two fields.
func (t *grid) hasValueRows() bool {
	n := t.On.Len()
	rows := table{grid: t}
	if t.rows() < n {
		return t.rows() > 1 && rows.all(func(row int) bool { return t.width(row) == 2 })
	}
	narrow := 0
	for row := t.rows() - n; row < t.rows(); row++ {
		if t.width(row) < 2 {
			narrow++
		}
	}
	return 2*narrow < n // a few numbers may be missing
}

// valueLayout finds the first row of data, and the columns of the label and the number.
func (t *grid) valueLayout(noun string) (table, error) {
	plain, byNumber := t.plainTable()
	if err := t.checkColumnsOption(); err != nil {
		return plain, err
	}
	if t.Columns != nil && !byNumber {
		named, ok := t.findHeader()
		if !ok {
			return plain, t.noSuchHeader()
		}
		return named.afterRowNames(), nil
	}
	plain.from = plain.valueHeading()
	if plain.dataRows() < 1 {
		return plain, t.Errorf(t.line(t.last()), "the table has no rows of data")
	}
	if byNumber {
		return plain, nil
	}
	return plain.withValueColumns(noun)
}

// valueHeading returns how many rows are titles or a header. The tree's size tells, unless
// those rows give a vertex a number. If rows are missing, a header is known by its words.
func (t table) valueHeading() int {
	switch t.Header {
	case "no":
		return 0
	case "yes":
		return max(t.statedHeading(), min(t.rows()-t.On.Len(), maxHeading))
	}
	spare := t.rows() - t.On.Len()
	for row := range min(t.rows(), maxHeading) {
		hasNumber := slices.ContainsFunc(t.texts(row), source.IsDecimal)
		givesValue := func(t table) bool { return t.HasVertex(t.label(row, 0)) && source.IsDecimal(t.label(row, 1)) }
		isData := givesValue(t) || t.width(row) == t.width(t.last()) && givesValue(t.swapped()) // but not "Run 2 of 3"
		if row < spare && isData || row >= spare && hasNumber {
			return row
		}
	}
	return 0
}

// hasShortHeader knows the header of R's write.table and of a printed data frame, which has no cell above the row names.
func (t table) hasShortHeader() bool {
	if t.from == 0 || t.dataRows() == 0 || t.width(t.from) != t.width(t.from-1)+1 {
		return false
	}
	return t.isQuoted(t.from, 0) || t.delimiter != "," && t.isNumbered() // "1,0,5" may have a decimal comma
}

func (t table) afterRowNames() table {
	if t.hasShortHeader() {
		return t.afterIndex()
	}
	return t
}

// valueHeader returns a name for each column. Without a header, they are empty.
func (t table) valueHeader() []string {
	width := t.width(t.from)
	for row := t.from; row < min(t.rows(), t.from+source.SampleLines); row++ {
		width = max(width, t.width(row))
	}
	var header []string
	switch {
	case t.hasShortHeader():
		header = append([]string{""}, t.texts(t.from-1)...)
	case t.from > 0 && (t.width(t.from-1) == width || t.delimiter != blanks && t.width(t.from-1) > 1):
		header = t.texts(t.from - 1)
	case t.from == 0 && len(t.caption) == width && findColumn(columnNames(t.caption), labelNames...) >= 0: // as numpy.savetxt writes it
		header = t.caption
	default:
		header = make([]string, width)
	}
	return columnNames(header[:min(len(header), recordWidth)])
}

// withValueColumns picks the columns by their names, and where those leave a choice, by what they hold.
func (t table) withValueColumns(noun string) (table, error) {
	names := t.valueHeader()
	value := valueColumn(names, noun)
	label := t.labelColumn(names, value)
	t.named = findColumn(names, labelNames...) >= 0
	if value < 0 || value == label {
		var numbers []int
		for column := range names {
			if column != label && (len(names) == 2 || !isRowNames(names, column) && source.IsDecimal(t.text(t.last(), column))) {
				numbers = append(numbers, column)
			}
		}
		if len(numbers) != 1 {
			return t, t.Errorf(t.line(t.from), "which column holds the %ss? Name those of the label and the number, as in %s %d,%d", noun, t.Flag("columns"), label+1, len(names))
		}
		value = numbers[0]
	}
	t.columns = [2]int{label, value}
	return t, nil
}

// isRowNames knows the column without a name that pandas and R write before two others.
func isRowNames(names []string, column int) bool {
	return column == 0 && len(names) > 2 && names[0] == "" && names[1] != ""
}

// valueColumn returns the column that is named for the noun, or else the only one that is named for values, or -1.
func valueColumn(names []string, noun string) int {
	endingIn := func(words ...string) (columns []int) {
		for column, name := range names {
			if slices.ContainsFunc(words, func(word string) bool { return strings.HasSuffix(strings.TrimSuffix(name, "s"), word) }) {
				columns = append(columns, column)
			}
		}
		return columns
	}
	columns, others := endingIn(noun), endingIn(valueNames...)
	isTreap := noun == "key" && others != nil && findColumn(names, labelNames...) < 0 // "key,priority"
	if columns == nil || isTreap {
		columns = others
	}
	if columns == nil {
		columns = endingIn("key")
	}
	if len(columns) != 1 {
		return -1
	}
	return columns[0]
}

// recordWidth is how many columns are searched for labels and numbers.
const recordWidth = 1000

// labelColumn returns the first column that is named for labels and holds them. Without
// such a name, it is the first that holds labels. But numbers in a later column may be
// labels by chance, so only text counts there.
func (t table) labelColumn(names []string, value int) int {
	holdsLabels := func(column int) bool { return t.all(func(row int) bool { return t.HasVertex(t.text(row, column)) }) }
	var candidates []int
	for _, name := range labelNames {
		if column := slices.Index(names, name); column >= 0 {
			candidates = append(candidates, column)
		}
	}
	if candidates == nil {
		for column := range names {
			isText := !source.IsDecimal(t.text(t.last(), column))
			onlyNumbersRows := isRowNames(names, column) && value < 0 && !isText // as under ",x,y"
			if column != value && !onlyNumbersRows && (candidates == nil || isText) {
				candidates = append(candidates, column)
			}
		}
		if value == 0 { // the name may mislead, as under "key,count"
			candidates = append(candidates, 0)
		}
	}
	return candidates[max(0, slices.IndexFunc(candidates, holdsLabels))]
}

// values returns the numbers in the order of the rows, if each vertex has just one.
func (t table) values() ([]source.Value, error) {
	values := make([]source.Value, 0, t.dataRows())
	hasRow := make([]bool, t.On.Len())
	hasCSVHeader := t.delimiter == "," && t.from > 0 && t.width(t.from-1) > 1 && !t.hasShortHeader()
	for row := t.from; row < t.rows(); row++ {
		label, number, line := t.label(row, 0), t.label(row, 1), t.line(row)
		v, ok := t.Lookup(label)
		if !ok { // 7.0, from a table of floats
			v, ok = t.Lookup(source.PlainNumber(label))
		}
		switch {
		case !ok:
			return nil, t.Errorf(line, "%s is no vertex of the tree", source.Excerpt(label))
		case hasRow[v]:
			return nil, t.Errorf(line, "vertex %s already has a row", source.Excerpt(label))
		case !source.IsDecimal(number):
			return nil, t.Errorf(line, "%s is no number", source.Excerpt(number))
		case hasCSVHeader && t.width(row) > t.width(t.from-1):
			return nil, t.Errorf(line, "the row has more fields than the header; quote a number that has a decimal comma")
		}
		hasRow[v] = true
		values = append(values, source.Value{Vertex: int32(v), Line: int32(line), Text: number})
	}
	if v := slices.Index(hasRow, false); v >= 0 {
		return nil, t.Errorf(0, "vertex %s has no row", source.Excerpt(t.On.Label(v)))
	}
	return values, nil
}
