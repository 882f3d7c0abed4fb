//go:build !amd64 || purego

package indicators

func sumNearest(groups, candidates []float64, m int) float64 {
	return sumNearestPortable(groups, candidates, m)
}
