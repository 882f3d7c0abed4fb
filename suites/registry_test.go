package suites

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// ownDefinition is complete, and is forgotten after the test. Its error shows what New was given.
func ownDefinition(t *testing.T) Definition {
	before := slices.Clone(definitions)
	t.Cleanup(func() { definitions = before })
	return Definition{Name: "mine", Dim: 4, Objectives: 1, New: func(dim int, dataDir string) (Problem, error) {
		return nil, fmt.Errorf("%d %s", dim, dataDir)
	}}
}

func TestRegisterFillsInDefaults(t *testing.T) {
	d := ownDefinition(t)
	Register(d)
	d.Name, d.Track, d.Dim = "other", "bcmop", 0
	Register(d)
	if got, err := Lookup(" Mine "); err != nil || got.Track != CustomTrack || got.Dim != 4 {
		t.Errorf("%+v, %v", got, err)
	}
	if got, err := Lookup("other"); err != nil || got.Track != "bcmop" || got.Dim != 7 {
		t.Errorf("%+v, %v", got, err)
	}
}

func TestRegisterRefuses(t *testing.T) {
	for _, c := range []struct {
		want  string
		spoil func(*Definition)
	}{
		{"lower case", func(d *Definition) { d.Name = "" }},
		{"lower case", func(d *Definition) { d.Name = "Mine" }},
		{"blanks or commas", func(d *Definition) { d.Name = "a,b" }},
		{"blanks or commas", func(d *Definition) { d.Name = "a b" }},
		{"taken", func(d *Definition) { d.Name = "sdc1" }},
		{"must be set", func(d *Definition) { d.New = nil }},
		{"must be set", func(d *Definition) { d.Objectives = 0 }},
		{"must be set", func(d *Definition) { d.Dim = 0 }},
		{`unknown track "cmopp"`, func(d *Definition) { d.Track = "cmopp" }},
	} {
		t.Run(c.want, func(t *testing.T) {
			d, count := ownDefinition(t), len(definitions)
			c.spoil(&d)
			defer func() {
				if message := fmt.Sprint(recover()); !strings.Contains(message, c.want) || len(definitions) != count {
					t.Errorf("panic %q, and %d new definitions", message, len(definitions)-count)
				}
			}()
			Register(d)
		})
	}
}

func TestOpen(t *testing.T) {
	Register(ownDefinition(t))
	for _, c := range []struct {
		name string
		dim  int
		want string
	}{{"mine", 0, "4 folder"}, {"MINE", 9, "9 folder"}, {"rastrigen", 0, `nearest valid name is "rastrigin"`}} {
		if _, err := Open(c.name, c.dim, "folder"); err == nil || !strings.HasSuffix(err.Error(), c.want) {
			t.Errorf("Open(%q, %d): %v, want %q", c.name, c.dim, err, c.want)
		}
	}
}

func TestListsAreCopies(t *testing.T) {
	Definitions()[0].Name, Tracks()[0].Name = "changed", "changed"
	if Definitions()[0].Name == "changed" || Tracks()[0].Name == "changed" {
		t.Error("a caller has changed the registry")
	}
}
