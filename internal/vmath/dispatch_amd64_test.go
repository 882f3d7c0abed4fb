//go:build !purego

package vmath

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// onEveryLevel runs f with each instruction set that the processor has.
func onEveryLevel(f func(name string)) {
	widest := lanes
	defer func() { lanes = widest }()
	for _, lanes = range []int{1, 4, 8} {
		if lanes <= widest {
			f(fmt.Sprint(lanes, "lanes"))
		}
	}
}

// anyValues mixes ordinary arguments with a share of special and arbitrary ones.
func anyValues(random *rand.Rand, n int, share float64) []float64 {
	values, scale := make([]float64, n), math.Pow(10, float64(random.IntN(16)-3))
	positive := random.IntN(2) == 0
	for i := range values {
		values[i] = scale * random.NormFloat64()
		if positive {
			values[i] = math.Abs(values[i])
		}
		if u := random.Float64(); u < share/2 {
			values[i] = specials[random.IntN(len(specials))]
		} else if u < share {
			values[i] = math.Float64frombits(random.Uint64())
		}
	}
	return values
}

func TestKernelsHaveTheBitsOfTheirTwins(t *testing.T) {
	onEveryLevel(func(level string) {
		random := rand.New(rand.NewPCG(1, 1))
		for op := opAffine; op <= opPowEach; op++ {
			for round := range 1500 {
				n, share := round%41, []float64{0, 0.05, 1}[round%3]
				x, y, got := anyValues(random, n, share), anyValues(random, n, share), anyValues(random, n+9, share)
				ab := anyValues(random, 2, share)
				if op == opSin || op == opSin2Pi {
					ab[0] = float64(round % 2)
				}
				source := x
				if round%5 == 0 {
					source = got[:copy(got, x)]
				}
				want := slices.Clone(got)
				applyPortable(op, want, x, y, ab[0], ab[1])
				apply(op, got, source, y, ab[0], ab[1])
				if !slices.EqualFunc(got, want, same) {
					t.Fatalf("%s, operation %d of %v, %v, %v:\n got %v\nwant %v", level, op, x, y, ab, got, want)
				}
			}
		}
	})
}

func TestRowKernelsHaveTheBitsOfTheirTwins(t *testing.T) {
	onEveryLevel(func(level string) {
		random := rand.New(rand.NewPCG(2, 2))
		for rows := range 14 {
			for width := 1; width < 14; width++ {
				src, got := anyValues(random, rows*(width+2), 0.01), anyValues(random, width*(rows+3), 0)
				want := slices.Clone(got)
				Transpose(got, src[:rows*width], width, rows+3)
				transposePortable(want, src[:rows*width], width, rows+3)
				if !slices.EqualFunc(got, want, same) {
					t.Fatalf("%s: Transpose of %d by %d differs", level, rows, width)
				}
				RowSums(got[:rows], src, width, width+2)
				rowSumsPortable(want[:rows], src, width, width+2)
				if !slices.EqualFunc(got, want, same) {
					t.Fatalf("%s: RowSums of %d by %d differs", level, rows, width)
				}
			}
		}
	})
}

func BenchmarkLevels(b *testing.B) {
	onEveryLevel(func(level string) { b.Run(level, BenchmarkFunctions) })
}
