package examples

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/cecbench/cecbench/internal/testenv"
	"github.com/cecbench/cecbench/storage"
)

func TestMain(m *testing.M) { testenv.Main(m) }

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// usePython lets the commands of a test import the package of this checkout.
func usePython(t *testing.T) {
	t.Helper()
	testenv.Python(t)
	t.Setenv("PYTHONPATH", filepath.Join(testenv.Root(t), "python", "src"))
}

// execute runs a command that must end with the given status.
func execute(t *testing.T, status int, cmd *exec.Cmd) (stdout, stderr string) {
	t.Helper()
	var out, log bytes.Buffer
	cmd.Stdout, cmd.Stderr = &out, &log
	if err := cmd.Run(); cmd.ProcessState.ExitCode() != status {
		t.Fatalf("%v: got %v, want status %d\n%s%s", cmd, err, status, &out, &log)
	}
	return out.String(), log.String()
}

func bench(t *testing.T, args ...string) *exec.Cmd {
	t.Helper()
	return exec.Command(testenv.Binary(t, "bench"), args...)
}

// runCampaign runs a campaign file to its end and returns the folder.
func runCampaign(t *testing.T, file string, flags ...string) string {
	t.Helper()
	out := filepath.Join(t.TempDir(), "out")
	execute(t, 0, bench(t, append([]string{"run", file, "--out", out}, flags...)...))
	return out
}

// writeFiles fills a new folder, and returns the path of its campaign.toml.
func writeFiles(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, text := range files {
		must(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600))
	}
	return filepath.Join(dir, "campaign.toml")
}

func readFile(t *testing.T, path ...string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(path...))
	must(t, err)
	return string(text)
}

// readRuns returns all of a folder's runs, without their durations.
func readRuns(t *testing.T, dir string) (runs []storage.Run) {
	t.Helper()
	folder, err := storage.Open(dir)
	must(t, err)
	parts, err := folder.Parts()
	must(t, err)
	for _, part := range parts {
		more, err := folder.Read(part, storage.Traces|storage.Fronts)
		must(t, err)
		runs = append(runs, more...)
	}
	for i := range runs {
		runs[i].Seconds = 0
	}
	return runs
}

func wantSameBits(t *testing.T, dir, otherDir string) {
	t.Helper()
	// As text, which tells all floats apart and makes NaN equal to itself.
	if a, b := readRuns(t, dir), readRuns(t, otherDir); len(a) == 0 || fmt.Sprint(a) != fmt.Sprint(b) {
		t.Errorf("the %d runs of %s differ from the %d of %s", len(a), dir, len(b), otherDir)
	}
}

// wantRanking checks that report ranks exactly these algorithms, in any order.
func wantRanking(t *testing.T, dir string, labels ...string) {
	t.Helper()
	text, _ := execute(t, 0, exec.Command(testenv.Binary(t, "report"), dir, "--format", "json"))
	var report struct{ Ranking []struct{ Algorithm string } }
	must(t, json.Unmarshal([]byte(text), &report))
	var ranked []string
	for _, row := range report.Ranking {
		ranked = append(ranked, row.Algorithm)
	}
	if !slices.Equal(slices.Sorted(slices.Values(ranked)), slices.Sorted(slices.Values(labels))) {
		t.Errorf("ranked %v, want %v", ranked, labels)
	}
}

// wantProgress checks that there are so many runs, and that each spent its budget and ended feasible and
// better than it began.
func wantProgress(t *testing.T, dir string, count, budget int) {
	t.Helper()
	runs := readRuns(t, dir)
	if len(runs) != count {
		t.Errorf("%d runs, want %d", len(runs), count)
	}
	for _, run := range runs {
		if run.Evaluations != budget || !run.Feasible || run.Value >= run.Trace[0].Value {
			t.Errorf("%v went from %v to %v in %d evaluations", run.Key, run.Trace[0].Value, run.Value, run.Evaluations)
		}
	}
}

func wantText(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from:\n%s", part, text)
		}
	}
}
