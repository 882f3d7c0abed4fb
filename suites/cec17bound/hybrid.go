package cec17bound

import (
	"strings"

	"github.com/cecbench/cecbench/suites/internal/linear"
)

// hybrid rotates x − o, shuffles it, cuts it into segments and adds up a basic function of each.
type hybrid []segment

type segment struct {
	*basic
	tenths int // of the dimension
}

func (h hybrid) summary() string {
	var names []string
	for _, part := range h {
		names = append(names, part.name)
	}
	return "hybrid of " + strings.Join(names, ", ")
}

func (hybrid) needs() needs { return needs{frames: 1, matrix: true, shuffle: true} }

func (h hybrid) build(s *scratch, frames []frame) evaluator {
	o, m := frames[0].shift, h.rotation(frames[0])
	lengths, evaluators := make([]int, len(h)), make([]evaluator, len(h))
	for i, part := range h {
		lengths[i] = part.tenths * s.dim / 10
		evaluators[i] = part.new(s, lengths[i])
	}
	values := linear.Aligned(chunk)
	return func(out, x []float64) {
		z, values := s.rotate(s.shift(x, o), m), values[:len(out)]
		clear(out)
		for i, n := range lengths {
			for p := range out {
				copy(row(s.segment, p, n), z[p*s.dim:])
			}
			evaluators[i](values, s.segment[:n*len(out)])
			for p, v := range values {
				out[p] += v
			}
			z = z[n:]
		}
	}
}

// rotation returns one matrix that rotates, shuffles and scales, so that its product holds the arguments
// of the basic functions in turn.
func (h hybrid) rotation(f frame) *linear.Matrix {
	dim, flips := len(f.shift), f.flips()
	var rows []int
	var scales []float64
	for _, part := range h {
		start := len(rows)
		for i := range part.tenths * dim / 10 {
			source, scale := start+i, part.scale
			switch part.basic {
			case schaffer7: // officially reads the start of the shuffled vector, not its own segment
				source = i
			case lunacek: // officially takes its signs from the start of the unshuffled shift
				scale = flips[i]
			}
			rows, scales = append(rows, f.shuffle[source]), append(scales, scale)
		}
	}
	return linear.NewMatrix(dim, func(i, j int) float64 { return scales[i] * f.matrix[rows[i]*dim+j] })
}
