package linear

import "unsafe"

// Slack is the number of rows that a kernel works on at once. It writes them all, so the result of
// [Matrix.Apply] needs this much room behind it.
const Slack = 32

// Matrix is a square matrix laid out for products with vectors.
type Matrix struct {
	n int
	// panels holds bands of Slack rows, the last padded with zeros, each column after column.
	panels []float64
}

// NewMatrix returns the n×n matrix with the entries at(row, column).
func NewMatrix(n int, at func(row, column int) float64) *Matrix {
	m := &Matrix{n: n, panels: Aligned((n + Slack - 1) / Slack * Slack * n)}
	for i := range n {
		for j := range n {
			m.panels[(i/Slack*n+j)*Slack+i%Slack] = at(i, j)
		}
	}
	return m
}

// Apply multiplies each of the vectors that lie in src one after another, and writes the products to dst
// likewise. dst must be [Slack] longer than src, and must not overlap it. Each entry is summed from the
// first column to the last.
func (m *Matrix) Apply(dst, src []float64) {
	n := m.n
	for start := 0; start < len(src); start += n {
		for row := 0; row < n; row += Slack {
			panel((*[Slack]float64)(dst[start+row:]), m.panels[row*n:(row+Slack)*n], src[start:start+n])
		}
	}
}

func panelGo(dst *[Slack]float64, columns, x []float64) {
	for row := 0; row < Slack; row += lanes {
		var s0, s1, s2, s3 float64
		for j, v := range x {
			c := (*[lanes]float64)(columns[j*Slack+row:])
			s0, s1 = s0+float64(c[0]*v), s1+float64(c[1]*v)
			s2, s3 = s2+float64(c[2]*v), s3+float64(c[3]*v)
		}
		dst[row], dst[row+1], dst[row+2], dst[row+3] = s0, s1, s2, s3
	}
}

// Aligned returns n zeros that start a cache line. No vector load then spans two lines, and the scratch
// space of two workers never shares one.
func Aligned(n int) []float64 {
	const line = 64 / 8
	room := make([]float64, n+2*line)
	skip := line - int(uintptr(unsafe.Pointer(&room[0]))/8%line)
	return room[skip : skip+n : skip+n]
}
