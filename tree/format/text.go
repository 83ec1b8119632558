package format

import (
	"bytes"
	"compress/gzip"
	"io"
	"iter"
	"os"
	"strings"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// load unpacks and decodes the input. All formats share it.
func (s *source) load(r io.Reader) error {
	data, err := s.readAll(r)
	if err == nil && bytes.HasPrefix(data, []byte("\x1f\x8b")) {
		data, err = s.gunzip(data)
	}
	if err != nil {
		return err
	}
	switch {
	case bytes.HasPrefix(data, []byte("\x89STT")):
		return s.errorf(0, "this is an encoded STT; sttcheck decode turns it into text")
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return s.errorf(0, "this is a zip archive or a workbook; unpack it, or save it as CSV")
	}
	if data, err = s.decode(data); err != nil {
		return err
	}
	text := unsafe.String(unsafe.SliceData(data), len(data)) // data is not used again
	text = strings.TrimSuffix(strings.TrimLeft(text, "\ufeff"), "\x1a")
	if strings.HasSuffix(text, "\x00") { // find -print0
		text = strings.ReplaceAll(text, "\x00", "\n")
	} else if !strings.Contains(text, "\n") {
		text = strings.ReplaceAll(text, "\r", "\n")
	}
	s.text = text
	if valid := utf8.ValidString(text); !valid || len(text) > s.MaxLine {
		number := 0
		for line := range strings.Lines(text) {
			if number++; len(line) > s.MaxLine {
				return s.errorf(number, "the line is over the limit of %d bytes; --max-line raises it", s.MaxLine)
			}
			if !valid && !utf8.ValidString(line) {
				return s.errorf(number, "the text is not UTF-8; name its encoding, as in %s windows-1252", s.flag("encoding"))
			}
		}
	}
	if strings.TrimSpace(text) == "" {
		return s.errorf(0, "the file is empty")
	}
	return nil
}

func (s *source) tooLarge() error {
	return s.errorf(0, "the data is over the limit of %d bytes; --max-bytes raises it", s.MaxBytes)
}

func (s *source) readAll(r io.Reader) ([]byte, error) {
	var buf bytes.Buffer
	if f, ok := r.(*os.File); ok {
		if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
			if info.Size() > int64(s.MaxBytes) {
				return nil, s.tooLarge()
			}
			buf.Grow(int(min(info.Size(), 1<<30)) + bytes.MinRead)
		}
	}
	if _, err := buf.ReadFrom(io.LimitReader(r, int64(s.MaxBytes))); err != nil {
		return nil, s.errorf(0, "%v", err)
	}
	if n, _ := io.CopyN(io.Discard, r, 1); n > 0 {
		return nil, s.tooLarge()
	}
	return buf.Bytes(), nil
}

// gunzip measures first, so that a bomb is refused before it takes any memory.
func (s *source) gunzip(packed []byte) ([]byte, error) {
	var size int64
	z, err := gzip.NewReader(bytes.NewReader(packed))
	if err == nil {
		size, err = io.Copy(io.Discard, io.LimitReader(z, min(int64(s.MaxBytes), 1<<62)+1))
	}
	if err != nil {
		return nil, s.errorf(0, "damaged gzip data: %v", err)
	}
	if size > int64(s.MaxBytes) {
		return nil, s.tooLarge()
	}
	data := make([]byte, size)
	if err = z.Reset(bytes.NewReader(packed)); err == nil {
		_, err = io.ReadFull(z, data)
	}
	return data, err
}

// decode converts to UTF-8. A byte-order mark overrides the named encoding.
func (s *source) decode(data []byte) ([]byte, error) {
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
	case starts("\xff\xfe"), s.Encoding == "" && zeros(1) && data[len(data)-1] != '\n':
		e = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), s.Encoding == "" && zeros(0):
		e = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case s.Encoding == "":
		return data, nil
	default:
		var err error
		if e, err = htmlindex.Get(s.Encoding); err != nil {
			return nil, s.errorf(0, "unknown encoding %q", s.Encoding)
		}
		if unit = 1; e == unicode.UTF8 {
			return data, nil
		}
	}
	if len(data)%unit != 0 {
		return nil, s.errorf(0, "the UTF-%d text ends inside a character", 8*unit)
	}
	out, err := e.NewDecoder().Bytes(data)
	if err != nil {
		return nil, s.errorf(0, "%v", err)
	}
	if i := bytes.IndexRune(out, utf8.RuneError); i >= 0 {
		return nil, s.errorf(1+bytes.Count(out[:i], []byte("\n")), "a character is not valid in the file's encoding")
	}
	return out, nil
}

// lines yields each line that is not blank, trimmed, with its number.
func (s *source) lines() iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		number := 0
		for line := range strings.Lines(s.text) {
			number++
			if line = strings.TrimSpace(line); line != "" && !yield(number, line) {
				return
			}
		}
	}
}

// excerpt shortens and quotes input for a message.
func excerpt(text string) string {
	if len(text) > 60 {
		text = strings.ToValidUTF8(text[:60], "") + "…"
	}
	return quote(text)
}
