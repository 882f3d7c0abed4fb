package storage

import (
	"fmt"
	"maps"
	"slices"
)

// Write adds runs to the tables. A run that is there already stays as it is, so writing again after a
// crash records nothing twice. Calls must not overlap in the parts that they touch.
func (f *Folder) Write(runs []Run) error {
	parts := map[string][]Run{}
	for _, r := range runs {
		name := f.Campaign.PartName(r.Key)
		parts[name] = append(parts[name], r)
	}
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		if err := f.writePart(name, parts[name]); err != nil {
			return err
		}
	}
	return nil
}

func (f *Folder) writePart(name string, added []Run) error {
	s, ok := f.settingsOf(added[0].Key)
	if !ok {
		return fmt.Errorf("%v is not in the campaign of %s", added[0].Key, f.Dir)
	}
	var runs []Run
	if f.Has(name) {
		var err error
		// A file without a seal must not get one by being rewritten.
		if runs, err = f.read(name, Traces|Fronts, reading{open: openWithArrow}); err != nil {
			return err
		}
	}
	stored := len(runs)
	runs = append(runs, added...)
	slices.SortStableFunc(runs, func(a, b Run) int { return a.Run - b.Run })
	runs = slices.CompactFunc(runs, func(a, b Run) bool { return a.Run == b.Run })
	if len(runs) == stored {
		return nil
	}
	for _, t := range tables {
		data, err := t.encode(name, runs, s)
		if err != nil {
			return fmt.Errorf("encoding %s: %w", f.path(t, name), err)
		}
		if err := f.replace(t.name, f.path(t, name), data); err != nil {
			return err
		}
	}
	return nil
}
