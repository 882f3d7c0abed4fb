package figure

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"

	"github.com/cecbench/cecbench/reports/internal/phrase"
)

// scale maps values to positions on a linear axis. gonum's own logarithmic axis panics on 0, which is the
// best error there is.
type scale struct {
	label     string
	place     func(float64) float64
	low, high float64 // positions
	ticks     []plot.Tick
}

// drawable leaves out infinities, and the largest floats, which stand for a problem's NaN.
func drawable(v float64) bool { return math.Abs(v) < 1e300 }

func identity(v float64) float64 { return v }

// extent returns the range of the drawable values, or 0 to 1 without any.
func extent(values []float64) (low, high float64) {
	values = slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return !drawable(v) })
	if len(values) == 0 {
		return 0, 1
	}
	return slices.Min(values), slices.Max(values)
}

// padded leaves room around a range, also around a single value.
func padded(low, high float64) (float64, float64) {
	room := (high - low) / 25
	if size := max(math.Abs(low), math.Abs(high)); size < 1e-290 {
		room = 1
	} else if room < size*1e-11 {
		room = size / 100
	}
	return low - room, high + room
}

func linearScale(label string, values []float64, ticks int) scale {
	low, high := padded(extent(values))
	return scale{label: label, place: identity, low: low, high: high, ticks: roundTicks(low, high, ticks)}
}

// valueScale is logarithmic where the values span a factor of at least minRatio and none is negative. With
// negative values of very different sizes it is logarithmic on both sides of 0.
func valueScale(label string, values []float64, minRatio float64) scale {
	low, high := extent(values)
	smallest := math.Inf(1)
	for _, v := range values {
		if v != 0 && drawable(v) {
			smallest = min(smallest, math.Abs(v))
		}
	}
	switch {
	case low >= 0 && high >= smallest*minRatio:
		return logScale(label, smallest, high, low == 0)
	case low < 0 && max(-low, high) > 1000*max(smallest, 1):
		return signedLogScale(label, low, high)
	}
	return linearScale(label, values, 5)
}

// logScale puts 0, if it occurs, a step below the smallest positive value.
func logScale(label string, smallest, largest float64, hasZero bool) scale {
	low, high := math.Log10(smallest), math.Log10(largest)
	zero := low - max(high-low, 0.1)/8
	s := scale{label: label + " (log scale)", place: func(v float64) float64 { return max(math.Log10(v), zero) }}
	s.low, s.high = padded(low, high)
	if s.high-s.low < 1 {
		for _, tick := range roundTicks(math.Pow(10, s.low), math.Pow(10, s.high), 4) {
			s.ticks = append(s.ticks, plot.Tick{Value: math.Log10(tick.Value), Label: tick.Label})
		}
	} else {
		s.ticks = decadeTicks(s.low, s.high)
	}
	if hasZero {
		s.low, _ = padded(zero, high)
		s.ticks = append(s.ticks, plot.Tick{Value: zero, Label: "0"})
	}
	return s
}

func decadeTicks(low, high float64) (ticks []plot.Tick) {
	multiples, step := []float64{1}, max(1, roundStep((high-low)/6))
	if high-low < 2.5 {
		multiples = []float64{1, 2, 5}
	}
	for exponent := math.Floor(low/step) * step; exponent <= high; exponent += step {
		for _, m := range multiples {
			position, label := exponent+math.Log10(m), fmt.Sprintf("%ge%d", m, int(exponent))
			if low > -4 && high < 4 {
				label = strconv.FormatFloat(m*math.Pow(10, exponent), 'g', 4, 64)
			}
			if low <= position && position <= high {
				ticks = append(ticks, plot.Tick{Value: position, Label: label})
			}
		}
	}
	return ticks
}

func signedLogScale(label string, low, high float64) scale {
	s := scale{label: label + " (signed log scale)", place: func(v float64) float64 { return math.Asinh(5*v) / math.Ln10 }}
	s.low, s.high = padded(s.place(low), s.place(high))
	add := func(v float64, label string) {
		if position := s.place(v); s.low <= position && position <= s.high {
			s.ticks = append(s.ticks, plot.Tick{Value: position, Label: label})
		}
	}
	add(0, "0")
	step := max(1, int(roundStep((s.high-s.low)/6)))
	for exponent := step - 1; exponent <= 300; exponent += step {
		add(math.Pow10(exponent), fmt.Sprint("1e", exponent))
		add(-math.Pow10(exponent), fmt.Sprint("-1e", exponent))
	}
	return s
}

// roundStep returns the step of 1, 2 or 5 times a power of ten that is nearest to rough.
func roundStep(rough float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(rough)))
	switch ratio := rough / power; {
	case ratio > 7:
		return 10 * power
	case ratio > 3.2:
		return 5 * power
	case ratio > 1.4:
		return 2 * power
	}
	return power
}

// roundTicks returns about n ticks, with just the digits that tell them apart.
func roundTicks(low, high float64, n int) (ticks []plot.Tick) {
	step := roundStep((high - low) / float64(n))
	order := func(v float64) int { return int(math.Floor(math.Log10(v) + 1e-9)) }
	size := max(math.Abs(low), math.Abs(high))
	if order(size)-order(step) > 5 && n > 2 {
		return roundTicks(low, high, 2) // the labels are long
	}
	for i := math.Ceil(low / step); i*step <= high; i++ {
		v := i * step
		label := strconv.FormatFloat(v, 'f', max(0, -order(step)), 64)
		if v == 0 {
			label = "0"
		} else if size >= 1e6 || size < 1e-3 {
			label = shortExponent.Replace(strconv.FormatFloat(v, 'e', order(math.Abs(v))-order(step), 64))
		}
		ticks = append(ticks, plot.Tick{Value: v, Label: label})
	}
	return ticks
}

var shortExponent = strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e-")

func evaluationScale(budget float64) scale {
	s := scale{label: "Evaluations", place: identity, high: max(budget, 1)}
	step := max(1, roundStep(s.high/4))
	for v := 0.0; v <= s.high; v += step {
		s.ticks = append(s.ticks, plot.Tick{Value: v, Label: phrase.Int(int(v))})
	}
	return s
}

// percentScale takes shares from 0 to 1.
func percentScale(label string, steps int) scale {
	s := scale{label: label, place: identity}
	s.low, s.high = padded(0, 1)
	for i := range steps + 1 {
		s.ticks = append(s.ticks, plot.Tick{Value: float64(i) / float64(steps), Label: fmt.Sprint(100*i/steps, "%")})
	}
	return s
}
