package indicators_test

import (
	"fmt"

	"github.com/cecbench/cecbench/suites/indicators"
)

func ExampleIGD() {
	front := []float64{0, 4, 3, 0}
	points := []float64{0, 4}
	fmt.Println(indicators.IGD(points, front, 2), indicators.IGDPlus(points, front, 2))
	// Output: 2.5 2
}

func ExampleHypervolume() {
	points := []float64{
		1, 3,
		2, 2,
		5, 0, // beyond the reference point
	}
	fmt.Println(indicators.Hypervolume(points, []float64{4, 4}))
	// Output: 5
}

func ExampleMeter() {
	meter := indicators.NewMeter(2, []float64{0, 4, 3, 0}, nil)
	f := []float64{
		0, 4,
		1, 4, // dominated
		3, 0, // infeasible
	}
	cv := []float64{0, 0, 6}
	igd, mcv := meter.Measure(f, cv)
	fmt.Println(igd, mcv, meter.Details(f, cv).Nondominated)
	// Output: 2.5 2 [true false false]
}
