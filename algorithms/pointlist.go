package algorithms

import "github.com/cecbench/cecbench/algorithms/internal/state"

// pointList is a list of points with a fixed amount of room.
type pointList struct {
	Points
	dim, objectives int
}

func newPointList(room int, setup Setup) pointList {
	dim, m := setup.Dim(), setup.Objectives
	return pointList{Points{make([]float64, 0, room*dim), make([]float64, 0, room*m), make([]float64, 0, room)}, dim, m}
}

func (l *pointList) row(i int) []float64 { return l.X[i*l.dim:][:l.dim] }

func (l *pointList) resize(n int) {
	l.X, l.F, l.CV = l.X[:n*l.dim], l.F[:n*l.objectives], l.CV[:n]
}

// set overwrites point i with point j of from.
func (l *pointList) set(i int, from *Points, j int) {
	copy(l.row(i), from.X[j*l.dim:])
	for d := range l.objectives {
		l.F[i*l.objectives+d] = from.F[j*l.objectives+d]
	}
	l.CV[i] = from.CV[j]
}

// add appends point j of from.
func (l *pointList) add(from *Points, j int) {
	l.resize(len(l.CV) + 1)
	l.set(len(l.CV)-1, from, j)
}

func (l *pointList) assign(from Points) {
	l.resize(0)
	l.extend(from)
}

func (l *pointList) extend(from Points) {
	l.X, l.F, l.CV = append(l.X, from.X...), append(l.F, from.F...), append(l.CV, from.CV...)
}

// gather makes the list the given points of from, which may be the list itself if the positions rise.
func (l *pointList) gather(from Points, positions []int) {
	l.resize(len(positions))
	for i, j := range positions {
		l.set(i, &from, j)
	}
}

func (l *pointList) fields(c *state.Codec, room int) {
	n := l.Len()
	c.Int(&n, 0, room)
	l.resize(n)
	c.Floats(l.X)
	c.Floats(l.F)
	c.Floats(l.CV)
}
