package main

import (
	"encoding/binary"
	"errors"
	"hash/crc32"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sttcheck/sttcheck/succinct"
)

// verify must find out a forged byte, and the queries must refuse a damaged one.
func TestForgedFile(t *testing.T) {
	file, err := os.ReadFile("../../succinct/testdata/v2/samples.search-index.stt")
	if err != nil {
		t.Fatal(err)
	}
	name, end := filepath.Join(t.TempDir(), "a.stt"), len(file)-4
	refused := func(want string, args ...string) {
		t.Helper()
		if err := os.WriteFile(name, file, 0o666); err != nil {
			t.Fatal(err)
		}
		root := newRoot()
		root.SetArgs(append([]string{args[0], name}, args[1:]...))
		if err := root.Execute(); !errors.Is(err, succinct.ErrDamaged) || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %s", args, err, want)
		}
	}
	seal := func() { binary.LittleEndian.PutUint32(file[end:], crc32.ChecksumIEEE(file[:end])) }

	file[end-1] ^= 1 // a sample that no query needs
	refused("a.stt: the data is damaged: the checksum does not match", "access", "1")
	seal()
	refused(`the part "search-index" is not what is written`, "verify")
	refused(`the part "search-index" is not what is written`, "decode")

	clear(file[80:700]) // the tree's parentheses
	seal()
	refused("a.stt", "access")
	refused("a.stt", "search", "7")
}
