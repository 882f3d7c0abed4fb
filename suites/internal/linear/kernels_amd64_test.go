//go:build !purego

package linear

import "testing"

func TestNarrowerProcessors(t *testing.T) {
	defer func(avx, avx512 bool) { hasAVX, hasAVX512 = avx, avx512 }(hasAVX, hasAVX512)
	hasAVX512 = false
	t.Run("without AVX-512", checkKernels)
	hasAVX = false
	t.Run("without AVX", checkKernels)
}
