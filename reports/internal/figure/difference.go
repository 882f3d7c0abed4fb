package figure

import (
	"cmp"
	"fmt"
	"slices"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/cecbench/cecbench/reports/internal/model"
)

// diagram is Demšar's critical-difference diagram.
type diagram struct {
	report    *model.Report
	group     *model.Group
	standings []model.Standing // by Friedman rank
	cliques   [][2]float64
	sides     [2]vg.Length // the room for names to the left and to the right of the axis
}

const (
	diagramHead vg.Length = 58 // from the top to the axis
	cliqueRow   vg.Length = 6
	nameRow     vg.Length = 14
)

func criticalDifference(r *model.Report, g *model.Group) *Figure {
	if !g.Friedman.CD.Defined() {
		return nil
	}
	d := diagram{report: r, group: g, standings: slices.Clone(g.Ranking)}
	slices.SortStableFunc(d.standings, func(a, b model.Standing) int { return cmp.Compare(a.FriedmanRank, b.FriedmanRank) })
	ranks := make([]float64, len(d.standings))
	for i, s := range d.standings {
		side := i / ((len(ranks) + 1) / 2)
		ranks[i], d.sides[side] = float64(s.FriedmanRank), max(d.sides[side], lettering(labelSize, text.XLeft).Width(d.name(s))+16)
	}
	d.cliques = cliques(ranks, float64(g.Friedman.CD))
	return &Figure{
		Name:    "critical-difference",
		Caption: fmt.Sprintf("Friedman ranks over %d problems; lower is better. Algorithms joined by a bar do not differ by Nemenyi's test at %g.", g.Friedman.Problems, r.Alpha),
		width:   max(width, d.sides[0]+d.sides[1]+200),
		height:  diagramHead + cliqueRow*vg.Length(len(d.cliques)+1) + nameRow*vg.Length((len(ranks)+1)/2) + 4,
		draw:    d.draw,
	}
}

// cliques returns the longest spans of ascending ranks that lie within the critical difference.
func cliques(ranks []float64, critical float64) (spans [][2]float64) {
	covered := 0
	for first := range ranks {
		last := first
		for last+1 < len(ranks) && ranks[last+1]-ranks[first] < critical {
			last++
		}
		if last > max(first, covered) {
			spans, covered = append(spans, [2]float64{ranks[first], ranks[last]}), last
		}
	}
	return spans
}

func (d diagram) name(s model.Standing) string {
	return fmt.Sprintf("%s (%.2f)", shorten(s.Algorithm), s.FriedmanRank)
}

func (d diagram) draw(c draw.Canvas) {
	k, critical := len(d.standings), float64(d.group.Friedman.CD)
	left, right, axis := c.Min.X+d.sides[0], c.Max.X-d.sides[1], c.Max.Y-diagramHead
	x := func(rank float64) vg.Length { return left + (right-left)*vg.Length((rank-1)/float64(k-1)) }
	centred := lettering(tickSize, text.XCenter)
	c.FillText(lettering(titleSize, text.XCenter), vg.Point{X: c.Center().X, Y: c.Max.Y - titleSize/2}, title(d.group.Track, d.group.Dim))

	var rules vg.Path
	addLine(&rules, vg.Point{X: left, Y: axis}, vg.Point{X: right, Y: axis})
	for rank := 1; rank <= k; rank += 1 + k/17 {
		addLine(&rules, vg.Point{X: x(float64(rank)), Y: axis}, vg.Point{X: x(float64(rank)), Y: axis + 4})
		c.FillText(centred, vg.Point{X: x(float64(rank)), Y: axis + 10}, fmt.Sprint(rank))
	}
	if label, y := fmt.Sprintf("CD = %.2f", critical), axis+24; critical <= float64(k-1) {
		addLine(&rules, vg.Point{X: left, Y: y - 3}, vg.Point{X: left, Y: y}, vg.Point{X: x(1 + critical), Y: y}, vg.Point{X: x(1 + critical), Y: y - 3})
		c.FillText(centred, vg.Point{X: x(1 + critical/2), Y: y + 7}, label)
	} else {
		c.FillText(centred, vg.Point{X: c.Center().X, Y: y + 4}, label+", longer than the axis")
	}
	strokePath(c, stroke(ink, 0.7), rules)

	// The better half is named on the left and the rest on the right, the outermost first, so no lines cross.
	for i, s := range d.standings {
		row, end, gap, align := i, left-8, vg.Length(-3), text.XRight
		if i >= (k+1)/2 {
			row, end, gap, align = k-1-i, right+8, 3, text.XLeft
		}
		at := vg.Point{X: x(float64(s.FriedmanRank)), Y: axis - cliqueRow*vg.Length(len(d.cliques)+1) - nameRow*(vg.Length(row)+0.6)}
		c.StrokeLines(lineOf(d.report, s.Algorithm), []vg.Point{{X: at.X, Y: axis}, at, {X: end, Y: at.Y}})
		c.FillText(lettering(labelSize, align), vg.Point{X: end + gap, Y: at.Y}, d.name(s))
	}
	for i, span := range d.cliques {
		y := axis - cliqueRow*vg.Length(i+1)
		c.StrokeLine2(stroke(ink, 2.6), x(span[0])-2.5, y, x(span[1])+2.5, y)
	}
}
