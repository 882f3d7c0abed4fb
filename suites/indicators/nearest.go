package indicators

import "math"

// sumNearestPortable adds up, over the points in groups, the distance to the nearest of the candidates, of
// which there is at least one. It rounds and sums exactly as the vector kernel does.
func sumNearestPortable(groups, candidates []float64, m int) float64 {
	var sums [4]float64
	for ; len(groups) > 0; groups = groups[groupSize*m:] {
		var least [groupSize]float64
		for start := 0; start < len(candidates); start += m {
			var squares [groupSize]float64
			for k, v := range candidates[start : start+m] {
				for i, z := range (*[groupSize]float64)(groups[k*groupSize:]) {
					squares[i] = math.FMA(v-z, v-z, squares[i])
				}
			}
			for i := range squares {
				if start == 0 || squares[i] < least[i] {
					least[i] = squares[i]
				}
			}
		}
		for i := range sums {
			sums[i] += (math.Sqrt(least[i]) + math.Sqrt(least[i+4])) + (math.Sqrt(least[i+8]) + math.Sqrt(least[i+12]))
		}
	}
	return (sums[0] + sums[2]) + (sums[1] + sums[3])
}
