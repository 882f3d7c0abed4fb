package selection

import "math/bits"

// block is a set drawn from blockSize consecutive points.
type block [4]uint64

const blockSize = 256

func blocksFor(points int) int { return (points + blockSize - 1) / blockSize }

func (b *block) add(point int) { b[point>>6&3] |= 1 << (point & 63) }

func (b *block) meets(c *block) bool { return b[0]&c[0]|b[1]&c[1]|b[2]&c[2]|b[3]&c[3] != 0 }

func (b *block) common(c *block) int {
	return bits.OnesCount64(b[0]&c[0]) + bits.OnesCount64(b[1]&c[1]) +
		bits.OnesCount64(b[2]&c[2]) + bits.OnesCount64(b[3]&c[3])
}

// standing compares a point with the points of a block.
type standing struct {
	worse  block // those that are worse than it in some column
	better block // those that are better than it in some column
}

// relation says who dominates whom in a table.
type relation struct {
	points     int
	dominators []block // of point i within block b, at b·points + i
	beaten     []int   // how many points dominate each point
	strength   []int   // how many points each point dominates

	standings, priorities []standing
}

// build compares every pair of points, a block at a time.
func (r *relation) build(t *table) {
	n := t.points
	r.points = n
	resize(&r.dominators, blocksFor(n)*n)
	clear(resize(&r.beaten, n))
	clear(resize(&r.strength, n))
	for b := range blocksFor(n) {
		clear(resize(&r.standings, n))
		for c := range t.space {
			compareColumn(r.standings, t.space[c].order, t.space[c].sorted, b*blockSize)
		}
		if t.priority != nil {
			clear(resize(&r.priorities, n))
			compareColumn(r.priorities, t.priority.order, t.priority.sorted, b*blockSize)
			overrule(r.standings, r.priorities)
		}
		settle(r.within(b), r.beaten, r.strength, r.standings)
	}
}

// within returns every point's dominators within block b.
func (r *relation) within(b int) []block { return r.dominators[b*r.points:][:r.points] }

// singletons holds the set of each one point of a block, and last the empty set.
var singletons = func() (sets [blockSize + 1]block) {
	for i := range blockSize {
		sets[i].add(i)
	}
	return sets
}()

// compareColumnGo adds to the standings what one sorted column says of the block that starts at point first.
func compareColumnGo(standings []standing, order []int, sorted []float64, first int) {
	var s0, s1, s2, s3, t0, t1, t2, t3 uint64 // the points passed, and those passed before the current tie
	last := len(order) - 1
	for p, i := range order {
		if p > 0 && sorted[p] != sorted[p-1] {
			t0, t1, t2, t3 = s0, s1, s2, s3
		}
		b, own := &standings[i].better, &singletons[min(uint(i-first), blockSize)]
		b[0], b[1], b[2], b[3] = b[0]|t0, b[1]|t1, b[2]|t2, b[3]|t3
		s0, s1, s2, s3 = s0|own[0], s1|own[1], s2|own[2], s3|own[3]
	}
	s0, s1, s2, s3, t0, t1, t2, t3 = 0, 0, 0, 0, 0, 0, 0, 0
	for p := last; p >= 0; p-- {
		if p < last && sorted[p] != sorted[p+1] {
			t0, t1, t2, t3 = s0, s1, s2, s3
		}
		w, own := &standings[order[p]].worse, &singletons[min(uint(order[p]-first), blockSize)]
		w[0], w[1], w[2], w[3] = w[0]|t0, w[1]|t1, w[2]|t2, w[3]|t3
		s0, s1, s2, s3 = s0|own[0], s1|own[1], s2|own[2], s3|own[3]
	}
}

// overruleGo lets the priorities decide every pair that they tell apart.
func overruleGo(standings, priorities []standing) {
	for i := range standings {
		s, p := &standings[i], &priorities[i]
		for w := range s.worse {
			s.worse[w] = s.worse[w]&^p.better[w] | p.worse[w]
			s.better[w] = s.better[w]&^p.worse[w] | p.better[w]
		}
	}
}

// settleGo turns the standings against one block into dominators, and adds to the counts.
func settleGo(dominators []block, beaten, strength []int, standings []standing) {
	for i := range standings {
		s, above, below := &standings[i], 0, 0
		for w := range s.worse {
			dominators[i][w] = s.better[w] &^ s.worse[w]
			above += bits.OnesCount64(s.better[w] &^ s.worse[w])
			below += bits.OnesCount64(s.worse[w] &^ s.better[w])
		}
		beaten[i] += above
		strength[i] += below
	}
}

// rawFitness writes each point's sum of the strengths of its dominators.
func (r *relation) rawFitness(raw []float64) {
	clear(raw)
	for b := range blocksFor(r.points) {
		addStrengths(raw, r.within(b), r.strength[b*blockSize:min((b+1)*blockSize, r.points)])
	}
}

// addStrengthsGo adds to each sum the strengths of the points in its set. It works by binary digit, so
// that one count of bits serves 64 points.
func addStrengthsGo(sums []float64, sets []block, strengths []int) {
	var digits [bits.UintSize]block
	every := 0
	for j, strength := range strengths {
		every |= strength
		for rest := uint(strength); rest != 0; rest &= rest - 1 {
			digits[bits.TrailingZeros(rest)].add(j)
		}
	}
	for i := range sets {
		if sets[i] == (block{}) {
			continue
		}
		sum := 0
		for d := bits.Len(uint(every)) - 1; d >= 0; d-- {
			sum = 2*sum + sets[i].common(&digits[d])
		}
		sums[i] += float64(sum)
	}
}
