package algorithms_test

import (
	"fmt"
	"log"
	"slices"

	"github.com/cecbench/cecbench/algorithms"
)

// This is the loop of one run: differential evolution minimises x² + y².
func Example() {
	definition, err := algorithms.Lookup("de")
	if err != nil {
		log.Fatal(err)
	}
	params, err := definition.Params(algorithms.Params{"population": 30})
	if err != nil {
		log.Fatal(err)
	}
	setup := algorithms.Setup{
		Lower: []float64{-5, -5}, Upper: []float64{5, 5}, Objectives: 1, Budget: 2000, Seed: 1, Params: params,
	}
	algorithm, err := definition.New(setup)
	if err != nil {
		log.Fatal(err)
	}

	var values []float64
	for len(values) < setup.Budget {
		x, err := algorithm.Ask()
		if err != nil {
			log.Fatal(err)
		}
		n := min(len(x)/2, setup.Budget-len(values)) // the last batch is cut to the budget
		batch := algorithms.Points{X: x[:2*n], F: make([]float64, n), CV: make([]float64, n)}
		for i := range n {
			batch.F[i] = x[2*i]*x[2*i] + x[2*i+1]*x[2*i+1]
		}
		if err := algorithm.Tell(batch); err != nil {
			log.Fatal(err)
		}
		values = append(values, batch.F...)
	}
	fmt.Printf("%.6f after %d evaluations\n", slices.Min(values), len(values))
	// Output: 0.000000 after 2000 evaluations
}
