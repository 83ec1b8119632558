package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"hash/crc32"
	"strings"
)

// The kinds of mutant.
const (
	swapped  = "token"  // an operator or a constant is its neighbour
	narrowed = "narrow" // an integer passes through 16 bits
	sized    = "size"   // a loop ends early, or a branch is not taken, on large inputs only
)

// A mutant is one change to one file.
type mutant struct {
	kind, file   string
	line, column int
	what         string
	edits        []edit // from the last in the file to the first
}

// An edit replaces the bytes from..to-1.
type edit struct {
	from, to int
	text     string
}

// name identifies the mutant for as long as its file stays the same.
func (m mutant) name() string { return fmt.Sprintf("%s:%d:%d:%s", m.file, m.line, m.column, m.kind) }

func (m mutant) apply(source string) string {
	for _, e := range m.edits {
		source = source[:e.from] + e.text + source[e.to:]
	}
	if m.kind == narrowed {
		source += "\nfunc narrowed[T ~int | ~int32 | ~int64 | ~uint32](x T) T { return T(int16(x)) }\n"
	}
	return source
}

var swaps = map[string]string{
	"<": "<=", "<=": "<", ">": ">=", ">=": ">", "==": "!=", "!=": "==", "&&": "||", "||": "&&",
	"+": "-", "-": "+", "+=": "-=", "-=": "+=", "++": "--", "--": "++", "<<": ">>", ">>": "<<",
	"0": "1", "1": "0", "2": "3", "min": "max", "max": "min", "true": "false", "false": "true",
}

// A finder collects the mutants of a file. It knows no types, so some do not compile.
type finder struct {
	name    string
	file    *token.File
	isSmall string // a test of the current function's input, if it has one, but for the limit
	mutants []mutant
}

func mutantsOf(name, source string) ([]mutant, error) {
	files := token.NewFileSet()
	parsed, err := parser.ParseFile(files, name, source, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	f := &finder{name: name, file: files.File(parsed.Pos())}
	for _, declaration := range parsed.Decls {
		f.isSmall = sizeIn(declaration)
		ast.Inspect(declaration, func(node ast.Node) bool { f.visit(node); return true })
	}
	return f.mutants, nil
}

func (f *finder) visit(node ast.Node) {
	switch n := node.(type) {
	case *ast.BinaryExpr:
		f.swap(n.OpPos, n.Op.String())
	case *ast.IncDecStmt:
		f.swap(n.TokPos, n.Tok.String())
	case *ast.BasicLit:
		f.swap(n.Pos(), n.Value)
	case *ast.Ident:
		f.swap(n.Pos(), n.Name)
	case *ast.AssignStmt:
		f.swap(n.TokPos, n.Tok.String())
		for _, value := range n.Rhs {
			f.narrow(value)
		}
	case *ast.ForStmt:
		f.cutShort(n, n.Body)
	case *ast.RangeStmt:
		f.cutShort(n, n.Body)
	case *ast.IfStmt:
		if limit := f.limit(n.Pos()); f.isSmall != "" {
			f.add(sized, n.Pos(), fmt.Sprintf("not taken above %d", limit),
				f.insert(n.Cond.End(), fmt.Sprintf(") && (%s <= %d)", f.isSmall, limit)), f.insert(n.Cond.Pos(), "("))
		}
	}
}

func (f *finder) add(kind string, at token.Pos, what string, edits ...edit) {
	position := f.file.Position(at)
	f.mutants = append(f.mutants, mutant{kind, f.name, position.Line, position.Column, what, edits})
}

func (f *finder) insert(at token.Pos, text string) edit {
	return edit{f.file.Offset(at), f.file.Offset(at), text}
}

func (f *finder) swap(at token.Pos, old string) {
	if other, ok := swaps[old]; ok {
		f.add(swapped, at, old+" to "+other, edit{f.file.Offset(at), f.file.Offset(at) + len(old), other})
	}
}

func (f *finder) narrow(value ast.Expr) {
	switch value.(type) {
	case *ast.BinaryExpr, *ast.IndexExpr, *ast.CallExpr, *ast.SelectorExpr:
		f.add(narrowed, value.Pos(), "in 16 bits", f.insert(value.End(), ")"), f.insert(value.Pos(), "narrowed("))
	}
}

func (f *finder) cutShort(loop ast.Node, body *ast.BlockStmt) {
	limit := f.limit(loop.Pos())
	f.add(sized, loop.Pos(), fmt.Sprintf("ends after %d rounds", limit),
		f.insert(body.Lbrace+1, fmt.Sprintf("if mutantRounds++; mutantRounds > %d { break };", limit)),
		f.insert(loop.Pos(), "mutantRounds := 0; "))
}

// limit picks the size above which a mutant acts, the same each time.
func (f *finder) limit(at token.Pos) int {
	limits := []int{1 << 8, 1 << 13, 1 << 16}
	return limits[crc32.ChecksumIEEE([]byte(f.file.Position(at).String()))%uint32(len(limits))]
}

// sizeIn finds the first parameter that is a tree, a case or an STT.
func sizeIn(declaration ast.Decl) string {
	function, ok := declaration.(*ast.FuncDecl)
	if !ok {
		return ""
	}
	var parameters []*ast.Field
	if function.Recv != nil {
		parameters = append(parameters, function.Recv.List...)
	}
	for _, parameter := range append(parameters, function.Type.Params.List...) {
		var typeName strings.Builder
		ast.Inspect(parameter.Type, func(node ast.Node) bool {
			if part, ok := node.(*ast.Ident); ok {
				typeName.WriteString("." + part.Name)
			}
			return true
		})
		if form, ok := sizeForms[typeName.String()]; ok && len(parameter.Names) > 0 {
			return fmt.Sprintf(form, parameter.Names[0].Name)
		}
	}
	return ""
}

// lenOrNil spares a nil pointer, on which the mutant would only kill itself.
const lenOrNil = "%[1]s == nil || %[1]s.Len()"

var sizeForms = map[string]string{
	".Tree": lenOrNil, ".tree.Tree": lenOrNil, ".Case": lenOrNil, ".oracle.Case": lenOrNil,
	".STT": "len(%s)", ".tree.STT": "len(%s)", ".Ordered": "len(%s.Place)", ".tree.Ordered": "len(%s.Place)",
}
