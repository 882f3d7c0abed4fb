// Package session runs the due jobs of a folder.
//
// A feeder hands jobs to the workers. They hand checkpoints and results to the committer, which alone
// writes the queue. It passes each committed result to the publisher, which writes the tables and then
// has the committer drop it. So at every moment a finished run is in the queue, the tables or both.
package session

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"sync"
	"time"

	"github.com/rs/zerolog"

	"github.com/cecbench/cecbench/internal/failpoint"
	"github.com/cecbench/cecbench/internal/netfs"
	"github.com/cecbench/cecbench/internal/version"
	"github.com/cecbench/cecbench/storage"
)

// An interrupted campaign must end within a second. Runs get the first share to end their generation,
// and the tables the second.
const (
	workerGrace    = 300 * time.Millisecond
	publisherGrace = 200 * time.Millisecond
)

// Options say how to run; none of them changes a result.
type Options struct {
	Workers     int
	Sync        bool
	RetryFailed bool
	DataDir     string
	Progress    func(Snapshot)
	Console     io.Writer
}

type session struct {
	Options
	ctx    context.Context
	cancel context.CancelFunc
	folder *storage.Folder
	ledger *Ledger
	log    zerolog.Logger
	tally  *tally

	committer   *committer
	publisher   *publisher
	unpublished chan struct{} // a token for each ended job that the publisher has not seen

	// complete is set once every job has ended and is stored.
	complete bool

	mu  sync.Mutex
	err error
}

// Run stores the campaign in dir, which the caller has locked, and runs its due jobs. It returns ctx's
// error if it was interrupted; failed jobs are in the snapshot.
func Run(ctx context.Context, dir string, campaign storage.Campaign, options Options) (Snapshot, error) {
	removeLive(dir)
	for ran := 0; ; {
		s := &session{Options: options, unpublished: make(chan struct{}, maxUnpublished)}
		s.ctx, s.cancel = context.WithCancel(ctx)
		s.fail(s.run(dir, campaign))
		s.cancel()
		if s.tally == nil {
			return Snapshot{}, s.failure()
		}
		snapshot := s.tally.snapshot()
		snapshot.Ran += ran
		if err := s.failure(); err != nil || s.complete {
			return snapshot, err
		}
		if err := ctx.Err(); err != nil {
			return snapshot, err
		}
		// Files went bad meanwhile: go round again for their runs.
		ran, options.RetryFailed = snapshot.Ran, false
	}
}

// fail ends the session with err, unless that is nil or another error came first.
func (s *session) fail(err error) {
	if err == nil {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.err == nil {
		s.err = err
	}
	s.cancel()
}

func (s *session) failure() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.err
}

func (s *session) run(dir string, campaign storage.Campaign) (err error) {
	if s.ledger, err = ReadLedger(&storage.Folder{Dir: dir, Campaign: campaign}); err != nil {
		return err
	}
	if s.RetryFailed {
		for _, p := range s.ledger.Parts {
			p.Failures = nil
		}
	}
	if err := s.ledger.CheckUnmixed(); err != nil {
		return err
	}
	if s.folder, err = storage.Create(dir, campaign); err != nil {
		return err
	}
	file, err := openLog(dir, s.fail)
	if err != nil {
		return err
	}
	defer func() { s.fail(file.close()) }()
	s.log = file.logger(s.Console)
	s.fail(s.runQueue())
	s.logEnd()
	return nil
}

func (s *session) runQueue() error {
	s.warn()
	if errors.Is(s.ledger.QueueFault, storage.ErrDamaged) {
		if err := s.folder.SetQueueAside(); err != nil {
			return err
		}
	}
	queue, err := s.folder.CreateQueue(s.ledger.entries())
	if err != nil {
		return err
	}
	s.committer, s.publisher = newCommitter(queue, s.Workers), newPublisher(s)
	s.committer.committed = s.publisher.onCommit
	s.tally = newTally(s.ledger, s.Workers)
	start := s.tally.snapshot()
	s.log.Info().Str("version", version.String()).Int("jobs", start.Jobs).Int("done", start.Done).
		Int("workers", s.Workers).Bool("sync", s.Sync).Msg("campaign started")

	s.work()
	if s.ctx.Err() != nil || s.publisher.lostRuns {
		return nil
	}
	s.complete = true
	// bbolt never shrinks a file, so leave a new one.
	if queue, err = s.folder.CreateQueue(s.ledger.entries()); err != nil {
		return err
	}
	return queue.Close()
}

func (s *session) warn() {
	if kind := netfs.Kind(s.folder.Dir); kind != "" {
		s.log.Warn().Msgf("%s is on %s, where the queue's lock cannot be trusted: make sure that no other process or machine runs this folder",
			s.folder.Dir, kind)
	}
	if fault := s.ledger.QueueFault; errors.Is(fault, fs.ErrNotExist) {
		s.log.Warn().Msg("queue.db is missing; it is rebuilt from campaign.toml and the tables")
	} else if fault != nil {
		s.log.Warn().Msgf("%v; it goes to the folder \"damaged\", and is rebuilt from campaign.toml and the tables", fault)
	}
	for _, dropped := range s.ledger.Dropped {
		s.log.Warn().Msgf("%s; that run starts again", dropped)
	}
	for _, stray := range s.ledger.Strays {
		s.log.Warn().Msgf("the tables have a file %s that is not of this campaign; it is left as it is", stray)
	}
}

// work returns when all jobs have ended, or the session has, and all is stored.
func (s *session) work() {
	go s.committer.run(s.fail)
	go s.publisher.run()
	stopAnnouncing := make(chan struct{})
	var announcer sync.WaitGroup
	announcer.Go(func() { s.announce(stopAnnouncing) })

	tasks := make(chan task, s.Workers)
	var workers sync.WaitGroup
	for i := range s.Workers {
		w := &worker{session: s, slot: &s.committer.slots[i], gauge: &s.tally.gauges[i]}
		workers.Go(func() { w.work(tasks) })
	}
	s.fail(s.feed(tasks))
	s.await(&workers)

	_ = s.committer.flush() // a failed commit has been reported
	var deadline time.Time
	if s.ctx.Err() != nil {
		s.fail(failpoint.Hit("shutdown"))
		deadline = time.Now().Add(publisherGrace)
	}
	s.publisher.close(deadline)
	s.fail(s.committer.stop())
	close(stopAnnouncing)
	announcer.Wait()
}

// await waits for the workers. Once the session has ended it gives up on one that is stuck in a long
// generation: its last checkpoint has been handed over already.
func (s *session) await(workers *sync.WaitGroup) {
	done := make(chan struct{})
	go func() {
		workers.Wait()
		close(done)
	}()
	select {
	case <-done:
		return
	case <-s.ctx.Done():
	}
	select {
	case <-done:
	case <-time.After(workerGrace):
	}
}

func (s *session) logEnd() {
	event, message := s.log.Info(), "campaign finished"
	if err := s.failure(); err != nil {
		event, message = event.AnErr("cause", err), "campaign stopped by an error"
	} else if !s.complete {
		message = "campaign interrupted"
	}
	if s.tally != nil {
		end := s.tally.snapshot()
		event.Int("jobs", end.Jobs).Int("done", end.Done).Int("failed", len(end.Failures))
	}
	event.Msg(message)
}
