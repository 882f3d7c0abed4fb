package pipeline_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/cecbench/cecbench/pipeline"
)

func Example() {
	dir, err := os.MkdirTemp("", "campaign")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()

	// The second time round, only the third run of each algorithm is new.
	for _, runs := range []int{2, 3} {
		campaign, err := pipeline.Plan(dir, pipeline.Request{Problems: []string{"rastrigin"}, Runs: &runs, Evaluations: new(3000)})
		if err != nil {
			log.Fatal(err)
		}
		end, err := pipeline.Run(context.Background(), dir, campaign, pipeline.Options{})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%d runs done, %d of them new\n", end.Done, end.Ran)
	}
	// Output:
	// 6 runs done, 6 of them new
	// 9 runs done, 3 of them new
}
