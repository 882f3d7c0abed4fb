package reports_test

import (
	"log"
	"os"

	"github.com/cecbench/cecbench/reports"
	"github.com/cecbench/cecbench/reports/internal/fixture"
)

func Example() {
	// A small synthetic campaign stands in for a folder that "bench run" wrote.
	dir, err := os.MkdirTemp("", "results")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()
	campaign := fixture.Campaign{Track: "custom", Labels: []string{"new", "old"}, Problems: []string{"beam", "truss"}, Evaluations: 2000}
	if err := campaign.WriteTo(dir); err != nil {
		log.Fatal(err)
	}

	report, err := reports.Build([]string{dir}, reports.Options{Problems: []string{"beam"}, Control: "old"})
	if err != nil {
		log.Fatal(err)
	}
	if err := report.Render(os.Stdout, reports.Text); err != nil {
		log.Fatal(err)
	}
	// Output:
	// x
}
