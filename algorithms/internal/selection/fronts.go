package selection

import "math"

// fronts is the scratch space of non-dominated sorting.
type fronts struct {
	lists   [][]int // the points of each front
	rank    []int   // the front of each point
	members []block // of front f within block b, at f·blocks + b

	grouped, spare, starts []int
	crowding               []float64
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
	s.relation.build(&s.table)
	count := f.assign(&s.relation, all)
	start := 0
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
		for _, end := range f.group(f.spare, objectives[c].order, f.rank, len(f.lists)) {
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
