package main

import (
	"bytes"
	_ "embed"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

//go:embed rivals.py
var rivalsScript string

// lab runs programs and keeps the first error, after which it runs nothing more.
type lab struct {
	root, dir string
	repeats   int
	err       error

	folders   int
	yardstick float64
}

// cost is what a process took.
type cost struct {
	cpu, wall     float64 // seconds
	peak, written float64 // megabytes
}

func newLab(repeats int) (*lab, error) {
	goMod, err := exec.Command("go", "env", "GOMOD").Output()
	if err != nil {
		return nil, err
	}
	l := &lab{root: filepath.Dir(strings.TrimSpace(string(goMod))), repeats: repeats}
	// In the checkout, since the system's temporary folder may be in memory, where a sync costs nothing.
	if l.dir, err = os.MkdirTemp(l.root, "results-benchmark-"); err != nil {
		return nil, err
	}
	l.run("go", "build", "-o", l.dir, "./cmd/bench", "./cmd/report", "./pipeline/internal/bare")
	return l, nil
}

func (l *lab) program(name string) string { return filepath.Join(l.dir, name) }

// folder returns a new path for a campaign.
func (l *lab) folder() string {
	l.folders++
	return filepath.Join(l.dir, "campaign"+strconv.Itoa(l.folders))
}

func (l *lab) file(text string) string {
	path := l.folder() + ".toml"
	l.check(os.WriteFile(path, []byte(text), 0o666))
	return path
}

func (l *lab) check(err error) {
	if l.err == nil {
		l.err = err
	}
}

func (l *lab) command(program string, args ...string) *exec.Cmd {
	cmd := exec.Command(program, args...)
	cmd.Dir = l.root
	cmd.Env = append(os.Environ(), "OMP_NUM_THREADS=1", "OPENBLAS_NUM_THREADS=1")
	return cmd
}

func (l *lab) run(program string, args ...string) (cost, string) {
	if l.err != nil {
		return cost{}, ""
	}
	cmd := l.command(program, args...)
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	start := time.Now()
	out, err := cmd.Output()
	if err != nil {
		l.check(fmt.Errorf("%s %.200q: %w\n%s", filepath.Base(program), args, err, &stderr))
		return cost{}, ""
	}
	c := cost{wall: time.Since(start).Seconds(), cpu: (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds()}
	c.peak, c.written = resources(cmd.ProcessState)
	return c, string(out)
}

// benchInto runs a campaign. Its flags are separated by blanks.
func (l *lab) benchInto(dir, flags string, more ...string) cost {
	args := append(append([]string{"run", "--out", dir}, strings.Fields(flags)...), more...)
	c, _ := l.run(l.program("bench"), args...)
	return c
}

func (l *lab) bench(flags string, more ...string) cost {
	dir := l.folder()
	defer func() { l.check(os.RemoveAll(dir)) }()
	return l.benchInto(dir, flags, more...)
}

// perRun returns the CPU seconds of the whole process, with one worker, for each of its runs.
func (l *lab) perRun(problems, runs int, flags string, more ...string) float64 {
	return l.bench(fmt.Sprintf("%s --runs %d --workers 1", flags, runs), more...).cpu / float64(problems*runs)
}

// rival returns the CPU seconds of one run of another library, without Python's start.
func (l *lab) rival(name string) float64 {
	_, out := l.run("python3", "-c", rivalsScript, name)
	seconds, err := strconv.ParseFloat(strings.TrimSpace(out), 64)
	l.check(err)
	return seconds
}

// showYardsticks prints the cost of a run in units of pagmo's NSGA-II.
func (l *lab) showYardsticks(what string, t target, measure func() float64) {
	if l.yardstick == 0 {
		l.yardstick = l.median(func() float64 { return l.rival("pagmo-nsga2") })
		l.show("the yardstick: pagmo's NSGA-II on ZDT1", l.yardstick, "s", target{})
	}
	seconds := l.median(measure)
	l.show(fmt.Sprintf("%s (%.0f ms a run)", what, 1000*seconds), seconds/l.yardstick, "yardsticks", t)
}
