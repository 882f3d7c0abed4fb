package storage

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"github.com/cecbench/cecbench/internal/durable"
	"github.com/cecbench/cecbench/internal/exit"
)

const (
	lockFile = ".lock"
	// lockPatience outlasts the glance that [Holder] takes.
	lockPatience = 100 * time.Millisecond
)

// Lock makes this process the only writer of dir, which it creates if need be. If another process has
// it, the error names that process. The system releases the lock when a process dies.
func Lock(dir string) (unlock func() error, err error) {
	if err := durable.MkdirAll(dir); err != nil {
		return nil, err
	}
	path := filepath.Join(dir, lockFile)
	lock := flock.New(path, flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o666))
	ctx, cancel := context.WithTimeout(context.Background(), lockPatience)
	defer cancel()
	if _, err := lock.TryLockContext(ctx, lockPatience/10); errors.Is(err, context.DeadlineExceeded) {
		return nil, exit.Inputf("%s is in use by %s; wait for it to end, or stop it", dir, readHolder(path))
	} else if err != nil {
		return nil, fmt.Errorf("locking %s: %w", path, err)
	}
	staging := filepath.Join(dir, stagingDir)
	if err := errors.Join(os.RemoveAll(staging), writeHolder(path)); err != nil {
		return nil, errors.Join(err, lock.Unlock())
	}
	return func() error { return errors.Join(os.RemoveAll(staging), lock.Unlock()) }, nil
}

// Holder describes the process that has locked dir, and returns "" if none has.
func Holder(dir string) string {
	path := filepath.Join(dir, lockFile)
	lock := flock.New(path, flock.SetFlag(os.O_RDONLY))
	if free, err := lock.TryRLock(); free || err != nil {
		_ = lock.Unlock()
		return ""
	}
	return readHolder(path)
}

// The holder's name starts at the second byte, because Windows lets nobody else touch the locked first.
func writeHolder(path string) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	host, _ := os.Hostname()
	_, err = file.WriteAt(fmt.Appendf(nil, "process %d on %s\n", os.Getpid(), host), 1)
	return errors.Join(err, file.Close())
}

func readHolder(path string) string {
	if file, err := os.Open(path); err == nil {
		defer file.Close()
		text, _ := io.ReadAll(io.NewSectionReader(file, 1, 512))
		if holder, _, ok := strings.Cut(string(text), "\n"); ok {
			return holder
		}
	}
	return "another process"
}
