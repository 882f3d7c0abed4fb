package officialdata

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"math"
	"strconv"
	"sync"

	"github.com/cecbench/cecbench/internal/textfile"
)

// MaxFileSize is several times the largest official file, ten stacked matrices of dimension 100.
const MaxFileSize = 16 << 20

// line is a line of a file that is not blank.
type line struct {
	number int
	values []float64
}

// parsed maps a text's SHA-256 to a function that parses it once. Keyed by content, it cannot go stale.
var parsed sync.Map

// load returns the lines of a file. They are shared: callers must not change them.
func load(path string) ([]line, error) {
	text, err := textfile.Read(path, MaxFileSize)
	if err != nil {
		return nil, err
	}
	once, _ := parsed.LoadOrStore(sha256.Sum256(text), sync.OnceValues(func() ([]line, error) { return parse(text) }))
	return once.(func() ([]line, error))()
}

func parse(text []byte) ([]line, error) {
	var lines []line
	number := 0
	for words := range bytes.Lines(text) {
		number++
		var values []float64
		for word := range bytes.FieldsSeq(words) {
			v, err := strconv.ParseFloat(string(word), 64)
			if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
				return nil, fmt.Errorf("line %d: %.30q is not a finite number", number, word)
			}
			values = append(values, v)
		}
		if values != nil {
			lines = append(lines, line{number, values})
		}
	}
	return lines, nil
}

// corner copies the top left of lines. If exact, no line that it uses may be longer.
func corner(lines []line, rows, columns int, exact bool) ([]float64, error) {
	if len(lines) < rows {
		return nil, fmt.Errorf("it has %d lines of numbers, and %d are needed", len(lines), rows)
	}
	numbers := make([]float64, 0, rows*columns)
	for _, l := range lines[:rows] {
		if len(l.values) < columns || exact && len(l.values) > columns {
			return nil, fmt.Errorf("line %d has %d numbers, and %d are needed", l.number, len(l.values), columns)
		}
		numbers = append(numbers, l.values[:columns]...)
	}
	return numbers, nil
}
