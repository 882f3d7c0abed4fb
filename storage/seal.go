package storage

import (
	"bytes"
	"errors"
	"fmt"
	"hash/crc32"
)

// A table file carries the checksum of all its other bytes in Parquet's created_by field. So it can be
// checked without the queue, and a program that rewrites the file drops the seal instead of breaking it.
const (
	sealPrefix = "cecbench version 1.0.0 (build crc32c-"
	sealDigits = 8
	blankSeal  = sealPrefix + "00000000)"
)

var (
	castagnoli  = crc32.MakeTable(crc32.Castagnoli)
	errUnsealed = errors.New("it has no checksum: it was cut short, or written by another program")
	errChecksum = errors.New("its checksum does not match")
)

// sealOf returns the place of the checksum's digits in file, and what they should be.
func sealOf(file []byte) (stored []byte, computed string, err error) {
	start := bytes.LastIndex(file, []byte(sealPrefix)) + len(sealPrefix)
	if start < len(sealPrefix) || start+sealDigits > len(file) {
		return nil, "", errUnsealed
	}
	sum := crc32.Update(crc32.Checksum(file[:start], castagnoli), castagnoli, file[start+sealDigits:])
	return file[start : start+sealDigits], fmt.Sprintf("%08x", sum), nil
}

func seal(file []byte) {
	stored, computed, _ := sealOf(file)
	copy(stored, computed)
}

func checkSeal(file []byte) error {
	stored, computed, err := sealOf(file)
	if err == nil && string(stored) != computed {
		return errChecksum
	}
	return err
}
