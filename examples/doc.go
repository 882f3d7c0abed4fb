// Package examples holds the tests that run the examples in its folders with the real commands.
// docs/extending.md explains the examples.
package examples
