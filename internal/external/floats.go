package external

import (
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"math"
	"slices"
)

// floatDigits is the length of one number on the wire: its IEEE 754 bits in hex, sign bit first.
const floatDigits = 16

func appendFloats(text []byte, values []float64) []byte {
	text = slices.Grow(text, floatDigits*len(values))
	var bits [8]byte
	for _, v := range values {
		binary.BigEndian.PutUint64(bits[:], math.Float64bits(v))
		text = hex.AppendEncode(text, bits[:])
	}
	return text
}

// parseFloats decodes text, reusing the memory of values.
func parseFloats(values []float64, text []byte) ([]float64, error) {
	values = slices.Grow(values[:0], len(text)/floatDigits)
	var bits [512]byte
	for block := range slices.Chunk(text, hex.EncodedLen(len(bits))) {
		n, _ := hex.Decode(bits[:], block) // stops at the first fault
		for i := range n / 8 {
			values = append(values, math.Float64frombits(binary.BigEndian.Uint64(bits[8*i:])))
		}
		if rest := block[n/8*floatDigits:]; len(rest) > 0 {
			return nil, fmt.Errorf("number %d is %q, not %d hex digits", len(values)+1, rest[:min(len(rest), floatDigits)], floatDigits)
		}
	}
	return values, nil
}

// parseRows decodes the named field, which must hold exactly rows × columns numbers.
func parseRows(values []float64, name string, text []byte, rows, columns int) ([]float64, error) {
	values, err := parseFloats(values, text)
	if err != nil {
		return nil, fmt.Errorf("sent a bad %s: %w", name, err)
	}
	if len(values) != rows*columns {
		return nil, fmt.Errorf("sent the wrong shape: %s has %d numbers, not %d (%d for each of %d points)",
			name, len(values), rows*columns, columns, rows)
	}
	return values, nil
}

// parseSomeRows decodes the named field, which must hold one or more whole rows.
func parseSomeRows(values []float64, name string, text []byte, columns int) ([]float64, error) {
	values, err := parseFloats(values, text)
	if err != nil {
		return nil, fmt.Errorf("sent a bad %s: %w", name, err)
	}
	if len(values) == 0 || len(values)%columns != 0 {
		return nil, fmt.Errorf("sent the wrong shape: %s has %d numbers, not %d for each of one or more points", name, len(values), columns)
	}
	return values, nil
}
