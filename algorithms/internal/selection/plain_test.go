package selection

import (
	"cmp"
	"math"
	"slices"
)

// This file holds the definitions, written for clarity alone.

func rowsOf(set Set) (rows [][]float64) {
	for row := range slices.Chunk(set.F, max(set.objectives(), 1)) {
		rows = append(rows, row)
	}
	return rows
}

func pick[T any](values []T, indices []int) (picked []T) {
	for _, i := range indices {
		picked = append(picked, values[i])
	}
	return picked
}

func where(n int, holds func(int) bool) (indices []int) {
	for i := range n {
		if holds(i) {
			indices = append(indices, i)
		}
	}
	return indices
}

func upTo(n int) []int { return where(n, func(int) bool { return true }) }

func sortedBy(indices []int, keys ...[]float64) []int {
	return slices.SortedStableFunc(slices.Values(indices), func(a, b int) (order int) {
		for _, key := range keys {
			order = cmp.Or(order, cmp.Compare(key[a], key[b]))
		}
		return order
	})
}

func plainDominates(a, b []float64) bool {
	for d := range a {
		if a[d] > b[d] {
			return false
		}
	}
	return !slices.Equal(a, b)
}

// beats is constrained dominance, or plain dominance if cv is nil.
func beats(f [][]float64, cv []float64, a, b int) bool {
	if cv != nil && cv[a] != cv[b] {
		return cv[a] < cv[b]
	}
	return plainDominates(f[a], f[b])
}

func plainSquare(a, b []float64) (sum float64) {
	for d := range a {
		sum += float64((a[d] - b[d]) * (a[d] - b[d]))
	}
	return sum
}

// fusedSquare is the squared distance in decision space.
func fusedSquare(a, b []float64) (sum float64) {
	for d := range a {
		sum = math.FMA(a[d]-b[d], a[d]-b[d], sum)
	}
	return sum
}

// plainSquares returns the ascending squared distances from point i to the others.
func plainSquares(square func(a, b []float64) float64, rows [][]float64, i int, others []int) []float64 {
	squares := make([]float64, 0, len(others))
	for _, j := range others {
		if j != i {
			squares = append(squares, square(rows[i], rows[j]))
		}
	}
	slices.Sort(squares)
	return squares
}

func plainFitness(f [][]float64, cv []float64) []float64 {
	n, all := len(f), upTo(len(f))
	fitness := make([]float64, n)
	for i := range n {
		dominated := where(n, func(j int) bool { return beats(f, cv, i, j) })
		for _, j := range dominated {
			fitness[j] += float64(len(dominated))
		}
	}
	for i := range n {
		squares := append(plainSquares(plainSquare, f, i, all), math.Inf(1))
		fitness[i] += 1 / (math.Sqrt(squares[int(math.Sqrt(float64(n)))-1]) + 2)
	}
	return fitness
}

func plainTruncate(f [][]float64, points []int, k int) []int {
	lists := make([][]float64, len(f))
	for _, i := range points {
		lists[i] = plainSquares(plainSquare, f, i, points)
	}
	for len(points) > k {
		loser := slices.MinFunc(points, func(a, b int) int { return slices.Compare(lists[a], lists[b]) })
		points = slices.DeleteFunc(points, func(i int) bool { return i == loser })
		for _, i := range points {
			at, _ := slices.BinarySearch(lists[i], plainSquare(f[i], f[loser]))
			lists[i] = slices.Delete(lists[i], at, at+1)
		}
	}
	return points
}

func plainSelect(f [][]float64, fitness []float64, k int) Survivors {
	points := where(len(f), func(i int) bool { return fitness[i] < 1 })
	if len(points) > k {
		points = plainTruncate(f, points, k)
	} else {
		points = upTo(len(f))
	}
	points = sortedBy(points, fitness)[:min(k, len(f))]
	return Survivors{points, pick(fitness, points)}
}

func plainEpsilonSelect(set Set, k int, epsilon float64) Survivors {
	f := rowsOf(set)
	inside := where(len(f), func(i int) bool { return set.CV[i] <= epsilon })
	outside := where(len(f), func(i int) bool { return set.CV[i] > epsilon })
	var withViolation [][]float64
	for _, i := range inside {
		withViolation = append(withViolation, append(slices.Clone(f[i]), set.CV[i]))
	}
	kept := plainSelect(pick(f, inside), plainFitness(withViolation, nil), k)
	kept.Index = pick(inside, kept.Index)
	highest := slices.Max(append([]float64{0}, kept.Fitness...))
	rest := plainSelect(pick(f, outside), plainFitness(pick(f, outside), pick(set.CV, outside)), k-len(kept.Index))
	for p, i := range rest.Index {
		kept.add(outside[i], rest.Fitness[p]+highest)
	}
	return kept
}

func plainFronts(set Set) (fronts [][]int) {
	f := rowsOf(set)
	for rest := upTo(len(f)); len(rest) > 0; {
		var front, later []int
		for _, i := range rest {
			if slices.ContainsFunc(rest, func(j int) bool { return beats(f, set.CV, j, i) }) {
				later = append(later, i)
			} else {
				front = append(front, i)
			}
		}
		fronts, rest = append(fronts, front), later
	}
	return fronts
}

func plainCrowdedSelect(set Set, k int) (kept Survivors) {
	n, m := set.Len(), set.objectives()
	rank, closeness := make([]float64, n), make([]float64, n)
	for r, front := range plainFronts(set) {
		for c := range m {
			half := make([]float64, n)
			for _, i := range front {
				rank[i], half[i] = float64(r), set.F[i*m+c]/2
			}
			line := sortedBy(front, half)
			for p, i := range line {
				if p == 0 || p == len(line)-1 {
					closeness[i] = math.Inf(-1)
				} else if width := half[line[len(line)-1]] - half[line[0]]; width > 0 {
					closeness[i] -= (half[line[p+1]] - half[line[p-1]]) / width
				}
			}
		}
	}
	for _, i := range sortedBy(upTo(n), rank, closeness)[:min(k, n)] {
		better := where(n, func(j int) bool { return rank[j] < rank[i] || rank[j] == rank[i] && closeness[j] < closeness[i] })
		kept.add(i, float64(len(better)))
	}
	return kept
}

func plainRadius(x [][]float64, reach float64) float64 {
	logs := 0.0
	for d := range x[0] {
		low, high := x[0][d], x[0][d]
		for _, row := range x {
			low, high = min(low, row[d]), max(high, row[d])
		}
		logs += math.Log(high - low)
	}
	return reach * math.Exp(logs/float64(len(x[0])))
}

func plainLocalSelect(set Set, x [][]float64, k int, epsilon, reach float64) (kept Survivors) {
	f, n, radius := rowsOf(set), set.Len(), plainRadius(x, reach)
	local, closeness := make([]float64, n), make([]float64, n)
	for i := range n {
		niche := where(n, func(j int) bool { return fusedSquare(x[i], x[j]) < radius*radius })
		if dominators := where(len(niche), func(p int) bool { return plainDominates(f[niche[p]], f[i]) }); dominators != nil {
			local[i] = float64(len(dominators)) / float64(len(niche))
		}
		squares := append(plainSquares(fusedSquare, x, i, upTo(n)), math.Inf(1), math.Inf(1))
		closeness[i] = -(math.Sqrt(squares[0]) + math.Sqrt(squares[1]))
	}
	inside := where(n, func(i int) bool { return set.CV[i] <= epsilon })
	outside := where(n, func(i int) bool { return set.CV[i] > epsilon })
	if unbeaten := where(n, func(i int) bool { return set.CV[i] <= epsilon && local[i] == 0 }); len(unbeaten) > k {
		inside = plainTruncate(f, unbeaten, k)
	}
	for p, i := range append(sortedBy(inside, local, closeness), sortedBy(outside, local, closeness)...)[:min(k, n)] {
		kept.add(i, float64(p))
	}
	return kept
}

// plainNeighbours orders the other entries by the chord between unit vectors, without its last bits.
func plainNeighbours(f [][]float64, z []float64, entry, k int) []int {
	chords, own, other := make([]float64, len(f)), make([]float64, len(z)), make([]float64, len(z))
	for j := range f {
		chords[j] = rightAngle
		if unit(own, f[entry], z) && unit(other, f[j], z) {
			chords[j] = math.Float64frombits(coarse(plainSquare(own, other)))
		}
	}
	return sortedBy(where(len(f), func(j int) bool { return j != entry }), chords)[:k]
}
