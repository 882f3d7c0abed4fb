package zdt

import (
	"slices"
	"sync"
)

const frontPoints = 1000

// piece is a range of f₁ over which g = 1 is not dominated.
type piece struct{ from, to float64 }

var fronts = map[int]func() []float64{
	1: front(1, piece{0, 1}),
	2: front(2, piece{0, 1}),
	// A piece ends at a local minimum of f₂, and the next starts where f₂ falls below it. The starts are
	// rounded up, so that they are not dominated.
	3: front(3,
		piece{0, 0.0830015349}, piece{0.1822287281, 0.2577623634}, piece{0.4093136749, 0.4538821041},
		piece{0.6183967945, 0.6525117038}, piece{0.8233317984, 0.8518328654}),
	4: front(4, piece{0, 1}),
	6: front(6, piece{0.2807753188, 1}),
}

// front gives each piece the same number of points, evenly spaced in f₁.
func front(number int, pieces ...piece) func() []float64 {
	return sync.OnceValue(func() []float64 {
		var f1 []float64
		each := frontPoints / len(pieces)
		for _, p := range pieces {
			for i := range each {
				f1 = append(f1, p.from+(p.to-p.from)*float64(i)/float64(each-1))
			}
		}
		f := make([]float64, 2*len(f1))
		objectives(number, f, f1, slices.Repeat([]float64{1}, len(f1)), make([]float64, len(f1)))
		return f
	})
}
