// Package state saves and restores an algorithm from one list of its fields:
//
//	func (a *method) fields(c *state.Codec) {
//		a.rng.State(c)
//		c.Int(&a.spent, 0, a.budget)
//		c.Floats(a.x)
//	}
//
//	func (a *method) Save(buffer []byte) ([]byte, error) { return state.Save(buffer, a.fields), nil }
//	func (a *method) Restore(saved []byte) error         { return state.Restore(saved, a.fields) }
//
// Restore checks lengths and ranges. A changed bit inside a value is for the checkpoint's checksum to find.
package state

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"
	"unsafe"
)

// ErrDamaged is wrapped by every error of [Restore].
var ErrDamaged = errors.New("the saved state is damaged or from another setup")

// Codec moves fields to or from bytes. After the first fault of a Restore it leaves fields as they are.
type Codec struct {
	data      []byte // written so far, or left to read
	restoring bool
	err       error
}

// A Codec escapes through the fields function, and Save runs every generation.
var codecs = sync.Pool{New: func() any { return new(Codec) }}

// Save appends the fields to buffer.
func Save(buffer []byte, fields func(*Codec)) []byte {
	c := codecs.Get().(*Codec)
	c.data = buffer
	fields(c)
	buffer, c.data = c.data, nil
	codecs.Put(c)
	return buffer
}

// Restore sets the fields from what Save wrote. After an error they are only partly set.
func Restore(saved []byte, fields func(*Codec)) error {
	c := &Codec{data: saved, restoring: true}
	fields(c)
	c.Require(len(c.data) == 0, "it is too long")
	return c.err
}

// Restoring reports whether fields are being set, with no fault so far: the time to rebuild what
// follows from them.
func (c *Codec) Restoring() bool { return c.restoring && c.err == nil }

// Require fails a Restore with the given fault unless ok.
func (c *Codec) Require(ok bool, fault string) {
	if !ok && c.Restoring() {
		c.err = fmt.Errorf("%w: %s", ErrDamaged, fault)
	}
}

// take returns the next n bytes, or false after a fault.
func (c *Codec) take(n int) ([]byte, bool) {
	c.Require(n <= len(c.data), "it is too short")
	if c.err != nil {
		return nil, false
	}
	head := c.data[:n]
	c.data = c.data[n:]
	return head, true
}

// Int moves an integer from low to high, both allowed.
func (c *Codec) Int(v *int, low, high int) {
	if !c.restoring {
		c.data = binary.AppendVarint(c.data, int64(*v))
		return
	}
	read, n := binary.Varint(c.data)
	c.Require(n > 0, "an integer is cut off")
	c.Require(read >= int64(low) && read <= int64(high), "a count or an index is out of range")
	if c.err == nil {
		*v, c.data = int(read), c.data[n:]
	}
}

// Ints moves a slice of fixed length, with entries from low to high.
func (c *Codec) Ints(values []int, low, high int) {
	c.fixedLength(len(values))
	for i := range values {
		c.Int(&values[i], low, high)
	}
}

// Bool moves a flag.
func (c *Codec) Bool(v *bool) {
	n := 0
	if *v {
		n = 1
	}
	c.Int(&n, 0, 1)
	*v = n == 1
}

// Float moves a number, bit for bit.
func (c *Codec) Float(v *float64) {
	if !c.restoring {
		c.data = binary.LittleEndian.AppendUint64(c.data, math.Float64bits(*v))
	} else if b, ok := c.take(8); ok {
		*v = math.Float64frombits(binary.LittleEndian.Uint64(b))
	}
}

// Floats moves a slice whose length is known before the Restore.
func (c *Codec) Floats(values []float64) {
	c.Words(unsafe.Slice((*uint64)(unsafe.Pointer(unsafe.SliceData(values))), len(values)))
}

// FloatsUpTo moves a slice together with its length, which is at most limit.
func (c *Codec) FloatsUpTo(values *[]float64, limit int) {
	n := len(*values)
	c.Int(&n, 0, limit)
	c.Require(n <= len(c.data)/8, "it is too short")
	if c.Restoring() {
		*values = slices.Grow((*values)[:0], n)[:n]
	}
	c.Floats(*values)
}

var littleEndian = binary.NativeEndian.Uint16([]byte{1, 0}) == 1

// Words moves a slice of fixed length.
func (c *Codec) Words(values []uint64) {
	c.fixedLength(len(values))
	memory := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(values))), 8*len(values))
	if !c.restoring {
		c.data = append(c.data, memory...)
		swapIfBigEndian(c.data[len(c.data)-len(memory):])
	} else if b, ok := c.take(len(memory)); ok {
		copy(memory, b)
		swapIfBigEndian(memory)
	}
}

func (c *Codec) fixedLength(n int) { c.Int(&n, n, n) }

func swapIfBigEndian(words []byte) {
	if littleEndian {
		return
	}
	for i := 0; i < len(words); i += 8 {
		slices.Reverse(words[i : i+8])
	}
}
