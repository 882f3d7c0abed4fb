// Package sdc is the constrained multi-objective suite of CEC 2024, SDC1–15, as PlatEMO computes it.
//
// A problem is a row of parameters: a core, which is a constrained problem of CEC 2006; a distance
// function; and the shape of the feasible region in objective space. One evaluator serves them all.
//
// Qiao, Liang, Yu, Yue, Lin, Zhang and Qu, IEEE Transactions on Evolutionary Computation 28(4), 2024.
package sdc

import (
	"fmt"
	"math"
	"slices"
)

// Count is the number of problems.
const Count = 15

// curve is the form of a fold or a link.
type curve int

const (
	linear curve = iota
	cosine
)

type parameters struct {
	core       *core
	distance   distance
	fold, link curve
	region     region
}

var table = [Count]parameters{
	{&g01, schwefel, linear, cosine, region{ellipse, 1}},
	{&g02, sphere, cosine, linear, region{petal, 1}},
	{&g03, griewank, linear, linear, region{ellipse, 1.5}},
	{&g06, griewank, linear, cosine, region{petal, 1.15}},
	{&g09, rastrigin, cosine, cosine, region{ellipse, 1.9}},
	{&g10, ackley, cosine, cosine, region{petal, 1.25}},
	{&g11, ackley, cosine, linear, region{ellipse, 1}},
	{&g12, rastrigin, cosine, linear, region{petal, 1}},
	{&g14, rastrigin, linear, cosine, region{ellipse, 1.5}},
	{&g18, schwefel, linear, cosine, region{petal, 1.15}},
	{&g19, sphere, linear, linear, region{ellipse, 1.9}},
	{&g24, rastrigin, cosine, linear, region{petal, 1.15}},
	{&g15, ackley, cosine, linear, region{petal, 1.25}},
	{&g05, sphere, cosine, linear, region{ellipse, 1.5}},
	{&g01, schwefel, linear, cosine, region{shell, 1}},
}

// Describe returns a line about problem number, from 1 to [Count], and its number of objectives.
func Describe(number int) (summary string, objectives int) {
	p := table[number-1]
	return fmt.Sprintf("%s core, %s distance, %s constraints", p.core.name, p.distance, p.region.shape), p.region.objectives()
}

// Problem is one of SDC1–15 at one dimension. It is not safe for concurrent use.
type Problem struct {
	parameters
	dim          int
	lower, upper []float64
	weights      []float64 // of the linked variables, which come last
	block
}

// New returns problem number, from 1 to [Count], with dim variables.
func New(number, dim int) (*Problem, error) {
	if number < 1 || number > Count {
		return nil, fmt.Errorf("there is no sdc%d: the suite has sdc1 to sdc%d", number, Count)
	}
	p := &Problem{parameters: table[number-1], dim: dim}
	fixed := p.Objectives() + len(p.core.box)
	if dim <= fixed {
		return nil, fmt.Errorf("sdc%d needs a dimension of at least %d, not %d", number, fixed+1, dim)
	}
	p.lower, p.upper = make([]float64, dim), slices.Repeat([]float64{1}, dim)
	p.weights = linkWeights(p.link, (dim-fixed+1)/2)
	p.block = block{x: make([]float64, dim*lanes), columns: new(columns)}
	return p, nil
}

func linkWeights(link curve, count int) []float64 {
	weights := make([]float64, count)
	for i := range weights {
		share := float64(i+1) / float64(count)
		if link == cosine {
			share = math.Cos(math.Pi / 2 * share)
		}
		weights[i] = 1 + share
	}
	return weights
}

// Bounds returns the unit box.
func (p *Problem) Bounds() (lower, upper []float64) { return p.lower, p.upper }

// Objectives returns 3 for sdc15 and 2 for the rest.
func (p *Problem) Objectives() int { return p.region.objectives() }

// Front returns the reference front, which is shared and must not be changed.
func (p *Problem) Front() []float64 { return fronts[p.region]() }
