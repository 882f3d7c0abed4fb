//go:build !purego

package indicators

import "golang.org/x/sys/cpu"

var hasAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasFMA

func sumNearest(groups, candidates []float64, m int) float64 {
	if hasAVX2 {
		return sumNearestAVX2(groups, candidates, m)
	}
	return sumNearestPortable(groups, candidates, m)
}

//go:noescape
func sumNearestAVX2(groups, candidates []float64, m int) float64
