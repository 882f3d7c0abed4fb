package selection

import (
	"math"
	"math/bits"
	"slices"
)

// truncator thins out a cloud as SPEA2 does. Dropping a point never brings another's nearest neighbour
// closer, so old distances serve as lower bounds, and only the lowest are measured again.
type truncator struct {
	cloud *cloud
	links []link   // of place p at p+1; the margins close the list
	tree  []uint64 // a tournament over the bits of the bounds; place p is leaf len/2 + p
	ties  []rival

	bounds, listA, listB []float64
}

type link struct{ left, right int }

// rival is a place with its two lowest squared distances.
type rival struct {
	place         int
	first, second float64
}

const dropped = math.MaxUint64

// truncate unmarks the most crowded of the marked points, one by one, until keep remain.
func (s *Selector) truncate(marked []bool, keep int) {
	c, t := &s.cloud, &s.truncator
	c.load(s.table.objectives, widest(s.table.objectives), marked)
	t.start(c, s.everyone(len(c.points)))
	for range len(c.points) - keep {
		marked[c.points[t.dropMostCrowded()]] = false
	}
}

func (t *truncator) start(c *cloud, places []int) {
	n := len(places)
	t.cloud = c
	for p := range resize(&t.links, n+2) {
		t.links[p] = link{p - 2, p}
	}
	c.kthNearest(resize(&t.bounds, n), places, 1)
	leaves := 1 << bits.Len(uint(n-1))
	tree := resize(&t.tree, 2*leaves)
	for p, bound := range t.bounds {
		tree[leaves+p] = math.Float64bits(bound)
	}
	fill(tree[leaves+n:], dropped)
	for node := leaves - 1; node > 0; node-- {
		tree[node] = min(tree[2*node], tree[2*node+1])
	}
}

func (t *truncator) setBound(place int, bound uint64) {
	tree := t.tree
	for node := len(tree)/2 + place; node > 0; node >>= 1 {
		tree[node] = bound
		bound = min(bound, tree[node^1])
	}
}

// dropMostCrowded drops the point whose ascending distances come first in lexical order, and returns its place.
func (t *truncator) dropMostCrowded() int {
	for t.ties = t.ties[:0]; len(t.ties) == 0; {
		t.gatherTies(1, t.tree[1])
	}
	loser := t.ties[0]
	for _, r := range t.ties[1:] {
		if t.moreCrowded(r, loser) {
			loser = r
		}
	}
	t.setBound(loser.place, dropped)
	l := t.links[loser.place+1]
	t.links[l.left+1].right, t.links[l.right+1].left = l.right, l.left
	if len(t.ties) == 2 && loser.first < math.Inf(1) { // they were each other's nearest
		other := t.ties[one(t.ties[0].place == loser.place)]
		t.setBound(other.place, math.Float64bits(other.second))
	}
	return loser.place
}

// gatherTies measures the places under a node whose bound is the lowest. It notes those that still have a
// neighbour that near, and raises the bounds of the others.
func (t *truncator) gatherTies(node int, lowest uint64) {
	tree := t.tree
	for node < len(tree)/2 {
		left, right := tree[2*node], tree[2*node+1]
		if left == right {
			t.gatherTies(2*node, lowest)
		}
		node = 2*node + one(right == lowest)
	}
	r := t.measure(node - len(tree)/2)
	if bound := math.Float64bits(r.first); bound == lowest {
		t.ties = append(t.ties, r)
	} else {
		t.setBound(r.place, bound)
	}
}

func (t *truncator) measure(place int) rival {
	list := [2]float64{}
	t.list(list[:], place)
	return rival{place, list[0], list[1]}
}

// list writes the lowest squared distances from a place to the other remaining points.
func (t *truncator) list(list []float64, place int) {
	fill(list, math.Inf(1))
	from, next := t.cloud.row(place), t.links[place+1]
	for moved := true; moved; {
		moved = false
		if t.cloud.offer(list, from, next.right) {
			next.right, moved = t.links[next.right+1].right, true
		}
		if t.cloud.offer(list, from, next.left) {
			next.left, moved = t.links[next.left+1].left, true
		}
	}
}

// moreCrowded breaks a tie in the nearest distance, looking no further than it must.
func (t *truncator) moreCrowded(a, b rival) bool {
	if a.second != b.second {
		return a.second < b.second
	}
	c := t.cloud
	if !slices.Equal(c.row(a.place), c.row(b.place)) {
		for depth := 4; depth/2 < len(c.points); depth *= 2 {
			t.list(resize(&t.listA, depth), a.place)
			t.list(resize(&t.listB, depth), b.place)
			if order := slices.Compare(t.listA, t.listB); order != 0 {
				return order < 0
			}
		}
	}
	return c.points[a.place] < c.points[b.place]
}
