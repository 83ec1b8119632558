// Package fuzz tests code for search trees on trees with Go's fuzzer, and with the
// property-testing library rapid.
//
// A search tree on a tree T (an STT; also elimination tree) has any vertex of T as its
// root, and STTs on the parts that remain as its subtrees. Describe your code as a
// subject of package checks, such as a [checks.Builder], which makes an STT, or a
// [checks.Checker], which recognises one. Then one line makes it a fuzz target or a property:
//
//	func FuzzMine(f *testing.F) { fuzz.Target(f, mine) } // go test -fuzz FuzzMine
//	func TestMine(t *testing.T) { fuzz.Check(t, mine) }
//
// The right answers come from the judges of package checks, so there is nothing to
// assert. A failure is shrunk to a small case, and saved in testdata/sttcheck.
//
// [TargetWith] and [CheckWith] take options, such as PathsOnly.
// [checks.Test] is the third driver, and the only one with large cases.
//
// For properties of your own, [Trees], [STTs] and the other generators draw trees, and
// valid or nearly valid STTs on them.
package fuzz
