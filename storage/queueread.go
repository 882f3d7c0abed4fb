package storage

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime/debug"

	bolt "go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"

	"github.com/cecbench/cecbench/internal/exit"
	"github.com/cecbench/cecbench/internal/wire"
)

// ReadQueue returns what the folder's queue holds for its campaign, and changes nothing. A record that
// is damaged or stale is left out and described in dropped. The error matches [fs.ErrNotExist] without a
// queue, and [ErrDamaged] if the file as a whole cannot be used. A running campaign locks its queue.
func (f *Folder) ReadQueue() (entries Entries, dropped []string, err error) {
	path := f.queuePath()
	info, err := os.Stat(path)
	if err != nil {
		return Entries{}, nil, err
	}
	reader := queueReader{folder: f, size: info.Size()}
	err = guarded(func() error { return reader.open(path) })
	switch {
	case err == nil:
		return reader.entries, reader.dropped, nil
	case errors.Is(err, errNewerFormat):
		err = exit.Inputf("%s: %w", path, err)
	case errors.Is(err, bolterrors.ErrTimeout):
		err = fmt.Errorf("%s is locked by another process", path)
	case !errors.Is(err, fs.ErrPermission):
		err = damaged(path, err)
	}
	return Entries{}, nil, err
}

// SetQueueAside moves a damaged queue to DIR/damaged.
func (f *Folder) SetQueueAside() error { return f.setAside(f.queuePath(), queueFile) }

type queueReader struct {
	folder  *Folder
	size    int64
	tx      *bolt.Tx
	entries Entries
	dropped []string
}

func (r *queueReader) open(path string) error {
	if r.size == 0 {
		return errors.New("it is empty")
	}
	// bbolt maps the file, so a cut one faults.
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	var file *os.File
	defer func() { file.Close() }() // bbolt keeps it, and its lock, if it panics while opening
	db, err := bolt.Open(path, 0, &bolt.Options{
		ReadOnly: true, Timeout: boltPatience,
		OpenFile: func(name string, flag int, mode os.FileMode) (_ *os.File, err error) {
			file, err = os.OpenFile(name, flag, mode)
			return file, err
		},
	})
	if err != nil {
		return err
	}
	defer func() { _ = db.Close() }()
	return db.View(func(tx *bolt.Tx) error {
		if tx.Size() > r.size {
			return errors.New("it was cut short")
		}
		r.tx = tx
		return errors.Join(
			r.eachRun(statesBucket, "checkpoint", r.checkpoint),
			r.eachRun(finishedBucket, "result", r.finished),
			r.eachRun(failedBucket, "failure", r.failed),
			r.published(),
		)
	})
}

func (r *queueReader) bucket(name []byte) *bolt.Bucket {
	bucket := r.tx.Bucket(name)
	if bucket == nil {
		panic(fmt.Sprintf("it has no bucket %q", name))
	}
	return bucket
}

// eachRun hands the sound records of a bucket to read.
func (r *queueReader) eachRun(bucket []byte, kind string, read func(Key, *wire.Reader) error) error {
	var last []byte
	return r.bucket(bucket).ForEach(func(rawKey, record []byte) error {
		key, err := readKey(rawKey)
		// Keys out of order would mean pages that point in a circle.
		if err != nil || bytes.Compare(rawKey, last) <= 0 {
			return errors.New("a key is malformed")
		}
		last = rawKey
		content, err := r.content(key, rawKey, record)
		if err == nil {
			err = read(key, content)
		}
		if errors.Is(err, errNewerFormat) {
			return err
		}
		if err != nil {
			r.dropped = append(r.dropped, fmt.Sprintf("the %s of %v cannot be used: %v", kind, key, err))
		}
		return nil
	})
}

func (r *queueReader) content(key Key, rawKey, record []byte) (*wire.Reader, error) {
	content, d, err := openRecord(rawKey, record)
	if err == nil && d != r.folder.digestOf(key) {
		err = errStale
	}
	return content, err
}

func (r *queueReader) checkpoint(key Key, content *wire.Reader) error {
	samples, fronts := content.Int(), content.Int()
	c := Checkpoint{Key: key, State: bytes.Clone(content.Rest())}
	cursor, prefix := r.bucket(historyBucket).Cursor(), key.bytes()
	for rawKey, record := cursor.Seek(prefix); bytes.HasPrefix(rawKey, prefix); rawKey, record = cursor.Next() {
		chunk, err := r.content(key, rawKey, record)
		if err != nil {
			return err
		}
		c.Trace, c.Fronts = readHistory(chunk, c.Trace, c.Fronts)
		if chunk.Close() != nil || len(c.Trace) > samples || len(c.Fronts) > fronts {
			return wire.ErrMalformed
		}
	}
	if content.Close() != nil || len(c.Trace) != samples || len(c.Fronts) != fronts {
		return wire.ErrMalformed
	}
	r.entries.Checkpoints = append(r.entries.Checkpoints, c)
	return nil
}

func (r *queueReader) finished(key Key, content *wire.Reader) error {
	run := readRun(content, key)
	if err := content.Close(); err != nil {
		return err
	}
	r.entries.Finished = append(r.entries.Finished, run)
	return nil
}

func (r *queueReader) failed(key Key, content *wire.Reader) error {
	failure := Failure{key, content.Text()}
	if err := content.Close(); err != nil {
		return err
	}
	r.entries.Failed = append(r.entries.Failed, failure)
	return nil
}

// published passes over unusable records in silence: they only spare a look at the tables.
func (r *queueReader) published() error {
	bucket := r.bucket(publishedBucket)
	for part := range r.folder.Campaign.Parts() {
		name := []byte(part.Name)
		record := bucket.Get(name)
		if record == nil {
			continue
		}
		content, err := r.content(part.Key(0), name, record)
		if errors.Is(err, errNewerFormat) {
			return err
		}
		if err != nil {
			continue
		}
		part.Runs = make([]int, content.Length(8))
		for i := range part.Runs {
			part.Runs[i] = content.Int()
		}
		if content.Close() == nil {
			r.entries.Published = append(r.entries.Published, part)
		}
	}
	return nil
}
