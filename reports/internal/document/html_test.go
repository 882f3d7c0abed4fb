package document

import (
	"strings"
	"testing"
)

func TestThePageBreaksLinesBetweenNumbersOnly(t *testing.T) {
	page := Document{Blocks: []Block{
		Paragraph{Text: "p = 2.8e-07 <b>"},
		Table{Header: []string{"", ""}, Rows: [][]Cell{{{Text: "mine (new)"}, {Text: "1e-01 (2e-02) [7/30]", Numeric: true}}}},
	}}.HTML()
	for _, want := range []string{`p = <span class="whole">2.8e-07</span> &lt;b&gt;`, "mine (new)", "1e-01 <wbr>(2e-02) <wbr>[7/30]"} {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %s", want)
		}
	}
}
