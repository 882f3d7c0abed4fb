package vmath

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

var specials = []float64{
	0, math.Copysign(0, -1), 1, -1, 2, -2, 0.5, math.Inf(1), math.Inf(-1), math.NaN(), math.MaxFloat64, -math.MaxFloat64,
	math.SmallestNonzeroFloat64, 0x1p-1022, 1e-200, 0x1p40, 0x1p40 + 1, -1e15, 1e300, 709, 710, -745, -746, 801, -801,
}

func same(a, b float64) bool {
	return math.Float64bits(a) == math.Float64bits(b) || math.IsNaN(a) && math.IsNaN(b)
}

func at(f func(dst, src []float64), x float64) float64 {
	values := []float64{x}
	f(values, values)
	return values[0]
}

func powOf(exponent float64) func(dst, src []float64) {
	return func(dst, src []float64) { Pow(dst, src, exponent) }
}

func TestAccuracy(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	within := func(reach float64) func() float64 {
		return func() float64 { return reach * (2*random.Float64() - 1) }
	}
	magnitudes := func(reach float64) func() float64 { return func() float64 { return math.Exp(within(reach)()) } }
	nearZeros := func() float64 { return math.Round(magnitudes(13)()*1e6) * (math.Pi / 2) }
	angles := []func() float64{within(4), within(1e4), within(1e12), magnitudes(20), nearZeros}
	turns := angles[:2]

	type accuracyCase struct {
		name      string
		f         func(dst, src []float64)
		want      func(float64) *big.Float
		arguments []func() float64
	}
	cases := []accuracyCase{
		{"Sin", Sin, func(x float64) *big.Float { return exactSin(exact(x), 0) }, angles},
		{"Cos", Cos, func(x float64) *big.Float { return exactSin(exact(x), 1) }, angles},
		{"Sin2Pi", Sin2Pi, func(x float64) *big.Float { return exactSin(product(exact(x), exactTwoPi), 0) }, turns},
		{"Cos2Pi", Cos2Pi, func(x float64) *big.Float { return exactSin(product(exact(x), exactTwoPi), 1) }, turns},
		{"Exp", Exp, func(x float64) *big.Float { return exactExp(exact(x)) }, []func() float64{
			within(1), within(709), func() float64 { return within(20)() - 725 },
		}},
		{"Log", Log, exactLog, []func() float64{
			magnitudes(1e-6), magnitudes(1), magnitudes(700), func() float64 { return random.Float64() * 1e-310 },
		}},
	}
	for _, y := range []float64{1.0 / 21, 0.6, -2.5, 21, 2000} {
		cases = append(cases, accuracyCase{
			fmt.Sprint("Pow ", y), powOf(y), func(x float64) *big.Float { return exactExp(product(exact(y), exactLog(x))) },
			[]func() float64{magnitudes(0.3), magnitudes(700 / max(1, math.Abs(y)))},
		})
	}
	for _, c := range cases {
		worst, where := 0.0, 0.0
		for _, argument := range c.arguments {
			for range 300 {
				x := argument()
				if e := ulps(at(c.f, x), c.want(x)); e > worst {
					worst, where = e, x
				}
			}
		}
		t.Logf("%s: %.2f ulp at %v", c.name, worst, where)
		if worst > 2 {
			t.Errorf("%s is off by more than 2 ulp", c.name)
		}
	}
}

func TestSpecialValuesAreThoseOfMath(t *testing.T) {
	check := func(name string, x, got, want float64) {
		t.Helper()
		ordinary := want != 0 && !math.IsInf(want, 0)
		if close := math.Abs(got-want) <= 1e-13*math.Abs(want); !same(got, want) && (!ordinary || !close) {
			t.Errorf("%s(%v) = %v, want %v", name, x, got, want)
		}
	}
	for _, x := range specials {
		check("Sin", x, at(Sin, x), math.Sin(x))
		check("Cos", x, at(Cos, x), math.Cos(x))
		if x == -745 { // e^x is 2.8e-324, which math.Exp rounds to 0 on arm64
			check("Exp", x, at(Exp, x), math.SmallestNonzeroFloat64)
		} else {
			check("Exp", x, at(Exp, x), math.Exp(x))
		}
		check("Sqrt", x, at(Sqrt, x), math.Sqrt(x))
		if x == math.SmallestNonzeroFloat64 {
			check("Log", x, at(Log, x), -1074*math.Ln2)
		} else {
			check("Log", x, at(Log, x), math.Log(x))
		}
		for _, y := range specials {
			check(fmt.Sprint("Pow ", y), x, at(powOf(y), x), math.Pow(x, y))
		}
	}
}

func TestQuarterTurnsAreExact(t *testing.T) {
	sines := [...]float64{0, 1, 0, -1}
	for _, whole := range []float64{0, 3, -7, 1e9, 0x1p45, -0x1p49} {
		for q, want := range sines {
			x := whole + float64(q)/4
			if sin, cos := at(Sin2Pi, x), at(Cos2Pi, x); sin != want || cos != sines[(q+1)%4] {
				t.Errorf("%v turns: sine %v, cosine %v", x, sin, cos)
			}
		}
	}
	if got := at(Cos2Pi, -math.MaxFloat64); got != 1 {
		t.Errorf("Cos2Pi(−MaxFloat64) = %v", got)
	}
	for _, x := range []float64{math.Inf(1), math.NaN()} {
		if got := at(Cos2Pi, x); !math.IsNaN(got) {
			t.Errorf("Cos2Pi(%v) = %v", x, got)
		}
	}
}

func TestArithmetic(t *testing.T) {
	nan := math.NaN()
	x, y := []float64{-1.25, 4, nan}, []float64{2, 0.5, 1}
	for name, c := range map[string]struct {
		call func(dst []float64)
		want []float64
	}{
		"Affine":     {func(dst []float64) { Affine(dst, x, 2, 1) }, []float64{-1.5, 9, nan, 3}},
		"Combine":    {func(dst []float64) { Combine(dst, x, y, 2, -1) }, []float64{-4.5, 7.5, nan, 3}},
		"Add":        {func(dst []float64) { Add(dst, x, y) }, []float64{0.75, 4.5, nan, 3}},
		"Mul":        {func(dst []float64) { Mul(dst, x, y) }, []float64{-2.5, 2, nan, 3}},
		"AddProduct": {func(dst []float64) { AddProduct(dst, x, y) }, []float64{0.5, 5, nan, 3}},
		"MaxAbs":     {func(dst []float64) { MaxAbs(dst, x) }, []float64{3, 4, nan, 3}},
		"Fraction":   {func(dst []float64) { Fraction(dst, x, 0.5) }, []float64{0.375, 0, nan, 3}},
		"Clamp":      {func(dst []float64) { Clamp(dst, x, 0, 1) }, []float64{0, 1, nan, 3}},
		"PowEach":    {func(dst []float64) { PowEach(dst, x, y) }, []float64{1.5625, 2, nan, 3}},
		"Transpose":  {func(dst []float64) { Transpose(dst, []float64{5, 6, 7, 8}, 2, 2) }, []float64{5, 7, 6, 8}},
		"RowSums":    {func(dst []float64) { RowSums(dst[:2], []float64{5, 6, 7, 8, 9}, 2, 3) }, []float64{11, 17, 3, 3}},
	} {
		got := []float64{3, 3, 3, 3}
		if c.call(got); !slices.EqualFunc(got, c.want, same) {
			t.Errorf("%s = %v, want %v", name, got, c.want)
		}
	}
}

func TestShortDestinationPanics(t *testing.T) {
	defer func() {
		if recover() == nil {
			t.Error("no panic")
		}
	}()
	Exp(make([]float64, 8), make([]float64, 9))
}

func BenchmarkFunctions(b *testing.B) {
	for _, c := range []struct {
		name string
		f    func(dst, src []float64)
	}{
		{"Affine", func(dst, src []float64) { Affine(dst, src, 2, 1) }},
		{"Cos", Cos}, {"Cos2Pi", Cos2Pi}, {"Exp", Exp}, {"Log", Log}, {"Pow", powOf(0.2)},
		{"math.Cos", func(dst, src []float64) { each(dst, func(i int) float64 { return math.Cos(src[i]) }) }},
	} {
		for _, n := range []int{30, 1000} {
			b.Run(fmt.Sprint(c.name, "/", n), func(b *testing.B) {
				src, dst := make([]float64, n), make([]float64, n)
				each(src, func(int) float64 { return 20 * rand.Float64() })
				for b.Loop() {
					c.f(dst, src)
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N*n), "ns/element")
			})
		}
	}
}
