package population

import (
	"errors"
	"reflect"
	"slices"
	"testing"

	"github.com/cecbench/cecbench/algorithms/internal/random"
	"github.com/cecbench/cecbench/algorithms/internal/selection"
	"github.com/cecbench/cecbench/algorithms/internal/state"
)

// named returns points of three variables and two objectives whose values all follow from their names.
func named(names ...float64) (p Points) {
	for _, n := range names {
		p.X, p.F, p.CV = append(p.X, n, n+0.1, n+0.2), append(p.F, -n, 2*n), append(p.CV, n)
	}
	return p
}

func founded(names ...float64) *Population {
	p := New(len(names), 3, 2)
	p.Merge(named(names...))
	p.Keep(selection.Survivors{Index: random.New(1).Sample(make([]int, len(names)), len(names)), Fitness: names})
	return p
}

func TestMembersFollowTheSurvivors(t *testing.T) {
	p, rng := founded(1, 2, 3, 4, 5), random.New(2)
	for generation := 1.0; generation < 100; generation++ {
		first, second := named(10*generation, 10*generation+1, 10*generation+2).Cut(rng.IntN(5))
		names := slices.Clone(p.Merge(first, second).CV)
		if got := slices.Concat(p.MergedX()...); !slices.Equal(got, named(names...).X) {
			t.Fatalf("the points %v have the variables %v", names, got)
		}
		survivors := rng.Sample(make([]int, len(names)), 5)
		entered := p.Keep(selection.Survivors{Index: survivors, Fitness: make([]float64, 5)})
		for member, i := range survivors {
			if got := (Points{p.X(member), p.F(member), []float64{p.CV(member)}}); !reflect.DeepEqual(got, named(names[i])) {
				t.Fatalf("member %d is %v, want point %v", member, got, names[i])
			}
			if i >= 5 {
				entered--
			}
		}
		if stored := p.Points(); entered != 0 || !reflect.DeepEqual(stored, named(stored.CV...)) {
			t.Fatalf("the count of children is off by %d; stored %v", entered, stored)
		}
	}
}

func TestTournamentFavoursLowFitness(t *testing.T) {
	p, rng := founded(3, 1, 2, 2), random.New(3)
	var wins [4]int
	for range 16000 {
		wins[p.Tournament(rng)]++
	}
	for member, want := range []int{1000, 7000, 4000, 4000} {
		if wins[member] < want-250 || wins[member] > want+250 {
			t.Errorf("member %d won %d times, want about %d", member, wins[member], want)
		}
	}
}

func TestRestoreChecksTheSlots(t *testing.T) {
	for slot, want := range map[uint64]error{0: nil, 1: state.ErrDamaged, 3: state.ErrDamaged} {
		p := founded(1, 2, 3)
		p.slots[0] = slot
		if err := state.Restore(state.Save(nil, p.State), New(3, 3, 2).State); !errors.Is(err, want) {
			t.Errorf("slot %d: got %v, want %v", slot, err, want)
		}
	}
}
