//go:build !purego

package selection

import "testing"

// withEveryKernel runs a test with each set of kernels that this CPU has.
func withEveryKernel(t *testing.T, test func(*testing.T)) {
	avx2, avx512 := useAVX2, useAVX512
	defer func() { useAVX2, useAVX512 = avx2, avx512 }()
	useAVX2, useAVX512 = false, false
	t.Run("go", test)
	if useAVX2 = avx2; avx2 {
		t.Run("avx2", test)
	}
	if useAVX512 = avx512; avx512 {
		t.Run("avx512", test)
	}
}
