package session

import (
	"encoding/json"
	"os"
	"path/filepath"
	"time"
)

// bbolt lets no other process read a queue that is in use, so a running campaign leaves a snapshot in
// this file. It is only advice: nothing is lost without it, so errors in writing it are ignored.
const liveFile = ".live.json"

const (
	progressEvery = 200 * time.Millisecond
	liveEvery     = time.Second
	// maxLiveCauses keeps the file small when every job fails.
	maxLiveCauses = 100
)

// ReadLive returns the last snapshot of the process that runs in dir; it may be empty.
func ReadLive(dir string) Snapshot {
	s := Snapshot{Left: -1}
	if text, err := os.ReadFile(filepath.Join(dir, liveFile)); err == nil {
		_ = json.Unmarshal(text, &s)
	}
	return s
}

func writeLive(dir string, s Snapshot) {
	if len(s.Failures) > maxLiveCauses {
		s.Failures = append(s.Failures[:0:0], s.Failures...)
		for i := maxLiveCauses; i < len(s.Failures); i++ {
			s.Failures[i].Cause = "see bench.log"
		}
	}
	path := filepath.Join(dir, liveFile)
	if text, err := json.Marshal(s); err == nil && os.WriteFile(path+".tmp", text, 0o666) == nil {
		_ = os.Rename(path+".tmp", path)
	}
}

func removeLive(dir string) {
	path := filepath.Join(dir, liveFile)
	_ = os.Remove(path)
	_ = os.Remove(path + ".tmp")
}

// announce reports progress until stop is closed.
func (s *session) announce(stop <-chan struct{}) {
	defer removeLive(s.folder.Dir)
	ticker := time.NewTicker(progressEvery)
	defer ticker.Stop()
	var written time.Time
	for {
		snapshot := s.tally.snapshot()
		if s.Progress != nil {
			s.Progress(snapshot)
		}
		// Often at first, when somebody is most likely to look.
		if time.Since(written) >= min(liveEvery, snapshot.Elapsed/4) {
			writeLive(s.folder.Dir, snapshot)
			written = time.Now()
		}
		select {
		case <-ticker.C:
		case <-stop:
			return
		}
	}
}
