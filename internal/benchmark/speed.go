package main

import (
	"fmt"
	"path/filepath"
)

const sdcProblems = 15

func speed(l *lab) {
	for _, entry := range []struct {
		name  string
		limit float64
	}{{"desde", 0.15}, {"imtcmo", 0.25}, {"ccemt", 0.35}, {"mtcmmo", 0.40}} {
		l.showYardsticks(entry.name+", mean over SDC1-15", atMost(entry.limit), func() float64 {
			return l.perRun(sdcProblems, 2, "--algorithms "+entry.name)
		})
	}
	nsga2 := l.median(func() float64 { return l.perRun(1, 20, "--algorithms nsga2 --problems zdt1") })
	l.show(fmt.Sprintf("nsga2 on ZDT1 (%.0f ms a run) against pagmo's", 1000*nsga2), l.yardstick/nsga2, "× faster", atLeast(8))
	l.show("nsga2 on ZDT1 against pymoo's", l.rival("pymoo-nsga2")/nsga2, "× faster", target{})
	for _, name := range []string{"de", "pso"} {
		ours := l.median(func() float64 { return l.perRun(1, 30, "--problems rastrigin --algorithms "+name) })
		theirs := l.median(func() float64 { return l.rival("pagmo-" + name) })
		l.show(fmt.Sprintf("%s on Rastrigin (%.0f ms a run) against pagmo's", name, 1000*ours), theirs/ours, "× faster", atLeast(3))
	}
}

func tracks(l *lab) {
	l.showYardsticks("l-srtde, mean over bcsop", atMost(0.5), func() float64 { return l.perRun(29, 1, "--track bcsop --algorithms l-srtde") })
	l.showYardsticks("cl-srde, mean over csop", atMost(1), func() float64 { return l.perRun(28, 1, "--track csop --algorithms cl-srde") })
}

func storageCost(l *lab) {
	const campaign = "--algorithms desde --problems sdc1,sdc8,sdc15 --workers 1"
	var last cost
	var dir string
	share := l.median(func() float64 {
		dir = l.folder()
		last = l.benchInto(dir, campaign)
		bare, _ := l.run(l.program("bare"), filepath.Join(dir, "campaign.toml"))
		return 100 * (last.cpu - bare.cpu) / last.cpu
	})
	l.show("queue, checkpoints and Parquet in a desde campaign", share, "% of CPU", atMost(10))
	const runs = 3 * 30
	l.show("sent to the disk", 1000*last.written/runs, "kB a run", target{})
	l.show("left in the folder", 1000*l.size(dir)/runs, "kB a run", target{})

	const short = "--algorithms desde --problems sdc1 --runs 4 --workers 1"
	grouped, synced := l.bench(short), l.bench(short+" --sync")
	l.show("--sync: wall time of desde", synced.wall/grouped.wall, "×", target{})
	l.show("--sync: wait for one commit", 1000*(synced.wall-grouped.wall)/(4*2000), "ms", target{})
	l.show("--sync: sent to the disk", synced.written/4, "MB a run", target{})
}

func workers(l *lab) {
	const campaign = "--algorithms desde --problems sdc1,sdc8,sdc15 --workers "
	l.show("two workers against one", l.median(func() float64 {
		return l.bench(campaign+"1").wall / l.bench(campaign+"2").wall
	}), "× faster", atLeast(1.85))
}

// growth gives the cost of ten times the size; at 10 the cost is linear in it.
func growth(l *lab) {
	for _, c := range []struct{ algorithm, problem string }{
		{"desde", "sdc3"}, {"imtcmo", "sdc3"}, {"ccemt", "sdc3"}, {"mtcmmo", "sdc3"}, {"nsga2", "zdt1"}, {"de", "rastrigin"},
	} {
		measure := func(runs, population, dim, evaluations int) float64 {
			return l.perRun(1, runs, "", l.file(fmt.Sprintf(
				"problems = %q\ndim = %d\nevaluations = %d\n[[algorithm]]\nname = %q\npopulation = %d\n",
				c.problem, dim, evaluations, c.algorithm, population)))
		}
		base, what := measure(8, 100, 30, 200_000), c.algorithm+" on "+c.problem
		l.show(what+": population 100 → 1,000", measure(2, 1000, 30, 200_000)/base, "× CPU", target{})
		l.show(what+": D 30 → 300", measure(2, 100, 300, 200_000)/base, "× CPU", target{})
		l.show(what+": budget × 10", measure(2, 100, 30, 2_000_000)/base, "× CPU", target{})
	}
}

// protocol compares pymoo's NSGA-II under bench with the same run in one Python process.
func protocol(l *lab) {
	example := filepath.Join(l.root, "examples", "pymoo")
	l.show("the protocol and checkpoints add to pymoo's NSGA-II", l.median(func() float64 {
		plain, _ := l.run("python3", filepath.Join(example, "plain.py"))
		return 100 * (l.bench("--workers 1", filepath.Join(example, "overhead.toml")).cpu/plain.cpu - 1)
	}), "% of CPU", atMost(10))
}
