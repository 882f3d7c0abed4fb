package figure

import (
	"math"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// corner is a position in the unit cube.
type corner [3]float64

// drawSpace draws three objectives, which gonum/plot cannot. The view is the field's usual one: from
// above the diagonal, with the ideal point in the far corner.
func (p panel) drawSpace(c draw.Canvas) {
	c = draw.Crop(c, 34, -16, 14, 0)
	project := func(u corner) vg.Point {
		x, y := (1-u[0]+u[1])/2, (2-u[0]-u[1])*0.21+u[2]*0.58
		return vg.Point{X: vg.Length(math.Round(float64(c.X(x))*10) / 10), Y: vg.Length(math.Round(float64(c.Y(y))*10) / 10)}
	}
	scales := [3]scale{p.scale(0, 3), p.scale(1, 3), p.scale(2, 3)}
	share := func(axis int, v float64) float64 {
		return (v - scales[axis].low) / (scales[axis].high - scales[axis].low)
	}

	// Each axis runs along an outer edge, with its lettering pushed away from the cube.
	edges := [3]struct {
		start        corner
		ticks, label vg.Point
		align        text.XAlignment
	}{
		{corner{0, 1, 0}, vg.Point{X: 2, Y: -6}, vg.Point{X: 24, Y: -19}, text.XLeft},
		{corner{1, 0, 0}, vg.Point{X: -2, Y: -6}, vg.Point{X: -24, Y: -19}, text.XRight},
		{corner{1, 0, 0}, vg.Point{X: -3, Y: 2}, vg.Point{X: -2, Y: c.Size().Y*0.29 + 12}, text.XRight},
	}
	var grid, frame vg.Path
	for axis, edge := range edges {
		along := func(u corner, position float64) corner {
			u[axis] = position
			return u
		}
		var first, second corner // the two far walls meet at this axis
		first[(axis+1)%3], second[(axis+2)%3] = 1, 1
		wall := func(position float64) {
			addLine(&grid, project(along(first, position)), project(along(corner{}, position)), project(along(second, position)))
		}
		wall(0)
		wall(1)
		for _, tick := range scales[axis].ticks {
			wall(share(axis, tick.Value))
			c.FillText(lettering(tickSize-1, edge.align), project(along(edge.start, share(axis, tick.Value))).Add(edge.ticks), tick.Label)
		}
		addLine(&frame, project(edge.start), project(along(edge.start, 1)))
		c.FillText(lettering(labelSize, edge.align), project(along(edge.start, 0.5)).Add(edge.label), scales[axis].label)
	}
	strokePath(c, stroke(faint, 0.6), grid)
	strokePath(c, stroke(ink, 0.5), frame)
	p.scatter(c, func(f []float64) vg.Point { return project(corner{share(0, f[0]), share(1, f[1]), share(2, f[2])}) })
}
