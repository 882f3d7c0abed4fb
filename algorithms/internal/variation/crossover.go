package variation

import (
	"math"
	"math/bits"
)

// SBX is simulated binary crossover (Deb and Agrawal 1995) with one child a pair: child k comes from
// rows mates[2k] and mates[2k+1] of parents, and keeps each variable of the first with probability ½.
func (o *Operators) SBX(children, parents []float64, mates []int, eta float64) {
	o.sbx(children, parents, mates, eta, 1)
}

// SBXBoth is [Operators.SBX] with both children of pair k, as rows 2k and 2k+1. If children has one
// row fewer than mates has entries, the last child is left out.
func (o *Operators) SBXBoth(children, parents []float64, mates []int, eta float64) {
	o.sbx(children, parents, mates, eta, 2)
}

func (o *Operators) sbx(children, parents []float64, mates []int, eta float64, perPair int) {
	dim, pairs := len(o.lower), len(mates)/2
	spreads := o.drawSpreads(pairs, eta)
	masks := o.masks
	o.draws = resize(o.draws, dim)
	for k := range pairs {
		a, b := o.Row(parents, mates[2*k]), o.Row(parents, mates[2*k+1])
		plus, minus := o.Row(children, perPair*k), o.draws
		if perPair == 2 && (2*k+2)*dim <= len(children) {
			minus = o.Row(children, 2*k+1)
		}
		copy(plus, a)
		copy(minus, b)
		for start := 0; start < dim; start += maskWidth {
			signs := o.rng.Uint64()
			for mask := masks[0]; mask != 0; mask &= mask - 1 {
				bit := bits.TrailingZeros64(mask)
				j := start + bit
				beta := math.Float64frombits(math.Float64bits(spreads[0]) | signs>>bit<<63)
				middle, offset := float64((a[j]+b[j])*0.5), float64(beta*((a[j]-b[j])*0.5))
				plus[j] = clamp(middle+offset, o.lower[j], o.upper[j])
				minus[j] = clamp(middle-offset, o.lower[j], o.upper[j])
				spreads = spreads[1:]
			}
			masks = masks[1:]
		}
	}
}

// drawSpreads sets o.masks to the variables that cross, and returns |β| for each.
func (o *Operators) drawSpreads(pairs int, eta float64) []float64 {
	dim, crossed := len(o.lower), 0
	o.masks = o.masks[:0]
	for range pairs {
		for start := 0; start < dim; start += maskWidth {
			mask := o.coins(dim - start)
			o.masks = append(o.masks, mask)
			crossed += bits.OnesCount64(mask)
		}
	}
	o.powers = resize(o.powers, pairs*dim)[:crossed]
	o.rng.Fill(o.powers)
	for k, u := range o.powers {
		o.powers[k] = min(2*u, 1) / min(2-2*u, 1)
	}
	pow(o.powers, 1/(eta+1))
	return o.powers
}

// coins returns min(n, 64) fair bits.
func (o *Operators) coins(n int) uint64 { return o.rng.Uint64() >> (maskWidth - min(n, maskWidth)) }

// UniformCross makes two children that share out each variable of a and b by a fair coin.
func (o *Operators) UniformCross(first, second, a, b []float64) {
	dim := len(o.lower)
	one, other := o.move(first, a, b, b, b, b, 0), o.move(second, b, a, a, a, a, 0)
	for start := 0; start < dim; start += maskWidth {
		n := min(maskWidth, dim-start)
		swapped := o.coins(n)
		one.apply(start, n, swapped)
		other.apply(start, n, swapped)
	}
}
