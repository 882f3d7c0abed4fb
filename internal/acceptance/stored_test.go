package acceptance

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cecbench/cecbench/internal/testenv"
	"github.com/cecbench/cecbench/pipeline"
	"github.com/cecbench/cecbench/storage"
)

// digestOf hashes named fields, so that a field added later does not change it.
func digestOf(runs []storage.Run) string {
	hash := sha256.New()
	for _, r := range runs {
		fmt.Fprintln(hash, r.Algorithm, r.Problem, r.Dim, r.Run, r.Track, r.Seed, r.Evaluations, r.Generations, r.Feasible,
			r.Value, r.Violation, r.IGDPlus, r.HV, r.Seconds, r.Params, r.Version)
		for _, s := range r.Trace {
			fmt.Fprintln(hash, s.Sample, s.Evaluations, s.Value, s.Violation)
		}
		for _, f := range r.Fronts {
			fmt.Fprintln(hash, f.Evaluations, f.X, f.F, f.CV, f.Nondominated)
		}
	}
	return fmt.Sprintf("%x", hash.Sum(nil)[:8])
}

// The folder was killed with three runs in its tables, a fourth in its queue and a fifth in mid-run.
func TestAFolderOfFormat1OpensWholeAndResumes(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "format1")
	if err := os.CopyFS(dir, os.DirFS("testdata/format1")); err != nil {
		t.Fatal(err)
	}
	var status pipeline.Status
	if err := json.Unmarshal([]byte(bench(t, "status", dir, "--json")), &status); err != nil {
		t.Fatal(err)
	}
	if status.Jobs != 6 || status.Done != 4 || len(status.Started) != 1 || len(status.Damage) > 0 {
		t.Errorf("status: %+v", status)
	}

	bench(t, "resume", dir)
	log, _ := os.ReadFile(filepath.Join(dir, "bench.log"))
	if !strings.Contains(string(log), `"run resumed"`) || strings.Contains(string(log), `"warn"`) {
		t.Errorf("the checkpoint was not used:\n%s", log)
	}
	_, runs := readRuns(t, dir, storage.Traces|storage.Fronts)
	if got, want := digestOf(runs[:4]), "0c8ce153e100c379"; got != want {
		t.Errorf("the four stored runs have the digest %s, not %s", got, want)
	}
	bench(t, "verify", dir)
	if report := command(t, "", nil, testenv.Binary(t, "report"), dir); !strings.Contains(report, "a_b & <c>") {
		t.Errorf("the report:\n%s", report)
	}
}
