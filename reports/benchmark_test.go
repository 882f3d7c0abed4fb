//go:build unix

package reports

import (
	"fmt"
	"runtime/debug"
	"runtime/metrics"
	"syscall"
	"testing"
	"time"

	"github.com/cecbench/cecbench/reports/internal/fixture"
)

// BenchmarkReport reports on a synthetic campaign of the official cmop size, and on one with ten times the
// runs. "growth" is the CPU time for each run, against that in the smaller campaign: 1 is linear.
func BenchmarkReport(b *testing.B) {
	baseline := map[string]float64{}
	for _, runs := range []int{1800, 18000} {
		b.Run(fmt.Sprint(runs), func(b *testing.B) {
			dir := fixture.Campaign{Labels: []string{"a", "b", "c", "d"}, Runs: runs / 60, Members: 100}.Write(b)
			for _, c := range []struct {
				name    string
				format  Format
				options Options
			}{
				{"text", Text, Options{}},
				{"text-cec2026", Text, Options{Rule: "cec2026"}},
				{"html", HTML, Options{Figures: true}},
			} {
				b.Run(c.name, func(b *testing.B) {
					var size byteCount
					peak, start := watchMemory(), cpuSeconds(b)
					for b.Loop() {
						r, err := Build([]string{dir}, c.options)
						if size = 0; err == nil {
							err = r.Render(&size, c.format)
						}
						if err != nil {
							b.Fatal(err)
						}
					}
					b.ReportMetric(peak()/1e6, "peak-MB")
					b.ReportMetric(float64(size)/1e6, "output-MB")
					spent := (cpuSeconds(b) - start) / float64(b.N)
					b.ReportMetric(spent, "cpu-s/op")
					perRun := spent / float64(runs)
					if runs == 1800 {
						baseline[c.name] = perRun
					} else if baseline[c.name] > 0 {
						b.ReportMetric(perRun/baseline[c.name], "growth")
					}
				})
			}
		})
	}
}

func cpuSeconds(b *testing.B) float64 {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano()).Seconds()
}

type byteCount int

func (n *byteCount) Write(p []byte) (int, error) {
	*n += byteCount(len(p))
	return len(p), nil
}

// watchMemory samples the bytes that Go holds from the system, until its result is called for their peak.
func watchMemory() func() float64 {
	debug.FreeOSMemory()
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	result := make(chan float64)
	go func() {
		for peak := 0.0; ; {
			metrics.Read(samples)
			peak = max(peak, float64(samples[0].Value.Uint64()-samples[1].Value.Uint64()))
			select {
			case result <- peak:
				return
			case <-time.After(10 * time.Millisecond):
			}
		}
	}()
	return func() float64 { return <-result }
}
