package gotest

import (
	"archive/zip"
	"bytes"
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"
)

// The line of the manual must leave a module that builds. The proxy is a directory with this
// checkout, and then the download cache, which has all that it depends on.
func TestGoGet(t *testing.T) {
	t.Parallel()
	skipUnlessSlow(t, "it builds everything anew")
	const module, version = "github.com/sttcheck/sttcheck", "v0.0.1"
	root, proxy, dir := os.DirFS("../../.."), t.TempDir(), t.TempDir()
	var archive bytes.Buffer
	files := zip.NewWriter(&archive)
	must(0, fs.WalkDir(root, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || name == ".git" && entry.IsDir() {
			return cmp.Or(err, fs.SkipDir)
		}
		if entry.Type().IsRegular() && !strings.Contains(name, "testdata/") {
			_, err = must(files.Create(module + "@" + version + "/" + name)).Write(must(fs.ReadFile(root, name)))
		}
		return err
	}))
	must(0, files.Close())
	must(0, os.CopyFS(proxy+"/"+module+"/@v", fstest.MapFS{
		"list":            {Data: []byte(version)},
		version + ".info": {Data: fmt.Appendf(nil, `{"Version": %q}`, version)},
		version + ".mod":  {Data: must(fs.ReadFile(root, "go.mod"))},
		version + ".zip":  {Data: archive.Bytes()},
	}))
	must(0, os.CopyFS(dir, os.DirFS("testdata/user")))
	line := regexp.MustCompile(`(?m)^go get .*$`).Find(must(fs.ReadFile(root, "docs/testing.md")))
	downloads := strings.TrimSpace(string(must(exec.Command("go", "env", "GOMODCACHE").Output()))) + "/cache/download"
	runIn(t, dir, "", "env", "GOPROXY=file://"+proxy+",file://"+downloads, "GOSUMDB=off", "GOFLAGS=-modcacherw", "GOMODCACHE="+t.TempDir(),
		"sh", "-c", "go mod init user && "+string(line)+" && go test -vet=off -run TestMine").want(false, "PASS")
}
