package state

import (
	"bytes"
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"
)

type sample struct {
	count   int
	flag    bool
	level   float64
	indices []int
	fixed   []float64
	grown   []float64
	words   [2]uint64
}

func blank() *sample { return &sample{indices: make([]int, 3), fixed: make([]float64, 2)} }

func full() *sample {
	return &sample{-300, true, math.Inf(-1), []int{9, 0, 4}, []float64{math.MaxFloat64, 5e-324}, []float64{1, 2, 3}, [2]uint64{1 << 63, 7}}
}

func (s *sample) fields(c *Codec) {
	c.Int(&s.count, -1000, 1000)
	c.Bool(&s.flag)
	c.Float(&s.level)
	c.Ints(s.indices, 0, 9)
	c.Floats(s.fixed)
	c.FloatsUpTo(&s.grown, math.MaxInt)
	c.Words(s.words[:])
}

func TestRoundTrip(t *testing.T) {
	for _, want := range []*sample{full(), blank()} {
		saved, ok := bytes.CutPrefix(Save([]byte("head"), want.fields), []byte("head"))
		if !ok {
			t.Fatal("Save did not append")
		}
		got := blank()
		if err := Restore(saved, got.fields); err != nil {
			t.Fatal(err)
		}
		clear(saved)
		if !reflect.DeepEqual(got, want) {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
}

func TestDamageIsAnError(t *testing.T) {
	saved := Save(nil, full().fields)
	damaged := [][]byte{append(slices.Clone(saved), 0)}
	for n := range saved {
		damaged = append(damaged, saved[:n])
	}
	for _, change := range []func(*sample){
		func(s *sample) { s.count = 1001 },
		func(s *sample) { s.indices[1] = -1 },
		func(s *sample) { s.indices = s.indices[:2] },
		func(s *sample) { s.fixed = append(s.fixed, 1) },
	} {
		s := full()
		change(s)
		damaged = append(damaged, Save(nil, s.fields))
	}
	for i, data := range damaged {
		if err := Restore(data, blank().fields); !errors.Is(err, ErrDamaged) {
			t.Errorf("case %d: got %v", i, err)
		}
	}
}

func TestLengthsAreCheckedBeforeAllocating(t *testing.T) {
	huge, three := math.MaxInt, []float64{1, 2, 3}
	for limit, saved := range map[int][]byte{
		math.MaxInt: Save(nil, func(c *Codec) { c.Int(&huge, 0, huge) }),
		2:           Save(nil, func(c *Codec) { c.FloatsUpTo(&three, 3) }),
	} {
		var values []float64
		if err := Restore(saved, func(c *Codec) { c.FloatsUpTo(&values, limit) }); err == nil || values != nil {
			t.Errorf("limit %d: got %v and %v", limit, values, err)
		}
	}
}

func FuzzRestore(f *testing.F) {
	f.Add(Save(nil, full().fields))
	f.Add(Save(nil, blank().fields))
	f.Fuzz(func(t *testing.T, data []byte) {
		s, again := blank(), blank()
		err := Restore(data, s.fields)
		if 8*len(s.grown) > len(data) {
			t.Fatalf("%d bytes became %d numbers", len(data), len(s.grown))
		}
		if err != nil {
			return
		}
		saved := Save(nil, s.fields)
		if err := Restore(saved, again.fields); err != nil || !bytes.Equal(Save(nil, again.fields), saved) {
			t.Fatalf("an accepted state does not survive a round trip: %v", err)
		}
	})
}

func BenchmarkSave(b *testing.B) {
	s, buffer := &sample{fixed: make([]float64, 3000)}, []byte(nil)
	b.SetBytes(8 * 3000)
	b.ReportAllocs()
	for b.Loop() {
		buffer = Save(buffer[:0], s.fields)
	}
}
