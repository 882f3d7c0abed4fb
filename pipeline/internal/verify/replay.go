package verify

import (
	"fmt"
	"math/rand/v2"

	"github.com/cecbench/cecbench/algorithms"
	"github.com/cecbench/cecbench/storage"
)

// Choose picks up to n runs to replay, the same ones each time. It takes the algorithms in turn, so that
// a few replays reach them all, and the runs of each in a shuffled order.
func Choose(runs []storage.Key, n int) map[storage.Key]bool {
	var groups [][]storage.Key
	index := map[string]int{}
	for _, key := range runs {
		if _, known := index[key.Algorithm]; !known {
			index[key.Algorithm], groups = len(groups), append(groups, nil)
		}
		groups[index[key.Algorithm]] = append(groups[index[key.Algorithm]], key)
	}
	random, chosen := rand.New(rand.NewPCG(1, 1)), map[storage.Key]bool{}
	for turn, left := 0, min(n, len(runs)); left > 0; turn++ {
		for _, group := range groups {
			if turn < len(group) && left > 0 {
				pick := turn + random.IntN(len(group)-turn)
				group[turn], group[pick] = group[pick], group[turn]
				chosen[group[turn]] = true
				left--
			}
		}
	}
	return chosen
}

// CanReplay returns an error that says why this build cannot repeat the algorithm's runs, or nil.
func CanReplay(a *storage.Algorithm) error {
	if a.Command != nil {
		return nil
	}
	definition, err := algorithms.Lookup(a.Name)
	if err != nil {
		return fmt.Errorf("this build has no algorithm %q", a.Name)
	}
	if definition.Revision != a.Revision {
		return fmt.Errorf("they are from revision %d of %s, but this build has revision %d", a.Revision, a.Name, definition.Revision)
	}
	return nil
}
