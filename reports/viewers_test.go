package reports

import (
	"cmp"
	"context"
	"encoding/json"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/cecbench/cecbench/internal/testenv"
	"github.com/cecbench/cecbench/reports/internal/fixture"
	"github.com/cecbench/cecbench/storage"
)

// output runs a tool in a new folder that holds one file; {} in an argument stands for that folder.
func output(t *testing.T, file, content, tool string, args ...string) string {
	t.Helper()
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, file), []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	for i := range args {
		args[i] = strings.ReplaceAll(args[i], "{}", dir)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	defer cancel()
	var log strings.Builder
	cmd := exec.CommandContext(ctx, tool, args...)
	cmd.Dir, cmd.Stderr = dir, &log
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s\n%s", tool, err, out, &log)
	}
	return string(out)
}

func TestLatexCompilesAndFitsThePage(t *testing.T) {
	pdflatex := testenv.Tool(t, "pdflatex")
	var alphabet []string
	for r := '¡'; r <= 'ω'; r++ {
		if (r <= 'ſ' || r >= 'α') && storage.CheckLabel(string(r)) == nil {
			if r%5 == 1 {
				alphabet = append(alphabet, "")
			}
			alphabet[len(alphabet)-1] += string(r)
		}
	}
	long := fixture.Campaign{Track: "custom", Labels: []string{"a", "b"}, Problems: alphabet, Runs: 1, Evaluations: 400}
	empty := small("a")
	empty.Keep = func(*storage.Run) bool { return false }
	for _, r := range []*Report{awkward(t), build(t, Options{}, long.Write(t), empty.Write(t))} {
		log := output(t, "report.tex", rendered(t, r, Latex), pdflatex, "-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "report.tex")
		if strings.Contains(log, "Overfull") || strings.Contains(log, "too large") || !strings.Contains(log, "Output written") {
			t.Error(log)
		}
	}
}

// probe clicks on headers as a reader would, and leaves what it sees in the page.
const probe = `<script>
const column = (table, i) => [...table.tBodies[0].rows].map((row) => row.cells[i].textContent);
const click = (table, i) => table.tHead.rows[0].cells[i].querySelector("button").click();
const tables = document.querySelectorAll("table"), ranking = tables[0], last = tables[tables.length - 1];
const seen = { First: document.querySelector("main p").className, Ranked: column(ranking, 1) };
click(ranking, 0); click(ranking, 0); seen.Reversed = column(ranking, 1);
click(last, 2); seen.Ascending = column(last, 2);
click(last, 2); seen.Descending = column(last, 2);
seen.Loaded = performance.getEntriesByType("resource").length;
seen.Figures = document.querySelectorAll("figure svg").length;
seen.Overlaps = [];
for (const svg of document.querySelectorAll("svg")) {
  const texts = [...svg.querySelectorAll("text")].map((text) => [text.textContent, text.getBoundingClientRect()]);
  const frame = svg.getBoundingClientRect();
  texts.forEach(([name, a], i) => {
    if (a.left < frame.left - 1 || a.right > frame.right + 1) seen.Overlaps.push(name + " / edge");
    for (const [other, b] of texts.slice(0, i)) {
      const across = Math.min(a.right, b.right) - Math.max(a.left, b.left), down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
      if (across > 1 && down > 3) seen.Overlaps.push(name + " / " + other);
    }
  });
}
document.body.append(Object.assign(document.createElement("output"), { textContent: JSON.stringify(seen) }));
</script>`

func TestPageInChromium(t *testing.T) {
	chromium := testenv.Tool(t, "chromium")
	r := awkward(t)
	args := strings.Fields(`--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
		--disable-component-update --disable-sync --user-data-dir={}/profile --window-size=1400,1000 --dump-dom`)
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox")
	}
	args = append(args, "--host-resolver-rules=MAP * ~NOTFOUND", "file://{}/report.html")
	dom := output(t, "report.html", strings.Replace(rendered(t, r, HTML), "</body>", probe+"</body>", 1), chromium, args...)
	match := regexp.MustCompile(`<output>(.*)</output>`).FindStringSubmatch(dom)
	if match == nil {
		t.Fatalf("the page's scripts did not finish: %.500s", dom)
	}
	var seen struct {
		First                                             string
		Ranked, Reversed, Ascending, Descending, Overlaps []string
		Loaded, Figures                                   int
	}
	if err := json.Unmarshal([]byte(html.UnescapeString(match[1])), &seen); err != nil {
		t.Fatal(err)
	}
	if seen.First != "verdict" || seen.Loaded != 0 || seen.Figures != 8 || len(seen.Overlaps) > 0 {
		t.Errorf("%+v", seen)
	}
	slices.Reverse(seen.Reversed)
	for i, standing := range r.model.Groups[0].Ranking {
		if seen.Ranked[i] != standing.Algorithm || seen.Reversed[i] != standing.Algorithm {
			t.Errorf("row %d shows %q and, sorted back, %q; want %q", i, seen.Ranked[i], seen.Reversed[i], standing.Algorithm)
		}
	}
	// The means span several powers of ten, so their order as text is wrong. The one that is missing stays last.
	value := func(text string) float64 { v, _ := strconv.ParseFloat(text, 64); return v }
	for sign, means := range map[int][]string{1: seen.Ascending, -1: seen.Descending} {
		if !slices.IsSortedFunc(means[:11], func(a, b string) int { return sign * cmp.Compare(value(a), value(b)) }) || means[11] != "" {
			t.Errorf("sorted to %q", means)
		}
	}
}
