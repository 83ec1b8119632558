package source

import "strings"

// A Value is the number that a file gives a vertex, such as its key or its level.
type Value struct {
	Vertex int32
	Line   int32
	Text   string
}

var decimal = Pattern{Expr: `^[+-]?(\d+[.,]?\d*|\.\d+)([eE][+-]?\d{1,4})?$`}

// IsDecimal tells whether a text is an integer of any size, or a number such as -2.5, 1e-9 or 0,5.
func IsDecimal(text string) bool { return IsInteger(text) || decimal.Matches(text) }

// thousands is a number in which the comma could also group digits.
var thousands = Pattern{Expr: `^[+-]?[1-9]\d{0,2},\d{3}$`}

// UsePoints writes decimal commas as points. It refuses commas that could as well group
// digits, if that could change the order: 1,200 beside 950.
func (f *File) UsePoints(values []Value) error {
	var first *Value // with a comma
	commas, groups, hasPoint := 0, 0, false
	for i, v := range values {
		hasPoint = hasPoint || strings.Contains(v.Text, ".")
		if !strings.Contains(v.Text, ",") {
			continue
		}
		if commas++; first == nil {
			first = &values[i]
		}
		if thousands.Matches(v.Text) {
			groups++
		}
	}
	if first == nil {
		return nil
	}
	if hasPoint || groups == commas && commas < len(values) {
		return f.Errorf(int(first.Line), "is the comma in %s a decimal one, or does it group digits? Write numbers without commas", Excerpt(first.Text))
	}
	f.Notef(int(first.Line), "read the comma in numbers such as %s as a decimal point", Excerpt(first.Text))
	for i := range values {
		values[i].Text = strings.Replace(values[i].Text, ",", ".", 1)
	}
	return nil
}

// ellipsis stands between two numbers where NumPy, pandas or Julia has left entries out.
var ellipsis = Pattern{Expr: `(?m)^[^#%"\n]*\d[.\])]*,?\s+(\.\.\.?|…|⋮)[\s,.⋮]+[\[(]*-?\d`}

// CheckWhole returns an error if the file is a list that was shortened for printing.
// A label may be dots too, so it is only for a file that was refused.
func (f *File) CheckWhole() error {
	match := ellipsis.Regexp().FindStringSubmatchIndex(Clip(f.Text))
	if match == nil {
		return nil
	}
	line, dots := f.Above+1+strings.Count(f.Text[:match[2]], "\n"), f.Text[match[2]:match[3]]
	return f.Errorf(line, "the list was shortened for printing, and %s stands for entries that are left out; write all of it, in NumPy with tolist or savetxt", dots)
}
