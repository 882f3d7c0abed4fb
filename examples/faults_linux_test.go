package examples

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/cecbench/cecbench/internal/testenv"
)

func await(t *testing.T, what string, done func() bool) {
	t.Helper()
	for deadline := time.Now().Add(2 * time.Minute); !done(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}

// stallingNSGA2 notes each generation in a file. While the file "stall" exists, it hangs in generation 12.
// The pause before that outlasts the spacing of checkpoints.
const stallingNSGA2 = `
import os, time
import cecbench.pymoo
from pymoo.algorithms.moo.nsga2 import NSGA2

def note(algorithm):
    print("a stray print")
    with open("generations", "a") as file:
        print(algorithm.n_iter, file=file)
    if os.path.exists("stall") and algorithm.n_iter >= 10:
        time.sleep(0.5)
        if algorithm.n_iter == 12:
            with open("pid.new", "w") as file:
                file.write(str(os.getpid()))
            os.rename("pid.new", "pid")
            time.sleep(600)

cecbench.pymoo.serve(lambda run: NSGA2(pop_size=100, callback=note))
`

func TestPymooResumesInMidRunToTheSameBits(t *testing.T) {
	usePython(t)
	campaign := writeFiles(t, map[string]string{"nsga2.py": stallingNSGA2, "campaign.toml": readFile(t, "pymoo", "campaign.toml")})
	dir, flags := filepath.Dir(campaign), []string{"--problems", "sdc1", "--runs", "1", "--evaluations", "2550"}
	undisturbed := runCampaign(t, campaign, flags...)

	for signal, status := range map[syscall.Signal]int{syscall.SIGKILL: -1, syscall.SIGINT: 130} {
		t.Run(signal.String(), func(t *testing.T) {
			must(t, os.WriteFile(filepath.Join(dir, "stall"), nil, 0o600))
			out := filepath.Join(t.TempDir(), "out")
			cmd := bench(t, append([]string{"run", campaign, "--out", out}, flags...)...)
			if got := signalWhenStalled(t, cmd, filepath.Join(dir, "pid"), signal); got != status {
				t.Errorf("bench ended with status %d, want %d", got, status)
			}
			for _, name := range []string{"stall", "pid", "generations"} {
				must(t, os.Remove(filepath.Join(dir, name)))
			}
			execute(t, 0, bench(t, "resume", out))
			if first, _ := strconv.Atoi(strings.Fields(readFile(t, dir, "generations"))[0]); first <= 10 {
				t.Errorf("it went on from generation %d", first)
			}
			execute(t, 0, bench(t, "verify", out))
			wantSameBits(t, undisturbed, out)
		})
	}
}

// signalWhenStalled signals bench's process group, as a terminal does, once a child has written its pid.
// It waits for that child to die, and returns bench's exit status.
func signalWhenStalled(t *testing.T, cmd *exec.Cmd, pidFile string, signal syscall.Signal) int {
	t.Helper()
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	must(t, cmd.Start())
	t.Cleanup(func() { _ = cmd.Process.Kill() })
	await(t, "the child to stall", func() bool { _, err := os.Stat(pidFile); return err == nil })
	must(t, syscall.Kill(-cmd.Process.Pid, signal))
	_ = cmd.Wait()
	await(t, "the child to die", func() bool {
		stat, err := os.ReadFile("/proc/" + readFile(t, pidFile) + "/stat")
		return err != nil || strings.Contains(string(stat), ") Z ")
	})
	return cmd.ProcessState.ExitCode()
}

// shellAlgorithm asks for the origin of a plane, unless its argument names a fault.
const shellAlgorithm = `
touch started
read -r start; echo ready 1
while read -r request rest; do
	case $request in
	ask)
		echo "last words of $1" >&2
		case $1 in
		crash) exit 7 ;;
		hang) sleep 600 ;;
		noise) echo generation 1 ;;
		shape) echo points 0000000000000000 ;;
		*) echo points 00000000000000000000000000000000 ;;
		esac ;;
	tell) ;;
	*) echo none ;;
	esac
done
`

const shellProblem = `
touch started
read -r start; echo ready 1
while read -r request x; do echo values 3ff0000000000000; done
`

func shellCampaign(t *testing.T, behaviours ...string) string {
	t.Helper()
	campaign := `runs = 1
		evaluations = 20
		sample_every = 10
		problem = [{ name = "flat", command = ["sh", "problem.sh"], lower = [0, 0], upper = [1, 1] }]`
	for _, b := range behaviours {
		campaign += fmt.Sprintf("\n[[algorithm]]\nlabel = %q\ncommand = ['sh', 'algorithm.sh', %[1]q]\ntimeout = 3", b)
	}
	return writeFiles(t, map[string]string{"algorithm.sh": shellAlgorithm, "problem.sh": shellProblem, "campaign.toml": campaign})
}

func TestAFaultyCommandFailsItsOwnJobAlone(t *testing.T) {
	testenv.Tool(t, "sh")
	out := filepath.Join(t.TempDir(), "out")
	execute(t, 1, bench(t, "run", shellCampaign(t, "crash", "hang", "sound", "noise", "shape"), "--out", out))
	if runs := readRuns(t, out); len(runs) != 1 || runs[0].Algorithm != "sound" || runs[0].Value != 1 {
		t.Errorf("finished runs: %v", runs)
	}
	wantText(t, readFile(t, out, "bench.log"),
		"exit status 7", "last words of crash", "within its timeout of 3 s", "last words of hang",
		"generation 1", "last words of noise", "wrong shape", "last words of shape")
}

func TestReadingAFolderStartsNoCommandUnlessAsked(t *testing.T) {
	testenv.Tool(t, "sh")
	campaign := shellCampaign(t, "one", "two")
	out, mark := runCampaign(t, campaign), filepath.Join(filepath.Dir(campaign), "started")
	must(t, os.Remove(mark))
	readers := []*exec.Cmd{bench(t, "verify", out), bench(t, "status", out)}
	for _, format := range []string{"text", "html"} {
		readers = append(readers, exec.Command(testenv.Binary(t, "report"), out, "--format", format))
	}
	for _, cmd := range readers {
		execute(t, 0, cmd)
		if _, err := os.Stat(mark); !errors.Is(err, fs.ErrNotExist) {
			t.Fatalf("%v started a command", cmd)
		}
	}
	execute(t, 0, bench(t, "verify", out, "--run-commands"))
	_, err := os.Stat(mark)
	must(t, err)
}
