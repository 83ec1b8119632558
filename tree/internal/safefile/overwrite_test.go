package safefile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"testing/iotest"
)

const old = "the old content"

// oldFile makes a file in a new directory.
func oldFile(t *testing.T) (name string) {
	name = filepath.Join(t.TempDir(), "f")
	if err := os.WriteFile(name, []byte(old), 0o640); err != nil {
		t.Fatal(err)
	}
	return name
}

// A copy that ends early, as on a full disk, must leave the old content.
func TestOverwriteLosesNothing(t *testing.T) {
	for _, content := range []string{"", "new", "new content that is longer than the old"} {
		for _, end := range []error{io.EOF, syscall.ENOSPC} {
			name := oldFile(t)
			f, err := os.OpenFile(name, os.O_RDWR, 0)
			if err != nil {
				t.Fatal(err)
			}
			err = overwrite(f, io.MultiReader(strings.NewReader(content), iotest.ErrReader(end)))
			f.Close()
			want, wantErr := old, end
			if end == io.EOF {
				want, wantErr = content, nil
			}
			if got, _ := os.ReadFile(name); string(got) != want || !errors.Is(err, wantErr) {
				t.Errorf("%q, then %v: got %q and %v", content, end, got, err)
			}
			if left, _ := os.ReadDir(filepath.Dir(name)); len(left) != 1 {
				t.Errorf("%q, then %v: %v are left", content, end, left)
			}
		}
	}
}

// A peek is an empty reader that runs a function when it is reached.
type peek func()

func (p peek) Read([]byte) (int, error) {
	p()
	return 0, io.EOF
}

// What is on the disk in the middle of the copy is what a killed process leaves.
func TestOldContentIsKeptUntilTheEnd(t *testing.T) {
	name := oldFile(t)
	f, err := os.OpenFile(name, os.O_RDWR, 0)
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	var kept []byte
	look := peek(func() {
		if backups, _ := filepath.Glob(name + ".old-*"); len(backups) == 1 {
			kept, _ = os.ReadFile(backups[0])
		}
	})
	if err := overwrite(f, io.MultiReader(strings.NewReader("new"), look)); err != nil || string(kept) != old {
		t.Errorf("got %v, and the copy held %q", err, kept)
	}
}

// After a loss of power, the copy must have its name if the file has changed.
func TestCopyIsOnTheDiskBeforeTheFileChanges(t *testing.T) {
	name := oldFile(t)
	f, err := os.OpenFile(name, os.O_RDWR, 0)
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	var backups []string
	var content []byte
	defer func(original func(string)) { syncDir = original }(syncDir)
	syncDir = func(dir string) {
		backups, _ = filepath.Glob(filepath.Join(dir, "f.old-*"))
		content, _ = os.ReadFile(name)
	}
	if err := overwrite(f, strings.NewReader("new")); err != nil || len(backups) != 1 || string(content) != old {
		t.Errorf("got %v; the directory is synced with the copies %v, and the content %q", err, backups, content)
	}
}
