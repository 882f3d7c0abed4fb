package wire

import (
	"errors"
	"math"
	"slices"
	"testing"
)

func TestOnlyTheWholeMessageIsRead(t *testing.T) {
	var w Writer
	w.Int(-3)
	w.Bool(true)
	w.Floats([]float64{0.1, math.Inf(-1)})
	w.Text("päd")
	read := func(data []byte) (bool, error) {
		r := NewReader(data)
		n, flag, floats, text := r.Int(), r.Bool(), r.Floats(), r.Text()
		return n == -3 && flag && slices.Equal(floats, []float64{0.1, math.Inf(-1)}) && text == "päd", r.Close()
	}
	if same, err := read(w); !same || err != nil {
		t.Errorf("same = %v, err = %v", same, err)
	}
	for n := range len(w) + 2 {
		if _, err := read(append(slices.Clone(w), 0)[:n]); n != len(w) && !errors.Is(err, ErrMalformed) {
			t.Errorf("%d of %d bytes: %v", n, len(w), err)
		}
	}
}

func TestAnAbsurdLengthAsksForNoMemory(t *testing.T) {
	for _, n := range []int{-1, 1, math.MaxInt, math.MaxInt/4 + 1} {
		var w Writer
		w.Int(n)
		if r := NewReader(w); len(r.Floats()) != 0 || r.Close() == nil {
			t.Errorf("a list of %d was read from nothing", n)
		}
	}
}
