package figure

import (
	"bytes"
	"fmt"
	"image/color"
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
		canvas = &svgCanvas{Canvas: vgsvg.New(w, h)}
	}
	c := draw.New(canvas)
	c.SetColor(paper)
	c.Fill(c.Path())
	f.draw(draw.Crop(c, margin, -margin, margin, -margin))
	var out bytes.Buffer
	_, err := canvas.WriteTo(&out)
	return out.Bytes(), err
}

// Inline returns the figure as an element of an HTML page.
func (f Figure) Inline() (string, error) {
	svg, err := f.Encode(SVG)
	_, element, _ := strings.Cut(string(svg), "<svg")
	return "<svg" + element, err
}

// svgCanvas keeps text from overlapping in viewers that lack Liberation Sans. It offers fonts with the same
// widths, and holds any other font to the width that was laid out.
type svgCanvas struct {
	*vgsvg.Canvas
	widths []vg.Length
}

var svgFont = regexp.MustCompile(`style="font-family:Liberation Sans;font-variant:[a-z]+;font-weight:normal;font-style:normal`)

func (c *svgCanvas) FillString(face font.Face, at vg.Point, s string) {
	c.Canvas.FillString(face, at, s)
	c.widths = append(c.widths, face.Width(s))
}

func (c *svgCanvas) WriteTo(w io.Writer) (int64, error) {
	var svg bytes.Buffer
	if _, err := c.Canvas.WriteTo(&svg); err != nil {
		return 0, err
	}
	next := 0
	n, err := w.Write(svgFont.ReplaceAllFunc(svg.Bytes(), func([]byte) []byte {
		next++
		return fmt.Appendf(nil, `textLength="%.1f" lengthAdjust="spacingAndGlyphs" style="font-family:Liberation Sans,Arial,Helvetica,sans-serif`, c.widths[next-1])
	}))
	return int64(n), err
}

// pdfCanvas works around two faults of vgpdf.
type pdfCanvas struct{ *vgpdf.Canvas }

// SetColor undoes the multiplication by alpha, which vgpdf would take for a darker colour.
func (c pdfCanvas) SetColor(clr color.Color) {
	if tint, ok := clr.(color.NRGBA); ok {
		clr = color.RGBA(tint)
	}
	c.Canvas.SetColor(clr)
}

// FillString draws text beyond ASCII as outlines, since vgpdf would garble it.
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
