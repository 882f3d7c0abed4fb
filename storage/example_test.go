package storage_test

import (
	"fmt"
	"log"

	"github.com/cecbench/cecbench/storage"
)

func Example() {
	folder, err := storage.Open("../internal/acceptance/testdata/format1")
	if err != nil {
		log.Fatal(err)
	}
	parts, err := folder.Parts()
	if err != nil {
		log.Fatal(err)
	}
	for _, part := range parts {
		runs, err := folder.Read(part, storage.Traces)
		if err != nil {
			log.Fatal(err)
		}
		for _, run := range runs {
			fmt.Printf("%v: feasible %v, %d samples\n", run.Key, run.Feasible, len(run.Trace))
		}
	}
	// Output:
	// a_b & <c> on sdc4 (D = 8), run 1: feasible true, 3 samples
	// a_b & <c> on sdc4 (D = 8), run 2: feasible false, 3 samples
	// a_b & <c> on sdc4 (D = 8), run 3: feasible false, 3 samples
}
