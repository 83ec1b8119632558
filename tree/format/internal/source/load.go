package source

import (
	"bytes"
	"compress/gzip"
	"io"
	"os"
	"strings"
	"sync"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// binaries are the files that are known by their first bytes to be no text.
var binaries = []struct{ magic, what string }{
	{"\x89STT", "an encoded STT; sttcheck decode turns it into text"},
	{"PK\x03\x04", "a zip archive or a workbook; unpack it, or save it as CSV"},
	{"\xfd7zXZ", "packed with xz; unpack it"},
	{"\x28\xb5\x2f\xfd", "packed with zstd; unpack it"},
	{"BZh91AY&SY", "packed with bzip2; unpack it"},
	{"\x93NUMPY", "a NumPy array; numpy.savetxt writes it as text"},
	{"MATLAB 5.0 MAT", "a MAT-file; writematrix writes an array as text"},
	{"X\n\x00\x00\x00", "an R object; write.csv writes it as text"},
}

// Load unpacks and decodes the input, and makes it the file's text.
func (f *File) Load(r io.Reader) error {
	f.numbering = sync.OnceValues(func() ([]int32, int) { return numbering(f.On) })
	data, err := f.readAll(r)
	if err == nil && bytes.HasPrefix(data, []byte("\x1f\x8b")) {
		data, err = f.gunzip(data)
	}
	if err != nil {
		return err
	}
	for _, b := range binaries {
		if bytes.HasPrefix(data, []byte(b.magic)) {
			return f.Errorf(0, "this is %s", b.what)
		}
	}
	if data, err = f.decode(data); err != nil {
		return err
	}
	text := unsafe.String(unsafe.SliceData(data), len(data)) // data is not used again
	text = strings.TrimSuffix(strings.TrimLeft(text, "\ufeff"), "\x1a")
	if strings.HasSuffix(text, "\x00") { // find -print0
		text = strings.ReplaceAll(text, "\x00", "\n")
	} else if !strings.Contains(text, "\n") {
		text = strings.ReplaceAll(text, "\r", "\n")
	}
	f.Text = text
	if valid := utf8.ValidString(text); !valid || len(text) > f.MaxLine {
		number := 0
		for line := range strings.Lines(text) {
			if number++; len(line) > f.MaxLine {
				return f.Errorf(number, "the line is over the limit of %d bytes; --max-line raises it", f.MaxLine)
			}
			if !valid && !utf8.ValidString(line) {
				return f.Errorf(number, "the text is not UTF-8; name its encoding, as in %s windows-1252", f.Flag("encoding"))
			}
		}
	}
	if strings.TrimSpace(text) == "" {
		return f.Errorf(0, "the file is empty")
	}
	if numpyList.Matches(Clip(text)) {
		f.Text = numpyScalar.Regexp().ReplaceAllString(text, "$1$2") // np.int64(2) becomes 2
	}
	return nil
}

var (
	// numpyList is a Python literal with NumPy 2's scalars, after any title. With double quotes or other
	// delimiters it would be JSON or a table, in which such a scalar is a label.
	numpyList   = Pattern{Expr: `^([^"\t;|]*[\n=:])? *[\[({][^"\t;|]*\b(np|numpy)\.[^"\t;|]*$`}
	numpyScalar = Pattern{Expr: `([\[({,:]\s*)(?:np|numpy)\.(?:u?int\w*|u?longlong|float\d+|str_)\(([^(),\s]+|'[^'\n]*')\)`}
)

func (f *File) tooLarge() error {
	return f.Errorf(0, "the data is over the limit of %d bytes; --max-bytes raises it", f.MaxBytes)
}

// zeroStart is how /dev/zero starts, and no text in any encoding.
const zeroStart = "\x00\x00\x00\x00\x00\x00\x00\x00"

func (f *File) readAll(r io.Reader) ([]byte, error) {
	var buf bytes.Buffer
	if file, ok := r.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			if info.Size() > int64(f.MaxBytes) {
				return nil, f.tooLarge()
			}
			buf.Grow(int(min(info.Size(), 1<<30)) + bytes.MinRead)
		}
	}
	limited := io.LimitReader(r, int64(f.MaxBytes))
	_, err := buf.ReadFrom(io.LimitReader(limited, int64(len(zeroStart))))
	if buf.String() == zeroStart {
		return nil, f.Errorf(0, "this is no text: it starts with bytes that are all zero")
	}
	if err == nil && buf.Len() == len(zeroStart) { // else it has ended
		_, err = buf.ReadFrom(limited)
	}
	if err != nil {
		return nil, f.Errorf(0, "%v", err)
	}
	if n, _ := io.CopyN(io.Discard, r, 1); n > 0 {
		return nil, f.tooLarge()
	}
	return buf.Bytes(), nil
}

// gunzip measures first, so that a bomb is refused before it takes any memory.
func (f *File) gunzip(packed []byte) ([]byte, error) {
	var size int64
	z, err := gzip.NewReader(bytes.NewReader(packed))
	if err == nil {
		size, err = io.Copy(io.Discard, io.LimitReader(z, min(int64(f.MaxBytes), 1<<62)+1))
	}
	if err != nil {
		return nil, f.Errorf(0, "damaged gzip data: %v", err)
	}
	if size > int64(f.MaxBytes) {
		return nil, f.tooLarge()
	}
	data := make([]byte, size)
	if err = z.Reset(bytes.NewReader(packed)); err == nil {
		_, err = io.ReadFull(z, data)
	}
	return data, err
}

// decode converts to UTF-8. A byte-order mark overrides the named encoding.
func (f *File) decode(data []byte) ([]byte, error) {
	var e encoding.Encoding
	starts := func(prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }
	zeros := func(i int) bool { return len(data) >= 4 && data[i] == 0 && data[i+2] == 0 && data[1-i] != 0 }
	unit := 2
	switch {
	case starts("\xef\xbb\xbf"):
		return data, nil
	case starts("\xff\xfe\x00\x00"):
		e, unit = utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), 4
	case starts("\x00\x00\xfe\xff"):
		e, unit = utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), 4
	case starts("\xff\xfe"), f.Encoding == "" && zeros(1) && data[len(data)-1] != '\n':
		e = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), f.Encoding == "" && zeros(0):
		e = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case f.Encoding == "":
		return data, nil
	default:
		var err error
		if e, err = htmlindex.Get(f.Encoding); err != nil {
			return nil, f.Errorf(0, "unknown encoding %q", f.Encoding)
		}
		if unit = 1; e == unicode.UTF8 {
			return data, nil
		}
	}
	if len(data)%unit != 0 {
		return nil, f.Errorf(0, "the UTF-%d text ends inside a character", 8*unit)
	}
	out, err := e.NewDecoder().Bytes(data)
	if err != nil {
		return nil, f.Errorf(0, "%v", err)
	}
	if i := bytes.IndexRune(out, utf8.RuneError); i >= 0 {
		return nil, f.Errorf(1+bytes.Count(out[:i], []byte("\n")), "a character is not valid in the file's encoding")
	}
	return out, nil
}
