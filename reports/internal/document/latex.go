package document

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cecbench/cecbench/reports/internal/model"
)

// printRows is the number of rows that fit a page beside a caption.
const printRows = 45

const latexPreamble = `% Compile with pdflatex. A table copied into a paper needs booktabs and graphicx.
\documentclass[a4paper]{article}
\usepackage[T1]{fontenc}
\usepackage[utf8]{inputenc}
\usepackage{lmodern,booktabs,graphicx}
\usepackage[margin=2cm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\setlength{\belowcaptionskip}{1ex}
\sloppy
\begin{document}
`

// Latex returns a document that pdflatex compiles. Each table stands on its own, to be copied.
func (d Document) Latex() string {
	var out strings.Builder
	out.WriteString(latexPreamble)
	started := false
	for _, block := range d.Blocks {
		switch b := block.(type) {
		case Heading:
			// Captions take the place of subsections.
			if b.Level == 1 {
				if started {
					out.WriteString("\n\\clearpage")
				}
				started = true
				fmt.Fprintf(&out, "\n\\section*{%s}\n", latexText(b.Text))
			}
		case Paragraph:
			if b.Tone == Warning {
				fmt.Fprintf(&out, "\n\\textbf{%s}\n", latexText(b.Text))
			} else {
				fmt.Fprintf(&out, "\n%s\n", latexText(b.Text))
			}
		case List:
			out.WriteString("\n\\begin{itemize}\n")
			for _, item := range b {
				fmt.Fprintf(&out, "\\item %s\n", latexText(item))
			}
			out.WriteString("\\end{itemize}\n")
		case Table:
			for _, page := range b.pages() {
				page.latex(&out)
			}
		}
	}
	return out.String() + "\n\\end{document}\n"
}

// pages cuts a table into pieces that fit a page; each repeats the header and the labels.
func (t Table) pages() (pages []Table) {
	figures := len(t.Header) - t.Labels
	pieces := 1
	if t.PrintColumns > 0 {
		pieces = (figures + t.PrintColumns - 1) / t.PrintColumns
	}
	for piece := range pieces {
		from, to := t.Labels+piece*figures/pieces, t.Labels+(piece+1)*figures/pieces
		narrow := func(rows [][]Cell) (narrowed [][]Cell) {
			for _, row := range rows {
				narrowed = append(narrowed, slices.Concat(row[:t.Labels], row[from:to]))
			}
			return narrowed
		}
		for rows := range slices.Chunk(t.Rows, printRows) {
			page := Table{Caption: t.Caption, Legend: t.Legend, Labels: t.Labels, Rows: narrow(rows)}
			page.Header = slices.Concat(t.Header[:t.Labels], t.Header[from:to])
			if len(pages) > 0 {
				page.Caption, page.Legend = t.Caption+" (continued)", ""
			}
			pages = append(pages, page)
		}
		if len(pages) > 0 {
			pages[len(pages)-1].Footer = narrow(t.Footer)
		}
	}
	return pages
}

func (t Table) latex(out *strings.Builder) {
	fmt.Fprintf(out, "\n\\begin{table}[!htbp]\n\\centering\n\\caption{%s}\n\\footnotesize\n", latexText(strings.TrimSpace(t.Caption+". "+t.Legend)))
	out.WriteString(`\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%` + "\n")
	fmt.Fprintf(out, "\\begin{tabular}{%s%s}\n\\toprule\n", strings.Repeat("l", t.Labels), strings.Repeat("r", len(t.Header)-t.Labels))
	header := make([]Cell, len(t.Header))
	for i, title := range t.Header {
		header[i].Text = title
	}
	for section, rows := range [][][]Cell{{header}, t.Rows, t.Footer} {
		if section > 0 && len(rows) > 0 {
			out.WriteString("\\midrule\n")
		}
		for _, row := range rows {
			cells := make([]string, len(row))
			for i, cell := range row {
				cells[i] = cell.latex()
			}
			out.WriteString(strings.Join(cells, " & ") + " \\\\\n")
		}
	}
	out.WriteString("\\bottomrule\n\\end{tabular}}\n\\end{table}\n")
}

var latexSigns = map[model.Mark]string{model.Better: `$+$`, model.Worse: `$-$`, model.Same: `$\approx$`, model.Undecided: `?`}

func (c Cell) latex() string {
	s := latexText(c.Text)
	if c.Numeric && strings.HasPrefix(s, "-") {
		s = "$-$" + s[1:]
	}
	if c.Bold {
		s = `\textbf{` + s + `}`
	}
	if c.Mark != "" {
		s += " " + latexSigns[c.Mark]
	}
	return s
}
