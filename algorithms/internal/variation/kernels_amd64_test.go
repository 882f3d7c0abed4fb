//go:build !purego

package variation

import "testing"

func TestAVX2KernelsHaveTheBitsOfTheirTwins(t *testing.T) {
	defer func(was bool) { wideVectors = was }(wideVectors)
	wideVectors = false
	TestKernelsHaveTheBitsOfTheirTwins(t)
}
