package document

import (
	"fmt"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// latexRunes also guards "[" and "*", which \\ and \item would take as an argument.
var latexRunes = map[rune]string{
	'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
	'^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`,
	'"': `\textquotedbl{}`, '`': `\textasciigrave{}`, '[': `{[}`, ']': `{]}`, '*': `{*}`,
	'−': `$-$`, '≈': `$\approx$`, '²': `$^2$`, '–': `--`, '—': `---`, '’': `'`, '…': `\dots{}`,
}

// greek names the letters from α on; ς and ο have their places in it.
var greek = strings.Fields(`\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi o
	\pi \rho \varsigma \sigma \tau \upsilon \varphi \chi \psi \omega`)

// notInT1 are the letters of Latin Extended-A that pdflatex's usual fonts lack.
const notInT1 = "ĦħĸĿŀŉŦŧſ"

// latexText escapes s. A character that pdflatex cannot set appears as its code point.
func latexText(s string) string {
	var out strings.Builder
	var previous rune
	for _, r := range norm.NFC.String(s) {
		if r == previous && strings.ContainsRune("-,'", r) {
			out.WriteString("{}") // no ligature
		}
		previous = r
		switch {
		case latexRunes[r] != "":
			out.WriteString(latexRunes[r])
		case 'α' <= r && r <= 'ω':
			out.WriteString("$" + greek[r-'α'] + "$")
		case ' ' <= r && r <= '~', '¡' <= r && r <= 'ſ' && !strings.ContainsRune(notInT1, r):
			out.WriteRune(r)
		default:
			fmt.Fprintf(&out, "{[}U+%04X{]}", r)
		}
	}
	return out.String()
}
