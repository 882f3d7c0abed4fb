//go:build !amd64 || purego

package selection

import "testing"

func withEveryKernel(t *testing.T, test func(*testing.T)) { t.Run("go", test) }
