package figure

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/cecbench/cecbench/reports/internal/model"
)

var (
	paper = color.White
	ink   = color.Gray{Y: 0x22}
	muted = color.Gray{Y: 0xaa}
	faint = color.Gray{Y: 0xea}
)

// palette is Okabe and Ito's, without its yellow, then five colours of Paul Tol's muted scheme. No twelve
// colours are all distinct to every eye, so from the seventh on the lines are dashed too.
var palette = []uint32{
	0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9,
	0x000000, 0x882255, 0x999933, 0x332288, 0xcc6677, 0x44aa99,
}

var dashes = [][]vg.Length{nil, {5, 2}, {1.5, 1.5}, {6, 2, 1.5, 2}, {10, 3}}

// lineOf returns an algorithm's line. It follows the campaign's order, so filters do not change it.
func lineOf(r *model.Report, algorithm string) draw.LineStyle {
	i := slices.Index(r.Algorithms, algorithm)
	rgb := palette[i%len(palette)]
	return draw.LineStyle{
		Color: color.NRGBA{R: uint8(rgb >> 16), G: uint8(rgb >> 8), B: uint8(rgb), A: 0xff},
		Width: 1.3, Dashes: dashes[i/(len(palette)/2)%len(dashes)],
	}
}

func translucent(c color.Color, opacity float64) color.Color {
	tint, _ := color.NRGBAModel.Convert(c).(color.NRGBA)
	tint.A = uint8(opacity * 0xff)
	return tint
}

func stroke(c color.Color, width vg.Length) draw.LineStyle {
	return draw.LineStyle{Color: c, Width: width}
}

const (
	tickSize  vg.Length = 8
	labelSize vg.Length = 9
	titleSize vg.Length = 10
)

func sans(size vg.Length) font.Font {
	return font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}
}

func lettering(size vg.Length, x text.XAlignment) text.Style {
	return text.Style{Color: ink, Font: sans(size), XAlign: x, YAlign: text.YCenter, Handler: plot.DefaultTextHandler}
}

// shorten cuts the middle out of a long label: those of a sweep differ at their ends.
func shorten(label string) string {
	const longest = 44
	if runes := []rune(label); len(runes) > longest {
		return string(runes[:longest/3]) + "..." + string(runes[len(runes)-longest*2/3+3:])
	}
	return label
}

// layer draws into the data area of a plot, given the position of a point.
type layer func(c draw.Canvas, at func(x, y float64) vg.Point)

func (l layer) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	// Tenths of a point are finer than print, and keep an SVG short.
	round := func(v vg.Length) vg.Length { return vg.Length(math.Round(float64(v)*10) / 10) }
	l(c, func(u, v float64) vg.Point { return vg.Point{X: round(x(u)), Y: round(y(v))} })
}

// newPlot returns a plot with a light grid at the ticks of its two scales.
func newPlot(heading string, x, y scale) *plot.Plot {
	p := plot.New()
	p.BackgroundColor = nil
	p.Title.Text, p.Title.TextStyle.Font, p.Title.Padding = heading, sans(titleSize), 5
	for axis, s := range map[*plot.Axis]scale{&p.X: x, &p.Y: y} {
		axis.Min, axis.Max, axis.Padding = s.low, s.high, 0
		axis.Label.Text, axis.Label.TextStyle.Font, axis.Label.Padding = s.label, sans(labelSize), 4
		axis.Tick.Marker, axis.Tick.Label.Font, axis.Tick.Length = plot.ConstantTicks(s.ticks), sans(tickSize), 3
	}
	p.X.Tick.Label.YAlign = text.YTop - 0.15 // clear of the ticks
	p.Add(layer(func(c draw.Canvas, at func(x, y float64) vg.Point) {
		var grid vg.Path
		for _, tick := range x.ticks {
			addLine(&grid, at(tick.Value, y.low), at(tick.Value, y.high))
		}
		for _, tick := range y.ticks {
			addLine(&grid, at(x.low, tick.Value), at(x.high, tick.Value))
		}
		strokePath(c, stroke(faint, 0.5), grid)
	}))
	return p
}

func addLine(path *vg.Path, points ...vg.Point) {
	for i, point := range points {
		if i == 0 {
			path.Move(point)
		} else {
			path.Line(point)
		}
	}
}

func strokePath(c draw.Canvas, style draw.LineStyle, path vg.Path) {
	if len(path) > 0 {
		c.SetLineStyle(style)
		c.Stroke(path)
	}
}

// dots draws small diamonds as one path, and only one where several would coincide.
func dots(c draw.Canvas, fill color.Color, radius vg.Length, centres []vg.Point) {
	var path vg.Path
	seen := map[[2]int]bool{}
	for _, p := range centres {
		if cell := [2]int{int(p.X / radius), int(p.Y / radius)}; !seen[cell] {
			seen[cell] = true
			addLine(&path, vg.Point{X: p.X - radius, Y: p.Y}, vg.Point{X: p.X, Y: p.Y + radius},
				vg.Point{X: p.X + radius, Y: p.Y}, vg.Point{X: p.X, Y: p.Y - radius})
		}
	}
	if len(path) > 0 {
		c.SetColor(fill)
		c.Fill(path)
	}
}

// legend names lines in rows below a plot, where it hides no data.
type legend struct {
	report     *model.Report
	algorithms []string
}

const (
	legendRow    vg.Length = 12
	legendSample vg.Length = 20
)

func (l legend) columns() (n int, each vg.Length) {
	for _, a := range l.algorithms {
		each = max(each, lettering(labelSize, text.XLeft).Width(shorten(a))+legendSample+16)
	}
	most := max(1, int(width/each))
	rows := (len(l.algorithms) + most - 1) / most
	return (len(l.algorithms) + rows - 1) / rows, each
}

func (l legend) height() vg.Length {
	n, _ := l.columns()
	return legendRow*vg.Length((len(l.algorithms)+n-1)/n) + 4
}

// draw fills the bottom of c, and returns the rest.
func (l legend) draw(c draw.Canvas) draw.Canvas {
	n, each := l.columns()
	left, top := max(c.Min.X, c.Center().X-each*vg.Length(n)/2+6), c.Min.Y+l.height()-4
	for i, a := range l.algorithms {
		x, y := left+each*vg.Length(i%n), top-legendRow*(vg.Length(i/n)+0.5)
		c.StrokeLine2(lineOf(l.report, a), x, y, x+legendSample, y)
		c.FillText(lettering(labelSize, text.XLeft), vg.Point{X: x + legendSample + 4, Y: y}, shorten(a))
	}
	return draw.Crop(c, 0, 0, l.height(), 0)
}
