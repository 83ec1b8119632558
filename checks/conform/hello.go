package conform

import (
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
)

// unknownKeys describes the keys of a reply to hello that mean nothing. A promise
// under a misspelt key would otherwise seem to have been checked.
func unknownKeys(line []byte) []string {
	return unknownIn(line, reflect.TypeFor[hello](), "hello")
}

// unknownIn compares a JSON object with the struct that reads it, and each list of
// offers in it with its own.
func unknownIn(text []byte, reader reflect.Type, where string) (warnings []string) {
	var object map[string]json.RawMessage
	_ = json.Unmarshal(text, &object) // it has been read once already
	for _, key := range slices.Sorted(maps.Keys(object)) {
		field, known := fieldFor(reader, key, strings.EqualFold) // as package json matches them
		if !known {
			warnings = append(warnings, fmt.Sprintf("%s: the unknown key %.80q is ignored%s", where, key, suggestion(reader, key)))
		} else if field.Type.Kind() == reflect.Slice && field.Type.Elem().Kind() == reflect.Struct {
			var offers []json.RawMessage
			_ = json.Unmarshal(object[key], &offers)
			for i, offer := range offers {
				warnings = append(warnings, unknownIn(offer, field.Type.Elem(), fmt.Sprintf("%s: %s[%d]", where, key, i))...)
			}
		}
	}
	return warnings
}

func keyOf(field reflect.StructField) string {
	key, _, _ := strings.Cut(field.Tag.Get("json"), ",")
	return key
}

func fieldFor(reader reflect.Type, key string, same func(a, b string) bool) (reflect.StructField, bool) {
	for field := range reader.Fields() {
		if same(keyOf(field), key) {
			return field, true
		}
	}
	return reflect.StructField{}, false
}

// suggestion names the key that was probably meant, or else all that are known.
func suggestion(reader reflect.Type, key string) string {
	bare := func(key string) string { return strings.ToLower(strings.NewReplacer("_", "", "-", "").Replace(key)) }
	if field, ok := fieldFor(reader, key, func(known, key string) bool {
		return strings.TrimSuffix(bare(known), "s") == strings.TrimSuffix(bare(key), "s")
	}); ok {
		return fmt.Sprintf("; did you mean %q?", keyOf(field))
	}
	var known []string
	for field := range reader.Fields() {
		known = append(known, keyOf(field))
	}
	return "; the keys are " + strings.Join(known, ", ")
}
