//go:build !unix

package format

import (
	"io/fs"
	"os"
)

func takePlaceOf(*os.File, fs.FileInfo) bool { return true }
