package catalog

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"

	"github.com/cecbench/cecbench/internal/officialdata"
	"github.com/cecbench/cecbench/internal/textfile"
)

// Status is the state of a set in a data folder.
type Status struct {
	// Sound counts the files that pass their check. Unpinned of them could be checked only by shape.
	Sound, Unpinned int
	Missing         []string
	// Faults has an error for each file that is unreadable or not the official one.
	Faults []error
	// Dims are the dimensions whose files are all sound. A set without dimensions has the one dimension 0.
	Dims []int
}

// Complete reports whether every file is there and sound.
func (s Status) Complete() bool { return len(s.Missing)+len(s.Faults) == 0 }

// Status checks the set's files in the data folder dir.
func (s Set) Status(dir string) Status {
	var status Status
	sound := map[string]bool{}
	for _, f := range s.Files {
		path := s.path(dir, f.Name)
		switch err := f.check(examineFile(path)); {
		case errors.Is(err, fs.ErrNotExist):
			status.Missing = append(status.Missing, f.Name)
		case err != nil:
			status.Faults = append(status.Faults, fmt.Errorf("%s: %w", path, err))
		default:
			sound[f.Name] = true
			status.Sound++
			if f.Fingerprint == "" {
				status.Unpinned++
			}
		}
	}
	status.Dims = s.served(func(f File) bool { return sound[f.Name] })
	return status
}

func (s Set) path(dir, name string) string { return filepath.Join(dir, string(s.Name), name) }

func examineFile(path string) content {
	text, err := textfile.Read(path, officialdata.MaxFileSize)
	if err != nil {
		return content{err: err}
	}
	return examine(text)
}
