package count

import (
	"golang.org/x/text/language"
	"golang.org/x/text/message"
)

// Format groups the digits of n.
func Format(n int) string { return message.NewPrinter(language.English).Sprint(n) }

// Of returns "1 run" or "1,800 runs".
func Of(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Format(n) + " " + noun
}
