package selection

import "math"

// fronts is the scratch space of non-dominated sorting.
type fronts struct {
	lists   [][]int // the points of each front
	rank    []int   // the front of each point
	members []block // of front f within block b, at f·blocks + b

	grouped, spare, starts []int
	crowding, floors       []float64
}

// Fronts sorts a set by constrained dominance: the first front is the non-dominated points, the second
// those that only the first dominates, and so on. Each lists its points in the order of the set.
func (s *Selector) Fronts(set Set) [][]int {
	f := &s.fronts
	f.lists = f.lists[:0]
	if set.Len() == 0 {
		return f.lists
	}
	all := s.everyone(set.Len())
	s.table.load(set, all, Constrained, &s.sorter)
	count, start := 0, 0
	if len(s.table.objectives) == 2 {
		count = f.assignInPlane(&s.table)
	} else {
		s.relation.build(&s.table)
		count = f.assign(&s.relation, all)
	}
	for _, end := range f.group(resize(&f.grouped, len(all)), all, f.rank, count) {
		f.lists, start = append(f.lists, f.grouped[start:end:end]), end
	}
	return f.lists
}

// assign ranks every point and returns the number of fronts. A point has more dominators than any of them
// has, so by that count it comes after them; and they fill the fronts before its own without a gap.
func (f *fronts) assign(r *relation, all []int) (count int) {
	n, blocks := r.points, blocksFor(r.points)
	f.group(resize(&f.spare, n), all, r.beaten, n)
	resize(&f.rank, n)
	for _, i := range f.spare {
		low, high := 0, min(count, r.beaten[i])
		for low < high {
			middle, dominated := (low+high)/2, 0
			for b := range blocks {
				dominated |= one(f.members[middle*blocks+b].meets(&r.dominators[b*n+i]))
			}
			low, high = low+dominated*(middle+1-low), middle+dominated*(high-middle)
		}
		if low == count {
			count++
			clear(resize(&f.members, count*blocks)[low*blocks:])
		}
		f.rank[i] = low
		f.members[low*blocks+i/blockSize].add(i)
	}
	return count
}

// assignInPlane is assign for two objectives. In lexical order, a front dominates a point if it already holds
// another that is no higher in the second objective.
func (f *fronts) assignInPlane(t *table) (count int) {
	first, second := t.objectives[0].values, t.objectives[1].values
	order := f.sortBy(&f.grouped, t.objectives[1].order, &t.objectives[0])
	if t.priority != nil {
		order = f.sortBy(&f.spare, order, t.priority)
	}
	rank, floors := resize(&f.rank, t.points), resize(&f.floors, t.points)
	open, previous := 0, -1 // fronts before open have a lower violation
	for _, i := range order {
		switch {
		case previous < 0 || t.priority != nil && t.priority.values[i] != t.priority.values[previous]:
			open = count
		case first[i] == first[previous] && second[i] == second[previous]:
			rank[i] = rank[previous]
			continue
		}
		front := open
		for left := count - open; left > 0; left /= 2 {
			front += one(floors[front+(left-1)/2] <= second[i]) * ((left + 1) / 2)
		}
		rank[i], floors[front], count, previous = front, second[i], max(count, front+1), i
	}
	return count
}

// sortBy returns all points by a column, with ties in the given order.
func (f *fronts) sortBy(scratch *[]int, order []int, c *column) []int {
	key, distinct := resize(&f.rank, len(order)), 0
	for p, i := range c.order {
		distinct += one(p > 0 && c.sorted[p] != c.sorted[p-1])
		key[i] = distinct
	}
	if distinct == len(order)-1 {
		return c.order
	}
	f.group(resize(scratch, len(order)), order, key, distinct+1)
	return *scratch
}

// group writes the points to grouped in the stable order of their keys, and returns where each key ends.
func (f *fronts) group(grouped, points, key []int, keys int) (ends []int) {
	starts := resize(&f.starts, keys+1)
	clear(starts)
	for _, k := range key {
		starts[k+1]++
	}
	for k := range keys {
		starts[k+1] += starts[k]
	}
	for _, i := range points {
		grouped[starts[key[i]]] = i
		starts[key[i]]++
	}
	return starts[:keys]
}

// crowd returns each point's crowding distance within its front, after Fronts.
func (f *fronts) crowd(objectives []column) []float64 {
	crowding := resize(&f.crowding, len(f.rank))
	clear(crowding)
	for c := range objectives {
		values, start := objectives[c].values, 0
		for _, end := range f.group(resize(&f.spare, len(f.rank)), objectives[c].order, f.rank, len(f.lists)) {
			front := f.spare[start:end]
			first, last := front[0], front[len(front)-1]
			// Halves cannot overflow.
			if width := float64(values[last]/2) - float64(values[first]/2); width > 0 {
				for p := 2; p < len(front); p++ {
					crowding[front[p-1]] += (float64(values[front[p]]/2) - float64(values[front[p-2]]/2)) / width
				}
			}
			crowding[first], crowding[last], start = math.Inf(1), math.Inf(1), end
		}
	}
	return crowding
}

// CrowdedSelect keeps k points, or all if there are no more, as NSGA-II does (Deb et al. 2002): by front,
// then by larger crowding distance. A survivor's fitness is the number of survivors better than it.
func (s *Selector) CrowdedSelect(set Set, k int) Survivors {
	s.survivors.reset()
	if k = min(k, set.Len()); k == 0 {
		return s.survivors
	}
	f, contenders := &s.fronts, 0
	for _, front := range s.Fronts(set) {
		if contenders < k {
			contenders += len(front)
		}
	}
	crowding := f.crowd(s.table.objectives)
	points, ranks, values := f.grouped[:contenders], resize(&s.inside, contenders), resize(&s.values, contenders)
	for c, i := range points {
		ranks[c], values[c] = f.rank[i], -crowding[i]
	}
	best := resize(&s.chosen, contenders)
	f.group(best, s.ascending(values), ranks, len(f.lists))
	better := 0
	for p, c := range best[:k] {
		if ranks[c] != ranks[best[better]] || values[c] != values[best[better]] {
			better = p
		}
		s.survivors.add(points[c], float64(better))
	}
	return s.survivors
}
