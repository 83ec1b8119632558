package safefile

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"time"
)

// writeLocked is for a file that cannot be replaced. It lets write fill a scratch file,
// and copies that into the target, which other writers must wait for meanwhile.
func writeLocked(target string, scratch *os.File, write func(io.Writer) error) error {
	f, err := os.OpenFile(target, os.O_RDWR, 0)
	if err != nil {
		return err
	}
	defer f.Close() // which releases the lock
	if !lock(f, lockWait) {
		return &fs.PathError{Op: "lock", Path: target, Err: errors.New("another program holds a lock on it")}
	}
	if err := write(scratch); err != nil {
		return err
	}
	return overwrite(f, whole(scratch))
}

// lockWait is short of forever, since the holder of the lock may be waiting for us.
const lockWait = 30 * time.Second

// lock waits for the lock on a file, and returns false if the time runs out.
func lock(f *os.File, wait time.Duration) bool {
	for deadline := time.Now().Add(wait); !tryLock(f); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			return false
		}
	}
	return true
}

// overwrite gives a file new content, or else its old content back. Until one of them
// is whole, a copy of the old content stays beside the file, in case the process is killed.
func overwrite(f *os.File, content io.Reader) error {
	backup, err := backUp(f)
	if err != nil {
		return err
	}
	if err = fill(f, content); err != nil {
		if restoreErr := restore(f, backup); restoreErr != nil {
			return fmt.Errorf("%v; the old content is in %s", err, backup)
		}
	}
	return cmp.Or(err, os.Remove(backup))
}

// backUp copies a file to NAME.old-XXXXXXXX. The copy gets that name only once it is whole.
func backUp(f *os.File) (backup string, err error) {
	temporary, err := createBeside(f.Name(), private)
	if err != nil {
		return "", err
	}
	defer discard(temporary)
	if _, err := io.Copy(temporary, whole(f)); err != nil {
		return "", err
	}
	dir, base := filepath.Split(f.Name())
	backup = fmt.Sprintf("%s%.50s.old-%.8s", dir, base, rand.Text()) // within the limit on a name's length
	if err := moveTo(backup, temporary); err != nil {
		return "", err
	}
	syncDir(dir + ".")
	return backup, nil
}

// syncDir puts the names in a directory on the disk, where the system allows it: Windows and
// some file systems do not, nor does a directory that cannot be read. A test replaces it.
var syncDir = func(name string) {
	if dir, err := os.Open(name); err == nil {
		_ = dir.Sync()
		dir.Close()
	}
}

func restore(f *os.File, backup string) error {
	old, err := os.Open(backup)
	if err != nil {
		return err
	}
	defer old.Close()
	return fill(f, old)
}

// fill cuts the file only at the end, so the old content keeps its room on a full disk.
func fill(f *os.File, content io.Reader) error {
	size, err := io.Copy(io.NewOffsetWriter(f, 0), content)
	if err == nil {
		err = f.Sync() // a full disk may show only now
	}
	if err != nil {
		return err
	}
	return errors.Join(f.Truncate(size), f.Sync())
}

// whole reads a file from its start, wherever its offset is.
func whole(f *os.File) io.Reader { return io.NewSectionReader(f, 0, math.MaxInt64) }
