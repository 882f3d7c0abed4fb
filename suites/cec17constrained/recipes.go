package cec17constrained

import "fmt"

type recipe struct {
	objective                string
	reach                    float64 // of the box
	inequalities, equalities int
	// formula returns f at z, and writes the constraints to w.g and w.h.
	formula func(w *workspace, z []float64) float64
	// matrices are the stems of the problem's matrix files.
	matrices []string
	// rotated means that z is M·(x − o) rather than x − o.
	rotated bool
}

func plain(objective string, reach float64, g, h int, formula func(*workspace, []float64) float64, matrices ...string) recipe {
	return recipe{objective: objective, reach: reach, inequalities: g, equalities: h, formula: formula, matrices: matrices}
}

var recipes = [...]recipe{
	1:  plain("Schwefel 1.2", 100, 1, 0, c1),
	2:  plain("Schwefel 1.2", 100, 1, 0, c2, "M"),
	3:  plain("Schwefel 1.2", 100, 1, 1, c3),
	4:  plain("Rastrigin", 10, 2, 0, c4),
	5:  plain("Rosenbrock", 10, 2, 0, c5, "M1", "M2"),
	6:  plain("Rastrigin", 20, 0, 6, c6),
	7:  plain("sum of z sin z", 50, 0, 2, c7),
	8:  plain("largest variable", 100, 0, 2, c8),
	9:  plain("largest variable", 10, 1, 1, c9),
	10: plain("largest variable", 100, 0, 2, c10),
	11: plain("sum", 100, 1, 1, c11),
	12: plain("Rastrigin", 100, 2, 0, c12),
	13: plain("Rosenbrock", 100, 3, 0, c13),
	14: plain("Ackley", 100, 1, 1, c14),
	15: plain("largest magnitude", 100, 1, 1, c15),
	16: plain("sum of magnitudes", 100, 1, 1, c16),
	17: plain("Griewank (never feasible)", 100, 1, 1, c17),
	18: plain("non-continuous Rastrigin", 100, 2, 1, c18),
	19: plain("roots and sines of cubes (never feasible)", 50, 2, 0, c19),
	20: plain("Schaffer F6", 100, 2, 0, c20),
}

// recipeOf returns problem k. Problems 21 to 28 are 12 to 19, rotated.
func recipeOf(k int) recipe {
	if k < len(recipes) {
		return recipes[k]
	}
	r := recipes[k-9]
	r.objective, r.matrices, r.rotated = "rotated "+r.objective, []string{"M"}, true
	return r
}

func (r recipe) summary() string {
	text := r.objective
	for _, kind := range []struct {
		count int
		stem  string
	}{{r.inequalities, "inequalit"}, {r.equalities, "equalit"}} {
		if kind.count == 1 {
			text += fmt.Sprintf(", 1 %sy", kind.stem)
		} else if kind.count > 1 {
			text += fmt.Sprintf(", %d %sies", kind.count, kind.stem)
		}
	}
	return text
}
