package algorithms

import "math"

// epsilonSchedule shrinks the violation that counts as feasible: ε(τ) = ε₀·(1 − τ)^κ, with κ such that
// ε(midpoint) = e^−depth.
type epsilonSchedule struct{ depth, midpoint float64 }

var epsilonParameters = []Parameter{
	{Name: "epsilon_depth", Summary: "ε is e^−depth at the schedule's midpoint", Default: 6, Min: 0, Max: 100},
	{Name: "epsilon_midpoint", Summary: "share of the schedule at which ε is e^−depth", Default: 0.5, Min: 0.01, Max: 0.99},
}

func newEpsilonSchedule(p Params) epsilonSchedule {
	return epsilonSchedule{p["epsilon_depth"], p["epsilon_midpoint"]}
}

// at returns ε. As in the entries' code, it grows if it starts below e^−depth.
func (s epsilonSchedule) at(start, progress float64) float64 {
	kappa := (math.Log(start) + s.depth) / -math.Log(1-s.midpoint)
	return start * math.Pow(1-progress, kappa)
}
