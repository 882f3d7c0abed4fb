package variation

import (
	"math/bits"

	"github.com/cecbench/cecbench/internal/vmath"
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
	kernel := blend{lower: &o.lower[0], upper: &o.upper[0]}
	for k := range pairs {
		kernel.a, kernel.b = o.first(parents[mates[2*k]*dim:]), o.first(parents[mates[2*k+1]*dim:])
		kernel.plus, kernel.minus = o.first(children[perPair*k*dim:]), &o.draws[0]
		if perPair == 2 && (2*k+2)*dim <= len(children) {
			kernel.minus = &children[(2*k+1)*dim]
		}
		for start := 0; start < dim; start += maskWidth {
			kernel.spreads = &spreads[0]
			kernel.apply(start, min(maskWidth, dim-start), masks[0], o.rng.Uint64())
			spreads, masks = spreads[bits.OnesCount64(masks[0]):], masks[1:]
		}
	}
}

// drawSpreads sets o.masks to the variables that cross, and returns |β| for each, and then padding.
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
	o.powers = resize(o.powers, pairs*dim+spreadPadding)
	spreads := o.powers[:crossed]
	o.rng.Fill(spreads)
	spreadBases(spreads)
	vmath.Pow(spreads, spreads, 1/(eta+1))
	return o.powers
}

// coins returns min(n, 64) fair bits.
func (o *Operators) coins(n int) uint64 { return o.rng.Uint64() >> (maskWidth - min(n, maskWidth)) }

// UniformCross makes two children that share out each variable of a and b by a fair coin.
func (o *Operators) UniformCross(first, second, a, b []float64) {
	dim := len(o.lower)
	var one, other move
	one.set(o, first, a, b, b, b, b, 0)
	other.set(o, second, b, a, a, a, a, 0)
	for start := 0; start < dim; start += maskWidth {
		n := min(maskWidth, dim-start)
		swapped := o.coins(n)
		one.apply(start, n, swapped)
		other.apply(start, n, swapped)
	}
}
