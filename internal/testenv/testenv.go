// Package testenv gives tests the real binaries, and what Go alone does not provide. Tests that need
// the latter skip with a reason, unless CECBENCH_TEST_ALL is set, as in .ci/run: then they must run.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"
)

// All reports whether the long and the dependent tests are wanted.
func All() bool { return os.Getenv("CECBENCH_TEST_ALL") != "" }

// Long skips a slow test unless all tests are wanted.
func Long(t testing.TB) {
	t.Helper()
	if !All() {
		t.Skip("slow: runs with CECBENCH_TEST_ALL=1, as in .ci/run")
	}
}

// Tool returns the path of an installed program.
func Tool(t testing.TB, name string) string {
	t.Helper()
	if !All() {
		t.Skipf("needs %s: runs with CECBENCH_TEST_ALL=1, as in .ci/run", name)
	}
	path, err := exec.LookPath(name)
	if err != nil {
		t.Fatalf("needs %s: %v", name, err)
	}
	return path
}

// Python returns the python3 on PATH, which must have the packages of .ci/requirements.txt.
func Python(t testing.TB) string {
	t.Helper()
	return Tool(t, "python3")
}

// Data returns the folder of official data and published results.
func Data(t testing.TB) string {
	t.Helper()
	dir := os.Getenv("CECBENCH_DATA")
	if !All() {
		t.Skip("needs the official data in CECBENCH_DATA: runs with CECBENCH_TEST_ALL=1, as in .ci/run")
	}
	if dir == "" {
		t.Fatal("needs the official data in CECBENCH_DATA")
	}
	return dir
}

// Root returns the top folder of the module.
func Root(t testing.TB) string {
	t.Helper()
	out, err := exec.Command("go", "env", "GOMOD").Output()
	if err != nil {
		t.Fatalf("go env GOMOD: %v", err)
	}
	return filepath.Dir(strings.TrimSpace(string(out)))
}

var binaries struct {
	sync.Mutex
	dir   string
	paths map[string]string
}

// Binary builds cmd/name with the given build tags, once for the test process, and returns its path.
// The package's TestMain must be [Main].
func Binary(t testing.TB, name string, tags ...string) string {
	t.Helper()
	binaries.Lock()
	defer binaries.Unlock()
	if binaries.dir == "" {
		t.Fatal("testenv.Binary needs TestMain to call testenv.Main")
	}
	path := filepath.Join(binaries.dir, strings.Join(tags, "-"), name)
	if runtime.GOOS == "windows" {
		path += ".exe"
	}
	if binaries.paths[path] == "" {
		build := exec.Command("go", "build", "-ldflags=-s -w", "-tags", strings.Join(tags, ","), "-o", path, "./cmd/"+name)
		build.Dir = Root(t)
		if out, err := build.CombinedOutput(); err != nil {
			t.Fatalf("building %s: %v\n%s", name, err, out)
		}
		binaries.paths[path] = path
	}
	return path
}

// Main runs the tests and removes the binaries that they built.
func Main(m *testing.M) {
	dir, err := os.MkdirTemp("", "cecbench-test-")
	if err != nil {
		panic(err)
	}
	binaries.dir, binaries.paths = dir, map[string]string{}
	status := m.Run()
	_ = os.RemoveAll(dir)
	os.Exit(status)
}
