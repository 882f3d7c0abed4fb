package storage

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/gofrs/flock"

	"github.com/cecbench/cecbench/internal/exit"
)

func TestLockNamesItsHolder(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new", "folder")
	unlock, err := Lock(dir)
	check(t, err)
	holder := fmt.Sprintf("process %d on ", os.Getpid())
	if _, err := Lock(dir); !errors.Is(err, exit.ErrBadInput) || !strings.Contains(err.Error(), holder) || !strings.HasPrefix(Holder(dir), holder) {
		t.Errorf("err = %v, holder %q", err, Holder(dir))
	}
	check(t, unlock())
	if holder := Holder(dir); holder != "" {
		t.Errorf("after unlocking, the holder is %q", holder)
	}
}

func TestLockOutwaitsASlowGlance(t *testing.T) {
	dir := t.TempDir()
	glance := flock.New(filepath.Join(dir, lockFile))
	check(t, glance.RLock())
	time.AfterFunc(200*time.Millisecond, func() { _ = glance.Unlock() })
	unlock, err := Lock(dir)
	check(t, err)
	check(t, unlock())
}
