package sdc

import (
	"math"
	"slices"

	"github.com/cecbench/cecbench/internal/vmath"
)

// core is a problem of CEC 2006 (Liang et al., 2006), under its name there.
type core struct {
	name    string
	optimum float64 // rounded as in the official code
	box     []interval

	// evaluate fills phi and coreViolation from y, which it may overwrite.
	evaluate func(*block)
}

type interval struct{ lo, hi float64 }

func sides(count int, lo, hi float64) []interval { return slices.Repeat([]interval{{lo, hi}}, count) }

// unequal is the violation of the constraint e = 0.
func unequal(e float64) float64 { return excess(math.Abs(e) - 1e-4) }

func cube(v float64) float64 { return v * v * v }

var g01 = core{"g01", -15, slices.Concat(sides(9, 0, 1), sides(3, 0, 100), sides(1, 0, 1)), func(b *block) {
	for i := range min(b.n, lanes) {
		y1, y2, y3, y4, y5, y6, y7 := b.y[0][i], b.y[1][i], b.y[2][i], b.y[3][i], b.y[4][i], b.y[5][i], b.y[6][i]
		y8, y9, y10, y11, y12, y13 := b.y[7][i], b.y[8][i], b.y[9][i], b.y[10][i], b.y[11][i], b.y[12][i]
		b.phi[i] = 5*(y1+y2+y3+y4) - 5*(y1*y1+y2*y2+y3*y3+y4*y4) - (y5 + y6 + y7 + y8 + y9 + y10 + y11 + y12 + y13)
		b.coreViolation[i] = excess(2*y1+2*y2+y10+y11-10) + excess(2*y1+2*y3+y10+y12-10) + excess(2*y2+2*y3+y11+y12-10) +
			excess(y10-8*y1) + excess(y11-8*y2) + excess(y12-8*y3) +
			excess(y10-2*y4-y5) + excess(y11-2*y6-y7) + excess(y12-2*y8-y9)
	}
}}

var g02 = core{"g02", -0.803619, sides(20, 0, 10), func(b *block) {
	fourths, cosines, weighted := &b.work[0], &b.work[1], &b.work[2]
	sum, product := &b.phi, &b.coreViolation
	*fourths, *weighted, *sum, *cosines, *product = column{}, column{}, column{}, ones, ones
	for j := range b.y {
		y, scratch := b.of(&b.y[j]), b.of(&b.d)
		vmath.Add(sum[:], b.of(sum), y)
		vmath.Mul(product[:], b.of(product), y)
		vmath.Mul(scratch, y, y)
		vmath.Combine(weighted[:], scratch, weighted[:], float64(j+1), 1)
		vmath.Cos(y, y)
		vmath.Mul(y, y, y)
		vmath.AddProduct(fourths[:], y, y)
		vmath.Mul(cosines[:], y, cosines[:])
	}
	for i := range min(b.n, lanes) {
		b.coreViolation[i] = excess(0.75-product[i]) + excess(sum[i]-150)
		b.phi[i] = -math.Abs(fourths[i]-2*cosines[i]) / math.Sqrt(1e-30+weighted[i])
	}
}}

var ones = column(slices.Repeat([]float64{1}, lanes))

var g03 = core{"g03", -1, sides(10, 0, 1), func(b *block) {
	product, squares := ones, column{}
	for j := range 10 {
		y := b.of(&b.y[j])
		vmath.Mul(product[:], y, product[:])
		vmath.AddProduct(squares[:], y, y)
	}
	for i := range min(b.n, lanes) {
		b.phi[i] = -1e5 * product[i]
		b.coreViolation[i] = unequal(squares[i] - 1)
	}
}}

var g05 = core{"g05", 5126.4981, slices.Concat(sides(2, 0, 1200), sides(2, -0.55, 0.55)), func(b *block) {
	s := (*[6]column)(b.y[4:])
	for i := range min(b.n, lanes) {
		y3, y4 := b.y[2][i], b.y[3][i]
		s[0][i], s[1][i] = -y3-0.25, -y4-0.25
		s[2][i], s[3][i] = y3-0.25, y3-y4-0.25
		s[4][i], s[5][i] = y4-0.25, y4-y3-0.25
	}
	for k := range s {
		vmath.Sin(s[k][:], b.of(&s[k]))
	}
	for i := range min(b.n, lanes) {
		y1, y2, y3, y4 := b.y[0][i], b.y[1][i], b.y[2][i], b.y[3][i]
		b.phi[i] = 3*y1 + 1e-6*cube(y1) + 2*y2 + 2e-6/3*cube(y2)
		b.coreViolation[i] = excess(y3-y4-0.55) + excess(y4-y3-0.55) +
			unequal(1000*s[0][i]+1000*s[1][i]+894.8-y1) +
			unequal(1000*s[2][i]+1000*s[3][i]+894.8-y2) +
			unequal(1000*s[4][i]+1000*s[5][i]+1294.8)
	}
}}

var g06 = core{"g06", -6961.81388, []interval{{13, 100}, {0, 100}}, func(b *block) {
	for i := range min(b.n, lanes) {
		y1, y2 := b.y[0][i], b.y[1][i]
		b.phi[i] = cube(y1-10) + cube(y2-20)
		b.coreViolation[i] = excess(100-square(y1-5)-square(y2-5)) + excess(square(y1-6)+square(y2-5)-82.81)
	}
}}

var g09 = core{"g09", 680.6300573, sides(7, -10, 10), func(b *block) {
	for i := range min(b.n, lanes) {
		y1, y2, y3, y4, y5, y6, y7 := b.y[0][i], b.y[1][i], b.y[2][i], b.y[3][i], b.y[4][i], b.y[5][i], b.y[6][i]
		b.phi[i] = square(y1-10) + 5*square(y2-12) + square(y3*y3) + 3*square(y4-11) + 10*cube(y5*y5) +
			7*y6*y6 + square(y7*y7) - 4*y6*y7 - 10*y6 - 8*y7
		b.coreViolation[i] = excess(2*y1*y1+3*square(y2*y2)+y3+4*y4*y4+5*y5-127) +
			excess(7*y1+3*y2+10*y3*y3+y4-y5-282) +
			excess(23*y1+y2*y2+6*y6*y6-8*y7-196) +
			excess(4*y1*y1+y2*y2-3*y1*y2+2*y3*y3+5*y6-11*y7)
	}
}}

var g10 = core{"g10", 7049.2480, slices.Concat(sides(1, 100, 10000), sides(2, 1000, 10000), sides(5, 10, 1000)), func(b *block) {
	for i := range min(b.n, lanes) {
		y1, y2, y3, y4 := b.y[0][i], b.y[1][i], b.y[2][i], b.y[3][i]
		y5, y6, y7, y8 := b.y[4][i], b.y[5][i], b.y[6][i], b.y[7][i]
		b.phi[i] = y1 + y2 + y3
		b.coreViolation[i] = excess(0.0025*(y4+y6)-1) + excess(0.0025*(y5+y7-y4)-1) + excess(0.01*(y8-y5)-1) +
			excess(833.33252*y4+100*y1-y1*y6-83333.333) +
			excess(1250*y5+y2*y4-y2*y7-1250*y4) +
			excess(1250000+y3*y5-y3*y8-2500*y5)
	}
}}

var g11 = core{"g11", 0.75, sides(2, -1, 1), func(b *block) {
	for i := range min(b.n, lanes) {
		y1, y2 := b.y[0][i], b.y[1][i]
		b.phi[i] = y1*y1 + square(y2-1)
		b.coreViolation[i] = unequal(y2 - y1*y1)
	}
}}

var g12 = core{"g12", -1, sides(3, 0, 10), func(b *block) {
	// The feasible balls are centred on the whole numbers from 1 to 9.
	offCentre := func(y float64) float64 { return square(y - min(max(math.RoundToEven(y), 1), 9)) }
	for i := range min(b.n, lanes) {
		y1, y2, y3 := b.y[0][i], b.y[1][i], b.y[2][i]
		b.phi[i] = -(100 - square(y1-5) - square(y2-5) - square(y3-5)) / 100
		b.coreViolation[i] = excess(offCentre(y1) + offCentre(y2) + offCentre(y3) - 0.0625)
	}
}}

var g14 = core{"g14", -47.7648884595, sides(10, 0, 10), func(b *block) {
	energies := [...]float64{-6.089, -17.164, -34.054, -5.914, -24.721, -14.986, -24.1, -10.708, -26.662, -22.179}
	inverse, term := &b.work[0], b.work[1][:b.n]
	for i := range min(b.n, lanes) {
		y1, y2, y3, y4, y5 := b.y[0][i], b.y[1][i], b.y[2][i], b.y[3][i], b.y[4][i]
		y6, y7, y8, y9, y10 := b.y[5][i], b.y[6][i], b.y[7][i], b.y[8][i], b.y[9][i]
		inverse[i] = 1 / (1e-30 + (y1 + y2 + y3 + y4 + y5 + y6 + y7 + y8 + y9 + y10))
		b.coreViolation[i] = unequal(y1+2*y2+2*y3+y6+y10-2) + unequal(y4+2*y5+y6+y7-1) + unequal(y3+y7+y8+2*y9+y10-1)
	}
	clear(b.phi[:])
	for j, energy := range energies {
		vmath.Mul(term, b.y[j][:b.n], inverse[:])
		vmath.Affine(term, term, 1, 1e-30)
		vmath.Log(term, term)
		vmath.Affine(term, term, 1, energy)
		vmath.AddProduct(b.phi[:], term, b.y[j][:])
	}
}}

var g15 = core{"g15", 961.7150222899, sides(3, 0, 10), func(b *block) {
	for i := range min(b.n, lanes) {
		y1, y2, y3 := b.y[0][i], b.y[1][i], b.y[2][i]
		b.phi[i] = 1000 - y1*y1 - 2*y2*y2 - y3*y3 - y1*y2 - y1*y3
		b.coreViolation[i] = unequal(y1*y1+y2*y2+y3*y3-25) + unequal(8*y1+14*y2+7*y3-56)
	}
}}

var g18 = core{"g18", -0.8660254038, slices.Concat(sides(8, -10, 10), sides(1, 0, 20)), func(b *block) {
	// The variables are corners of a hexagon whose diameter may not exceed 1.
	tooLong := func(dx, dy float64) float64 { return excess(dx*dx + dy*dy - 1) }
	for i := range min(b.n, lanes) {
		y1, y2, y3, y4, y5 := b.y[0][i], b.y[1][i], b.y[2][i], b.y[3][i], b.y[4][i]
		y6, y7, y8, y9 := b.y[5][i], b.y[6][i], b.y[7][i], b.y[8][i]
		b.phi[i] = -0.5 * (y1*y4 - y2*y3 + y3*y9 - y5*y9 + y5*y8 - y6*y7)
		b.coreViolation[i] = tooLong(y3, y4) + excess(y9*y9-1) + tooLong(y5, y6) +
			tooLong(y1, y2-y9) + tooLong(y1-y5, y2-y6) + tooLong(y1-y7, y2-y8) +
			tooLong(y3-y5, y4-y6) + tooLong(y3-y7, y4-y8) + tooLong(y7, y8-y9) +
			excess(y2*y3-y1*y4) + excess(-y3*y9) + excess(y5*y9) + excess(y6*y7-y5*y8)
	}
}}

var g19Data = struct {
	a    [5][10]float64 // transposed
	b    [10]float64
	c    [5][5]float64
	d, e [5]float64
}{
	a: [5][10]float64{
		{-16, 0, -3.5, 0, 0, 2, -1, -1, 1, 1},
		{2, -2, 0, -2, -9, 0, -1, -2, 2, 1},
		{0, 0, 2, 0, -2, -4, -1, -3, 3, 1},
		{1, 0.4, 0, -4, 1, 0, -1, -2, 4, 1},
		{0, 2, 0, -1, -2.8, 0, -1, -1, 5, 1},
	},
	b: [10]float64{-40, -2, -0.25, -4, -4, -1, -40, -60, 5, 1},
	c: [5][5]float64{
		{30, -20, -10, 32, -10},
		{-20, 39, -6, -31, 32},
		{-10, -6, 10, -6, -10},
		{32, -31, -6, 39, -20},
		{-10, 32, -10, -20, 30},
	},
	d: [5]float64{4, 8, 10, 6, 2},
	e: [5]float64{-15, -27, -36, -18, -12},
}

var g19 = core{"g19", 32.6555929502, sides(15, 0, 10), func(b *block) {
	u, v := b.y[:10], b.y[10:15]
	bu, au, cv := &b.work[0], &b.work[1], &b.work[2]
	b.weightedSum(bu, u, g19Data.b[:])
	vmath.Affine(b.phi[:], b.of(bu), -1, 0)
	clear(b.coreViolation[:])
	for j := range v {
		b.weightedSum(au, u, g19Data.a[j][:])
		b.weightedSum(cv, v, g19Data.c[j][:])
		vj, d, e := &v[j], g19Data.d[j], g19Data.e[j]
		for i := range min(b.n, lanes) {
			quadratic := d * square(vj[i])
			b.phi[i] += vj[i] * (cv[i] + 2*quadratic)
			b.coreViolation[i] += excess(au[i] - 2*cv[i] - 3*quadratic - e)
		}
	}
}}

func (b *block) weightedSum(dst *column, columns []column, weights []float64) {
	vmath.Combine(dst[:], b.of(&columns[0]), columns[1][:], weights[0], weights[1])
	for j := 2; j < len(columns); j++ {
		if weights[j] != 0 {
			vmath.Combine(dst[:], b.of(&columns[j]), dst[:], weights[j], 1)
		}
	}
}

var g24 = core{"g24", -5.5080132716, []interval{{0, 3}, {0, 4}}, func(b *block) {
	for i := range min(b.n, lanes) {
		y1, y2 := b.y[0][i], b.y[1][i]
		second, third, fourth := y1*y1, cube(y1), square(y1*y1)
		b.phi[i] = -y1 - y2
		b.coreViolation[i] = excess(-2*fourth+8*third-8*second+y2-2) + excess(-4*fourth+32*third-88*second+96*y1+y2-36)
	}
}}
