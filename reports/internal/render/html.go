package render

import (
	"github.com/cecbench/cecbench/reports/internal/document"
	"github.com/cecbench/cecbench/reports/internal/model"
)

// HTML renders one page: for each group the verdict, the ranking, the tests, then each problem.
func HTML(r *model.Report) ([]byte, error) {
	d := begin(r)
	for _, s := range sections(r) {
		d.Add(s.summary()...)
		d.Add(s.tests("Tests across problems")...)
		if len(s.Problems) == 0 {
			continue
		}
		d.Add(subheading("Mean "+s.measure()), s.means())
		if s.scored() {
			d.Add(subheading("U-scores"), s.scores())
		}
		for _, p := range s.Problems {
			d.Add(subheading(s.problemName(p)), s.results([]*model.Problem{p}, full))
		}
		d.Add(document.Paragraph{Tone: document.Plain, Text: s.resultsLegend()})
	}
	return []byte(d.HTML()), nil
}
