package vmath

import (
	"math"
	"math/big"
)

// Package math is itself an ulp or more off, so accuracy is judged against series summed in 200 bits.

func exact(v float64) *big.Float { return big.NewFloat(v).SetPrec(200) }

func sum(a, b *big.Float) *big.Float        { return exact(0).Add(a, b) }
func difference(a, b *big.Float) *big.Float { return exact(0).Sub(a, b) }
func product(a, b *big.Float) *big.Float    { return exact(0).Mul(a, b) }
func quotient(a, b *big.Float) *big.Float   { return exact(0).Quo(a, b) }

// oddSeries returns s + ratio·s/3 + ratio²·s/5 + …: atanh s for ratio s², and atan s for −s².
func oddSeries(s, ratio *big.Float) *big.Float {
	total := exact(0)
	for n := 1.0; s.Sign() != 0 && s.MantExp(nil) > total.MantExp(nil)-200; n += 2 {
		total, s = sum(total, quotient(s, exact(n))), product(s, ratio)
	}
	return total
}

func atanOfInverse(n float64) *big.Float {
	return oddSeries(quotient(exact(1), exact(n)), quotient(exact(-1), exact(n*n)))
}

var (
	exactTwoPi = difference(product(exact(32), atanOfInverse(5)), product(exact(8), atanOfInverse(239)))
	exactLn2   = logNearOne(2)
)

func logNearOne(m float64) *big.Float {
	s := quotient(difference(exact(m), exact(1)), sum(exact(m), exact(1)))
	return product(exact(2), oddSeries(s, product(s, s)))
}

func exactLog(x float64) *big.Float {
	m, k := math.Frexp(x)
	return sum(logNearOne(m), product(exact(float64(k)), exactLn2))
}

func reduced(x, period *big.Float) (rest *big.Float, periods int64) {
	periods, _ = quotient(x, period).Int64()
	return difference(x, product(exact(float64(periods)), period)), periods
}

func exactExp(x *big.Float) *big.Float {
	r, k := reduced(x, exactLn2)
	total, term := exact(1), exact(1)
	for n := 1.0; n < 24; n++ {
		term = quotient(product(term, r), exact(n))
		total = sum(total, term)
	}
	return total.SetMantExp(total, int(k))
}

func exactSin(x *big.Float, quarters float64) *big.Float {
	r, _ := reduced(sum(x, product(exactTwoPi, exact(quarters/4))), exactTwoPi)
	total, term, square := r, r, product(r, r)
	for n := 2.0; n < 70; n += 2 {
		term = quotient(product(term, square), exact(-n*(n+1)))
		total = sum(total, term)
	}
	return total
}

// ulps returns the error of got in units of the last place of want.
func ulps(got float64, want *big.Float) float64 {
	rounded, _ := want.Float64()
	rounded = math.Abs(rounded)
	errors, _ := quotient(difference(exact(got), want), exact(math.Nextafter(rounded, math.Inf(1))-rounded)).Float64()
	return math.Abs(errors)
}
