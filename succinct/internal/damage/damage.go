// Package damage holds the error that every decoder reports.
package damage

import (
	"errors"
	"fmt"
)

// Err is succinct.ErrDamaged.
var Err = errors.New("the data is damaged")

// Errorf returns an error that wraps Err and gives the cause.
func Errorf(format string, args ...any) error {
	return fmt.Errorf("%w: %s", Err, fmt.Sprintf(format, args...))
}
