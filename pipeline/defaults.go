package pipeline

import (
	"slices"

	"github.com/cecbench/cecbench/pipeline/internal/plan"
)

// DefaultAlgorithms returns the algorithms that run on a track when a request names none.
func DefaultAlgorithms(track string) []string { return slices.Clone(plan.DefaultAlgorithms(track)) }
