package cli

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/spf13/cobra"

	"github.com/cecbench/cecbench/internal/exit"
	"github.com/cecbench/cecbench/internal/officialdata"
	"github.com/cecbench/cecbench/internal/officialdata/catalog/catalogtest"
	"github.com/cecbench/cecbench/internal/testenv"
	"github.com/cecbench/cecbench/suites"
)

// dataMirror points every download at a loopback server, and returns the count of its requests.
func dataMirror(t *testing.T, served catalogtest.Files) *atomic.Int32 {
	var requests atomic.Int32
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		requests.Add(1)
		fmt.Fprint(w, served[r.URL.Path])
	}))
	t.Cleanup(server.Close)
	t.Setenv(mirrorVariable, server.URL)
	return &requests
}

// expectData runs a data command, and checks its status and that its output or error has all the parts.
func expectData(t *testing.T, cmd *cobra.Command, args []string, status int, parts ...string) {
	t.Helper()
	var out strings.Builder
	cmd.SetArgs(append([]string{}, args...))
	cmd.SetOut(&out)
	cmd.SetErr(&out)
	cmd.SilenceUsage = true
	if err := cmd.ExecuteContext(t.Context()); exit.Status(err) != status {
		t.Errorf("%v: got %v, want status %d", args, err, status)
	}
	for _, part := range parts {
		if !strings.Contains(out.String(), part) {
			t.Errorf("%v: no %q in\n%s", args, part, &out)
		}
	}
}

func TestDataFromNothingToComplete(t *testing.T) {
	sets, served := catalogtest.Catalog(t)
	dir := filepath.Join(t.TempDir(), "new")
	t.Setenv(officialdata.Variable, dir)
	requests := dataMirror(t, served.With(catalogtest.Files{"/owner/second/c0ffee/second.zip": "short"}))
	data := func(args string, status int, parts ...string) {
		t.Helper()
		expectData(t, (&dataFolder{sets: sets}).command(), strings.Fields(args), status, parts...)
	}
	data("", exit.Done, dir, "0 of 4  not installed", "bench data fetch first second fronts\n")
	data("fetch FIRST first", exit.Done, "4 of 4  official; ready for D = 1, 2, 3", "only their shape")
	data("fetch", exit.Failed, "second is not installed", "bench data import")
	t.Chdir(catalogtest.Second.Folder(t))
	data("import .", exit.Done, "second  custom  2 of 2  official")
	data("fetch", exit.Done, "fronts  custom  2 of 2  official")
	if requests.Load() != 4 {
		t.Errorf("%d requests, want one for each download", requests.Load())
	}
}

func TestDataRefusesBadInput(t *testing.T) {
	requests := dataMirror(t, nil)
	t.Setenv(officialdata.Variable, "data")
	t.Chdir(catalogtest.Files{"a.zip": "text", "data/maop/MaOP1_F3.txt": "1 2 3"}.Folder(t))
	for args, want := range map[string]string{
		"fech":                     "fetch",
		"fetch cec2017-bund":       "cec2017-bound",
		"fetch --mirror somewhere": "not an address",
		"fetch --timeout 0s":       "must be positive",
		"import":                   "name the zip archives",
		"import a.zip":             "nothing was imported: a.zip is not a whole zip archive",
		"--data a.zip":             "not a data folder",
	} {
		expectData(t, dataCommand(), strings.Fields(args), exit.BadInput, want)
	}
	expectData(t, dataCommand(), nil, exit.Done, "damaged or not official", "MaOP1_F3.txt: its numbers are not the official ones")
	if requests.Load() != 0 {
		t.Errorf("%d requests", requests.Load())
	}
}

func TestDataImportedFromTheOfficialFilesServesEveryProblem(t *testing.T) {
	source, dir := testenv.Data(t), t.TempDir()
	expectData(t, dataCommand(), []string{"import", source, "--data", dir}, exit.Done, "ready for D = 10, 30, 50", "10 of 10")
	for _, d := range suites.Definitions() {
		if _, err := d.New(d.Dim, dir); err != nil {
			t.Error(err)
		}
	}
}
