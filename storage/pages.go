package storage

import (
	"encoding/binary"
	"fmt"
	"io"
)

// The layout of bbolt's pages.
const (
	pageHeaderSize   = 16 // id, flags, count, overflow
	elementSize      = 16 // of a branch: position, key size, child; of a leaf: flags, position, key size, value size
	bucketHeaderSize = 16 // root, sequence; without a root the bucket's one page follows
	branchFlag       = 1
	leafFlag         = 2
	bucketFlag       = 1
)

// pageWalk checks that a queue's pages form a tree. bbolt takes that on trust, and a circle would cost it
// the whole stack or all memory, which no recover can catch. It panics on a fault; see [guarded].
type pageWalk struct {
	file            io.ReaderAt
	pageSize, pages uint64
	seen            map[uint64]bool
}

func (w *pageWalk) visit(id uint64) {
	if id >= w.pages || w.seen[id] {
		panic(fmt.Sprintf("page %d is out of place", id))
	}
	w.seen[id] = true
	length := 1 + uint64(binary.NativeEndian.Uint32(w.read(id, pageHeaderSize)[12:]))
	if id+length > w.pages {
		panic(fmt.Sprintf("page %d reaches past the end", id))
	}
	w.check(w.read(id, length*w.pageSize), id)
}

func (w *pageWalk) read(id, size uint64) []byte {
	data := make([]byte, size)
	must(w.file.ReadAt(data, int64(id*w.pageSize)))
	return data
}

func (w *pageWalk) check(page []byte, id uint64) {
	require := func(sound bool) {
		if !sound {
			panic(fmt.Sprintf("page %d makes no sense", id))
		}
	}
	require(len(page) >= pageHeaderSize)
	flags, count := binary.NativeEndian.Uint16(page[8:]), int(binary.NativeEndian.Uint16(page[10:]))
	require((flags == leafFlag || (flags == branchFlag && count > 0)) && pageHeaderSize+count*elementSize <= len(page))
	for i := range count {
		element := page[pageHeaderSize+i*elementSize:]
		word := func(n int) uint64 { return uint64(binary.NativeEndian.Uint32(element[4*n:])) }
		if flags == branchFlag {
			require(word(0)+word(1) <= uint64(len(element)))
			w.visit(binary.NativeEndian.Uint64(element[8:]))
			continue
		}
		require(word(1)+word(2)+word(3) <= uint64(len(element)))
		if word(0)&bucketFlag == 0 {
			continue
		}
		bucket := element[word(1)+word(2):][:word(3)]
		require(len(bucket) >= bucketHeaderSize)
		if root := binary.NativeEndian.Uint64(bucket); root != 0 {
			w.visit(root)
		} else {
			w.check(bucket[bucketHeaderSize:], id)
		}
	}
}
