//go:build failpoints

// Package failpoint names the moments at which a crash or a write error matters, so that tests can
// cause one there.
//
// CECBENCH_FAILPOINT=NAME:ACTION:N acts on the N-th hit of NAME: "kill" sends SIGKILL to the process,
// "error" reports a full disk from then on, and "hang" never returns. CECBENCH_FAILPOINT_LOG names a
// file to which every hit is appended.
package failpoint

import (
	"fmt"
	"os"
	"strconv"
	"strings"
	"sync/atomic"
	"syscall"
	"time"
)

var (
	armed, action string
	nth           int64
	hits          atomic.Int64
	log           *os.File
)

func init() {
	var err error
	if path := os.Getenv("CECBENCH_FAILPOINT_LOG"); path != "" {
		if log, err = os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666); err != nil {
			panic(err)
		}
	}
	if setting := os.Getenv("CECBENCH_FAILPOINT"); setting != "" {
		fields := strings.Split(setting, ":")
		if len(fields) != 3 {
			panic("CECBENCH_FAILPOINT must be NAME:ACTION:N")
		}
		armed, action = fields[0], fields[1]
		if nth, err = strconv.ParseInt(fields[2], 10, 64); err != nil {
			panic(err)
		}
	}
}

// Hit marks the named moment. It returns the error that a test asked for, if any.
func Hit(name string) error {
	if log != nil {
		fmt.Fprintln(log, name)
	}
	if name != armed || hits.Add(1) < nth {
		return nil
	}
	switch action {
	case "error":
		return syscall.ENOSPC
	case "kill":
		self, _ := os.FindProcess(os.Getpid())
		_ = self.Kill()
	}
	for {
		time.Sleep(time.Hour)
	}
}
