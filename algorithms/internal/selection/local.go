package selection

import (
	"math"
)

// LocalSelect keeps k points, or all if there are no more, as the auxiliary task of MTCMMO does. Row i of x
// holds the variables of point i.
//
// Points compete only within a radius in decision space: reach times the geometric mean of the variables'
// ranges. A point's local fitness is the share of the points within the radius that plainly dominate it,
// and its crowding the sum of its distances to the two nearest. Lower local fitness is better, then larger
// crowding. Points with a violation of at most epsilon come first; if more than k of them have local fitness
// 0, those are truncated as in Select. A survivor's fitness is its position.
func (s *Selector) LocalSelect(set Set, x [][]float64, k int, epsilon, reach float64) Survivors {
	s.survivors.reset()
	if k = min(k, set.Len()); k == 0 {
		return s.survivors
	}
	s.table.load(set, s.everyone(set.Len()), Plain, &s.sorter)
	s.relation.build(&s.table)
	s.niches.measure(x, reach)
	shares := resize(&s.fitness, set.Len())
	s.niches.localFitness(shares, &s.relation)

	inside, outside := s.split(set, epsilon)
	s.keepInOrder(s.thinOutUnbeaten(inside, shares, k), shares, k)
	s.keepInOrder(outside, shares, k)
	return s.survivors
}

// thinOutUnbeaten returns the members, or if more than k have local fitness 0, what truncation leaves of those.
func (s *Selector) thinOutUnbeaten(members []int, shares []float64, k int) []int {
	marked, count := resize(&s.marked, len(shares)), 0
	clear(marked)
	for _, i := range members {
		marked[i] = shares[i] == 0
		count += one(marked[i])
	}
	if count <= k {
		return members
	}
	s.truncate(marked, k)
	count = 0
	for _, i := range members {
		members[count] = i
		count += one(marked[i])
	}
	return members[:k]
}

// keepInOrder adds the best members to the survivors until there are k.
func (s *Selector) keepInOrder(members []int, shares []float64, k int) {
	room := min(k-len(s.survivors.Index), len(members))
	if room == 0 {
		return
	}
	values, chosen := resize(&s.values, len(members)), resize(&s.chosen, len(members))
	for c, i := range members {
		values[c] = -(math.Sqrt(s.niches.first[i]) + math.Sqrt(s.niches.second[i]))
	}
	for p, c := range s.ascending(values) {
		chosen[p], values[p] = members[c], shares[members[c]]
	}
	for _, p := range s.ascending(values)[:room] {
		s.survivors.add(chosen[p], float64(len(s.survivors.Index)))
	}
}
