//go:build !failpoints

// Package failpoint names the moments at which a crash or a write error matters, so that tests can
// cause one there. Without the build tag "failpoints" it does nothing.
package failpoint

// Hit marks the named moment. It returns the error that a test asked for, if any.
func Hit(string) error { return nil }
