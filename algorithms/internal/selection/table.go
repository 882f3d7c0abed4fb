package selection

// column is one coordinate of some points.
type column struct {
	values []float64 // by point
	order  []int     // the points, by ascending value
	sorted []float64 // the values in that order
}

func (c *column) sort(s *sorter) {
	s.sort(resize(&c.order, len(c.values)), resize(&c.sorted, len(c.values)), c.values)
}

// table holds part of a set by sorted columns. Its points are numbered from 0.
type table struct {
	points     int
	columns    []column // the objectives, then the violation
	objectives []column
	space      []column // where dominance and density are measured
	priority   *column  // outranks the space in dominance; may be nil
}

// load fills the table with the given members of a set, at least one.
func (t *table) load(set Set, members []int, dominance Dominance, s *sorter) {
	m := set.objectives()
	t.points = len(members)
	t.objectives = resize(&t.columns, m+1)[:m]
	t.space, t.priority = t.objectives, nil
	for c := range t.objectives {
		values := resize(&t.columns[c].values, t.points)
		for i, member := range members {
			values[i] = set.F[member*m+c]
		}
		t.columns[c].sort(s)
	}
	if dominance == Plain {
		return
	}
	violation := &t.columns[m]
	values, first, different := resize(&violation.values, t.points), set.CV[members[0]], 0
	for i, member := range members {
		values[i] = set.CV[member]
		different += one(values[i] != first)
	}
	if different == 0 {
		return
	}
	violation.sort(s)
	if dominance == extended {
		t.space = t.columns
	} else {
		t.priority = violation
	}
}

// widest returns the column whose middle half is the most spread out.
func widest(columns []column) int {
	best, bestSpread := 0, 0.0
	for c := range columns {
		sorted := columns[c].sorted
		if spread := sorted[len(sorted)*3/4] - sorted[len(sorted)/4]; spread > bestSpread {
			best, bestSpread = c, spread
		}
	}
	return best
}
