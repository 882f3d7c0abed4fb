package linear

import "math"

// lanes is the number of partial sums.
const lanes = 4

func sumGo(a []float64) float64 {
	var s0, s1, s2, s3 float64
	for ; len(a) >= lanes; a = a[lanes:] {
		s0, s1, s2, s3 = s0+a[0], s1+a[1], s2+a[2], s3+a[3]
	}
	sum := (s0 + s2) + (s1 + s3)
	for _, v := range a {
		sum += v
	}
	return sum
}

func dotGo(a, b []float64) float64 {
	var s0, s1, s2, s3 float64
	for ; len(a) >= lanes; a, b = a[lanes:], b[lanes:] {
		s0, s1 = s0+float64(a[0]*b[0]), s1+float64(a[1]*b[1])
		s2, s3 = s2+float64(a[2]*b[2]), s3+float64(a[3]*b[3])
	}
	sum := (s0 + s2) + (s1 + s3)
	for i, v := range a {
		sum += float64(v * b[i])
	}
	return sum
}

func productGo(a []float64) float64 {
	p0, p1, p2, p3 := 1.0, 1.0, 1.0, 1.0
	for ; len(a) >= lanes; a = a[lanes:] {
		p0, p1, p2, p3 = p0*a[0], p1*a[1], p2*a[2], p3*a[3]
	}
	product := (p0 * p2) * (p1 * p3)
	for _, v := range a {
		product *= v
	}
	return product
}

func subGo(dst, a, b []float64) {
	for i, v := range a {
		dst[i] = v - b[i]
	}
}

func divGo(dst, a, b []float64) {
	for i, v := range a {
		dst[i] = v / b[i]
	}
}

func foldGo(t, size, excess []float64, limit float64) {
	inverse := 1 / limit
	for i, v := range t {
		a := math.Abs(v)
		size[i], excess[i] = a, 0
		if a > limit {
			size[i] = math.Abs(limit - (a - float64(math.Floor(a*inverse)*limit)))
			excess[i] = a - limit
		}
		t[i] = math.Copysign(size[i], v)
	}
}

func absGo(dst, a []float64) {
	for i, v := range a {
		dst[i] = math.Abs(v)
	}
}

func largestGo(a []float64) float64 {
	top := math.Inf(-1)
	for _, v := range a {
		if v > top {
			top = v
		}
	}
	if top == 0 {
		return 0 // which of −0 and 0 won depends on the order
	}
	return top
}
