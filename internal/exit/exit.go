// Package exit maps errors to the exit statuses of both commands.
package exit

import (
	"context"
	"errors"
	"fmt"
)

// The exit statuses.
const (
	Done        = 0
	Failed      = 1
	BadInput    = 2
	Interrupted = 130
)

// ErrBadInput matches, with errors.Is, every error that the user's flags or files caused.
var ErrBadInput = errors.New("bad input")

type inputError struct{ error }

func (e inputError) Is(target error) bool { return target == ErrBadInput }
func (e inputError) Unwrap() error        { return e.error }

// Input marks err, if any, as caused by the user's input. The message stays as it is.
func Input(err error) error {
	if err == nil {
		return nil
	}
	return inputError{err}
}

// Inputf formats an error caused by the user's input.
func Inputf(format string, args ...any) error { return inputError{fmt.Errorf(format, args...)} }

// Status returns the exit status that err calls for.
func Status(err error) int {
	switch {
	case err == nil:
		return Done
	case errors.Is(err, context.Canceled):
		return Interrupted
	case errors.Is(err, ErrBadInput):
		return BadInput
	}
	return Failed
}
