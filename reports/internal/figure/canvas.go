package figure

import (
	"bytes"
	"io"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
)

// Format is a kind of file, and its ending.
type Format string

// The formats.
const (
	SVG Format = "svg"
	PDF Format = "pdf"
	PNG Format = "png"
)

// Formats lists the formats.
var Formats = []Format{SVG, PDF, PNG}

const (
	pngDPI           = 200
	margin vg.Length = 4
)

// Encode draws the figure as a file.
func (f Figure) Encode(format Format) ([]byte, error) {
	var canvas interface {
		vg.CanvasSizer
		io.WriterTo
	}
	w, h := f.width+2*margin, f.height+2*margin
	switch format {
	case PDF:
		canvas = pdfCanvas{vgpdf.New(w, h)}
	case PNG:
		canvas = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(w, h), vgimg.UseDPI(pngDPI))}
	default:
		canvas = vgsvg.New(w, h)
	}
	c := draw.New(canvas)
	c.SetColor(paper)
	c.Fill(c.Path())
	f.draw(draw.Crop(c, margin, -margin, margin, -margin))
	var out bytes.Buffer
	if _, err := canvas.WriteTo(&out); err != nil {
		return nil, err
	}
	if format == SVG {
		return svgFont.ReplaceAll(out.Bytes(), []byte(svgFontFallback)), nil
	}
	return out.Bytes(), nil
}

// Viewers may lack Liberation Sans; Arial and Helvetica have the same widths.
var svgFont = regexp.MustCompile(`style="font-family:Liberation Sans;font-variant:[a-z]+;font-weight:normal;font-style:normal`)

const svgFontFallback = `style="font-family:Liberation Sans,Arial,Helvetica,sans-serif`

// Inline returns the figure as an element of an HTML page.
func (f Figure) Inline() (string, error) {
	svg, err := f.Encode(SVG)
	_, element, _ := strings.Cut(string(svg), "<svg")
	return "<svg" + element, err
}

// pdfCanvas draws text beyond ASCII as outlines, since vgpdf would garble it.
type pdfCanvas struct{ *vgpdf.Canvas }

func (c pdfCanvas) FillString(face font.Face, at vg.Point, s string) {
	if !strings.ContainsFunc(s, func(r rune) bool { return r > unicode.MaxASCII }) {
		c.Canvas.FillString(face, at, s)
		return
	}
	for i, r := range s {
		if path := outline(face, r, at.Add(vg.Point{X: face.Width(s[:i])})); len(path) > 0 {
			c.Fill(path)
		}
	}
}

func outline(face font.Face, r rune, origin vg.Point) (path vg.Path) {
	const unitsPerEm = 2048
	index, _ := face.Face.GlyphIndex(nil, r) // 0 is the font's box for a missing glyph
	segments, _ := face.Face.LoadGlyph(nil, index, unitsPerEm, nil)
	point := func(p fixed.Point26_6) vg.Point {
		return origin.Add(vg.Point{X: vg.Length(p.X), Y: -vg.Length(p.Y)}.Scale(face.Font.Size / unitsPerEm))
	}
	var last vg.Point
	for _, s := range segments {
		from, to := last, point(s.Args[0])
		switch last = to; s.Op {
		case sfnt.SegmentOpMoveTo:
			path.Move(to)
		case sfnt.SegmentOpLineTo:
			path.Line(to)
		default: // TrueType curves are quadratic, and PDF's cubic
			last = point(s.Args[1])
			path.CubeTo(from.Add(to.Sub(from).Scale(2.0/3)), last.Add(to.Sub(last).Scale(2.0/3)), last)
		}
	}
	return path
}
