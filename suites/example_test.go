package suites_test

import (
	"fmt"
	"log"

	"github.com/cecbench/cecbench/suites"
)

func ExampleOpen() {
	p, err := suites.Open("rastrigin", 2, "")
	if err != nil {
		log.Fatal(err)
	}
	x := []float64{
		0, 0,
		1, 0.5,
	}
	f, cv := make([]float64, 2), make([]float64, 2)
	if err := p.Evaluate(x, f, cv); err != nil {
		log.Fatal(err)
	}
	fmt.Println(f, cv)
	// Output: [0 21.25] [0 0]
}

func ExampleLookupTrack() {
	track, err := suites.LookupTrack("cmop")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(track.Problems()), "problems,", track.Runs, "runs of", track.Evaluations(track.Dim), "evaluations")
	// Output: 15 problems, 30 runs of 200000 evaluations
}
