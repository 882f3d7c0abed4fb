package algorithms

// The paper of IMTCMO differs from the code in its clock alone: the schedule of ε runs to its end.
func init() {
	Register(multiObjective("imtcmo-paper", "IMTCMO as in its paper: ε follows the share of the budget spent",
		func(setup Setup) Algorithm { return newIMTCMO(setup, (*imtcmo).progress) }, imtcmoParameters...))
}
