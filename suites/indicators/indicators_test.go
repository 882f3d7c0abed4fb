package indicators

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"
)

func near(got, want float64) bool {
	return math.Abs(got-want) <= 1e-12*max(1, math.Abs(want)) || math.IsNaN(got) && math.IsNaN(want)
}

func check(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !near(got, want) {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

func TestVectors(t *testing.T) {
	text, err := os.ReadFile("testdata/indicators.json")
	if err != nil {
		t.Fatal(err)
	}
	var file struct {
		Cases []struct {
			Name          string
			Points, Front [][]float64
			Reference     []float64
			IGD, HV       float64
			Nondominated  float64 `json:"igd_nondominated"`
			Plus          float64 `json:"igd_plus"`
			PlatEMO       float64 `json:"hv_platemo"`
		}
	}
	if err := json.Unmarshal(text, &file); err != nil || len(file.Cases) == 0 {
		t.Fatalf("%d cases, %v", len(file.Cases), err)
	}
	for _, c := range file.Cases {
		t.Run(c.Name, func(t *testing.T) {
			m, points, front := len(c.Reference), slices.Concat(c.Points...), slices.Concat(c.Front...)
			check(t, "IGD", IGD(points, front, m), c.IGD)
			check(t, "IGDPlus", IGDPlus(points, front, m), c.Plus)
			check(t, "Hypervolume", Hypervolume(points, c.Reference), c.HV)
			check(t, "PlatEMOHypervolume", PlatEMOHypervolume(points, front, m), c.PlatEMO)

			cv := make([]float64, len(c.Points))
			meter := NewMeter(m, front, nil)
			value, _ := meter.Measure(points, cv)
			check(t, "Measure with a front", value, c.Nondominated)
			check(t, "Details.IGDPlus", meter.Details(points, cv).IGDPlus, c.Plus)
			check(t, "Details.HV with a front", meter.Details(points, cv).HV, c.PlatEMO)

			meter = NewMeter(m, nil, c.Reference)
			value, _ = meter.Measure(points, cv)
			check(t, "Measure with a reference point", value, -c.HV)
			check(t, "Details.IGDPlus without a front", meter.Details(points, cv).IGDPlus, math.NaN())
			check(t, "Details.HV with a reference point", meter.Details(points, cv).HV, c.HV)
		})
	}
}

// plainIGD is the definition of IGD (floor −∞) and of IGD+ (floor 0).
func plainIGD(points, front []float64, m int, floor float64) float64 {
	sum := 0.0
	for z := range slices.Chunk(front, m) {
		least := math.Inf(1)
		for p := range slices.Chunk(points, m) {
			squares := 0.0
			for k := range m {
				d := max(p[k]-z[k], floor)
				squares += d * d
			}
			least = min(least, squares)
		}
		sum += math.Sqrt(least)
	}
	return sum / float64(len(front)/m)
}

// plainHypervolume counts the dominated unit cells of [0, side]^m, for points on whole numbers.
func plainHypervolume(points []float64, m, side int) float64 {
	cells, corner := 0.0, make([]float64, m)
	for cell := range int(math.Pow(float64(side), float64(m))) {
		for k := range corner {
			corner[k], cell = float64(cell%side), cell/side
		}
		for p := range slices.Chunk(points, m) {
			if noWorse(p, corner) {
				cells++
				break
			}
		}
	}
	return cells
}

// onSphere returns points of the unit sphere's positive part, each pushed out by up to noise.
func onSphere(random *rand.Rand, n, m int, noise float64) []float64 {
	points := make([]float64, n*m)
	for p := range slices.Chunk(points, m) {
		length := 0.0
		for k := range p {
			p[k] = math.Abs(random.NormFloat64())
			length = math.Hypot(length, p[k])
		}
		scale := (1 + noise*random.Float64()) / length
		for k := range p {
			p[k] *= scale
		}
	}
	return points
}

// onGrid returns points with many ties.
func onGrid(random *rand.Rand, n, m, side int) []float64 {
	points := make([]float64, n*m)
	for i := range points {
		points[i] = float64(random.IntN(side))
	}
	return points
}

func moved(points []float64, scale, shift float64) []float64 {
	points = slices.Clone(points)
	for i, v := range points {
		points[i] = v*scale + shift
	}
	return points
}

func TestDistancesEqualTheDefinition(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for m := 1; m <= 5; m++ {
		for _, size := range []int{1, 15, 16, 97, 193, 1003} {
			front := onSphere(random, size, m, 0)
			some := onSphere(random, 1+random.IntN(60), m, 0.05)
			for name, points := range map[string][]float64{
				"near": some, "far": moved(some, 1, 1e7), "wide": moved(some, 1e5, 0), "negative": moved(some, 40, -50),
				"collapsed": moved(some, 1e-13, 0.5), "tied": moved(onGrid(random, 40, m, 4), 0.25, 0),
				"on the front": front[:min(size, 50)*m],
			} {
				if got, want := IGD(points, front, m), plainIGD(points, front, m, math.Inf(-1)); !near(got, want) {
					t.Errorf("IGD of %s points, %d objectives, front of %d = %v, want %v", name, m, size, got, want)
				}
				if got, want := IGDPlus(points, front, m), plainIGD(points, front, m, 0); !near(got, want) {
					t.Errorf("IGD+ of %s points, %d objectives, front of %d = %v, want %v", name, m, size, got, want)
				}
			}
		}
	}
}

func TestKernelHasTheBitsOfItsTwin(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 300 {
		m := 1 + random.IntN(5)
		groups, candidates := onSphere(random, groupSize*random.IntN(5), m, 1), onSphere(random, 1+random.IntN(9), m, 1)
		if got, want := sumNearest(groups, candidates, m), sumNearestPortable(groups, candidates, m); got != want {
			t.Fatalf("%d objectives: %v, twin %v", m, got, want)
		}
	}
}

func TestHypervolumeEqualsCountedCells(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for m, side := range map[int]int{1: 9, 2: 30, 3: 10, 4: 6, 5: 4, 6: 3} {
		for range 40 {
			points := onGrid(random, random.IntN(40), m, side+2) // some on and beyond the reference point
			got := Hypervolume(points, slices.Repeat([]float64{float64(side)}, m))
			if want := plainHypervolume(points, m, side); got != want {
				t.Fatalf("%d objectives, %v: %v, want %v", m, points, got, want)
			}
		}
	}
}

func TestExtremeValues(t *testing.T) {
	const most = math.MaxFloat64
	front := []float64{0, 1, 1, 0}
	check(t, "IGD beside a huge member", IGD([]float64{-most, most, 1, 1}, front, 2), 1)
	check(t, "IGD of huge members", IGD([]float64{3e200, -4e200, most, most}, front, 2), 5e200)
	check(t, "IGD beyond the range", IGD([]float64{most, -most}, front, 2), most)
	check(t, "IGD against a huge front", IGD([]float64{0, 0}, []float64{3e200, 4e200, 0, 0}, 2), 2.5e200)
	check(t, "IGD+ of a hugely good member", IGDPlus([]float64{-most, 2, 9, 9}, front, 2), 1.5)
	check(t, "IGD+ of a hugely bad member", IGDPlus([]float64{-most, 1e200}, front, 2), 1e200)
	check(t, "a long, thin volume", Hypervolume([]float64{-most, 0.5, most, 0}, []float64{1, 1}), most/2)
	for m := 2; m <= 5; m++ {
		points := slices.Concat(slices.Repeat([]float64{-most}, 2*m-1), []float64{0})
		points[0] = 0
		check(t, "a volume beyond the range", Hypervolume(points, slices.Repeat([]float64{most}, m)), most)
	}
	check(t, "PlatEMO's volume", PlatEMOHypervolume([]float64{-most, -most, most, most}, front, 2), 1)
	check(t, "MCV", MCV([]float64{most, most, 0, 0}), most/2)
	check(t, "MCV of the worst", MCV([]float64{most, most, most}), most)
}

func TestEmptyAndUndefined(t *testing.T) {
	point := []float64{1, 2}
	check(t, "IGD without points", IGD(nil, point, 2), math.NaN())
	check(t, "IGD without a front", IGD(point, nil, 2), math.NaN())
	check(t, "IGD+ without points", IGDPlus(nil, point, 2), math.NaN())
	check(t, "Hypervolume without points", Hypervolume(nil, point), 0)
	check(t, "PlatEMO's without points", PlatEMOHypervolume(nil, point, 2), 0)
	check(t, "PlatEMO's without a front", PlatEMOHypervolume(point, nil, 2), math.NaN())
	check(t, "PlatEMO's without a range", PlatEMOHypervolume(point, []float64{-1, 3}, 2), math.NaN())
	check(t, "MCV without members", MCV(nil), math.NaN())
}

func TestMisfitsPanic(t *testing.T) {
	two, three := []float64{1, 2}, []float64{1, 2, 3}
	for name, call := range map[string]func(){
		"part of a point":  func() { IGD(three, two, 2) },
		"no objectives":    func() { Hypervolume(two, nil) },
		"neither":          func() { NewMeter(2, nil, nil) },
		"both":             func() { NewMeter(2, two, two) },
		"long reference":   func() { NewMeter(2, nil, three) },
		"missing a member": func() { NewMeter(2, two, nil).Measure(two, two) },
	} {
		t.Run(name, func(t *testing.T) {
			defer func() {
				if _, ok := recover().(string); !ok {
					t.Error("no panic with a message")
				}
			}()
			call()
		})
	}
}
