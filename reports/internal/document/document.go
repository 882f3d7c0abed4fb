// Package document holds headings, paragraphs and tables of plain text, and writes them as text, Markdown,
// LaTeX or HTML. No string in a document is markup: each writer escapes all of them.
package document

import "github.com/cecbench/cecbench/reports/internal/model"

// Document is a titled sequence of blocks.
type Document struct {
	Title  string
	Blocks []Block
}

// Add appends blocks.
func (d *Document) Add(blocks ...Block) { d.Blocks = append(d.Blocks, blocks...) }

// Block is a [Heading], [Paragraph], [List], [Table] or [Gallery].
type Block interface{ block() }

// Heading starts a section (level 1) or a subsection (level 2).
type Heading struct {
	Level int
	Text  string
}

// Tone says how much a paragraph stands out.
type Tone string

// The tones.
const (
	Plain   Tone = "plain"
	Verdict Tone = "verdict"
	Warning Tone = "warning"
)

// Paragraph is running text.
type Paragraph struct {
	Tone Tone
	Text string
}

// List is a list of short notes.
type List []string

// Table is a table whose first Labels columns hold names and the rest figures.
type Table struct {
	Caption string
	Legend  string // explains the columns
	Header  []string
	Labels  int
	Rows    [][]Cell
	Footer  [][]Cell

	// Grouped tables repeat their first cell over runs of rows, and text shows it once.
	Grouped bool
	// PrintColumns, if not 0, is the number of columns of figures that fit a page; the rest continue below.
	PrintColumns int
}

// Cell is one entry of a table.
type Cell struct {
	Text string
	Mark model.Mark
	Bold bool

	Numeric bool
	Key     float64 // what a numeric cell sorts by
}

// Gallery is a row of pictures. Only HTML shows it.
type Gallery []Picture

// Picture is a drawing with its caption. Its SVG is the one string of a document that is markup.
type Picture struct {
	Caption string
	SVG     string
	Wide    bool
}

func (Heading) block()   {}
func (Paragraph) block() {}
func (List) block()      {}
func (Table) block()     {}
func (Gallery) block()   {}

// marked returns the cell's text, followed by the sign of its mark.
func (c Cell) marked() string {
	if sign := signs[c.Mark]; sign != "" && c.Text != "" {
		return c.Text + " " + sign
	}
	return c.Text + signs[c.Mark]
}

var signs = map[model.Mark]string{model.Better: "+", model.Worse: "−", model.Same: "≈", model.Undecided: "?"}
