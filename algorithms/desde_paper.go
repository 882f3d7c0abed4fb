package algorithms

// The paper of DESDE has neither crossover nor mutation, which makes it a setting of the code.
func init() {
	Register(multiObjective("desde-paper", "DESDE as in its paper: no crossover and no mutation", newDESDE,
		exemplarParameters, stepPoolParameters(1, 1, 1), polynomialParameters(0), epsilonParameters))
}
