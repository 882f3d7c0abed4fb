package indicators

import (
	"math"
	"slices"
)

// sieve finds non-dominated points, and keeps its memory between calls.
type sieve struct {
	rows []int     // of the last call's non-dominated points, equal ones included
	kept []float64 // the distinct ones

	unsorted, sorted []entry
	bucketEnds       []int32
	stairs           staircase
}

type entry struct {
	first  float64 // objective
	row    int32
	bucket int32
}

// nondominated returns the distinct feasible points that no feasible point dominates, in lexical order.
// A nil cv makes all feasible. The result is valid until the next call.
func (s *sieve) nondominated(f, cv []float64, m int) []float64 {
	s.unsorted = s.unsorted[:0]
	for i := range len(f) / m {
		if cv == nil || cv[i] <= 0 {
			s.unsorted = append(s.unsorted, entry{first: f[i*m], row: int32(i)})
		}
	}
	s.sort(f, m)

	// In lexical order, only an earlier point can dominate.
	s.rows, s.kept, s.stairs = s.rows[:0], s.kept[:0], s.stairs[:0]
	for _, e := range s.sorted {
		p := f[int(e.row)*m:][:m]
		if s.admit(p) {
			s.kept = append(s.kept, p...)
		} else if !slices.Equal(p, s.kept[len(s.kept)-m:]) {
			continue
		}
		s.rows = append(s.rows, int(e.row))
	}
	return s.kept
}

// admit reports whether p is better than each kept point in some objective after the first.
func (s *sieve) admit(p []float64) bool {
	switch len(p) {
	case 2:
		return len(s.kept) == 0 || p[1] < s.kept[len(s.kept)-1]
	case 3:
		_, added := s.stairs.add(p[1], p[2])
		return added
	}
	for rest := s.kept; len(rest) > 0; rest = rest[len(p):] {
		if noWorse(rest[:len(p)], p) {
			return false
		}
	}
	return true
}

func noWorse(a, b []float64) bool {
	for k, v := range a {
		if v > b[k] {
			return false
		}
	}
	return true
}

// sort puts the entries in lexical order. Buckets on the first objective leave little to compare.
func (s *sieve) sort(f []float64, m int) {
	compare := func(a, b entry) int { return slices.Compare(f[int(a.row)*m:][:m], f[int(b.row)*m:][:m]) }
	if s.distribute() > 16 {
		slices.SortFunc(s.sorted, func(a, b entry) int {
			if a.first < b.first {
				return -1
			} else if a.first > b.first {
				return 1
			}
			return compare(a, b)
		})
		return
	}
	sorted := s.sorted
	for i, e := range sorted {
		for ; i > 0 && sorted[i-1].first >= e.first && (sorted[i-1].first > e.first || compare(sorted[i-1], e) > 0); i-- {
			sorted[i] = sorted[i-1]
		}
		sorted[i] = e
	}
}

// distribute fills s.sorted bucket by bucket, and returns the size of the fullest.
func (s *sieve) distribute() (fullest int32) {
	entries := s.unsorted
	s.sorted = resized(s.sorted, len(entries))
	lo, hi := math.Inf(1), math.Inf(-1)
	for _, e := range entries {
		if e.first < lo {
			lo = e.first
		}
		if e.first > hi {
			hi = e.first
		}
	}
	buckets := 4 * len(entries)
	scale := float64(buckets) / (hi - lo)
	if !(scale > 0 && scale <= math.MaxFloat64) {
		return int32(copy(s.sorted, entries))
	}
	s.bucketEnds = resized(s.bucketEnds, buckets+1)
	ends := s.bucketEnds
	clear(ends)
	for i, e := range entries {
		b := min(uint32((e.first-lo)*scale), uint32(buckets))
		entries[i].bucket = int32(b)
		ends[b]++
		fullest = max(fullest, ends[b])
	}
	total := int32(0)
	for b, size := range ends {
		total += size
		ends[b] = total
	}
	for _, e := range entries {
		ends[e.bucket]--
		s.sorted[ends[e.bucket]] = e
	}
	return fullest
}
