package plan

import (
	"slices"
	"strconv"

	"github.com/pelletier/go-toml/v2/unstable"
)

// maxPathLength keeps absurd nesting from taking quadratic time. Deeper values share a line.
const maxPathLength = 1000

func childPath(parent, step string) string {
	if len(parent) > maxPathLength {
		return parent
	}
	return parent + "/" + strconv.Quote(step)
}

// lineIndex finds the line of every key and list element, which the TOML decoder forgets.
type lineIndex struct {
	newlines []int
	lines    map[string]int
	lengths  map[string]int // of arrays of tables, so far
}

// indexLines takes valid TOML.
func indexLines(text []byte) map[string]int {
	index := lineIndex{lines: map[string]int{}, lengths: map[string]int{}}
	for offset, b := range text {
		if b == '\n' {
			index.newlines = append(index.newlines, offset)
		}
	}
	var parser unstable.Parser
	parser.Reset(text)
	table := ""
	for parser.NextExpression() {
		switch expression := parser.Expression(); expression.Kind {
		case unstable.Table, unstable.ArrayTable:
			table = index.key("", expression)
		case unstable.KeyValue:
			index.value(index.key(table, expression), expression.Value())
		}
	}
	return index.lines
}

func (index lineIndex) note(path string, n *unstable.Node) {
	if _, seen := index.lines[path]; !seen && n.Raw.Length > 0 {
		before, _ := slices.BinarySearch(index.newlines, int(n.Raw.Offset))
		index.lines[path] = before + 1
	}
}

// key returns the path of a possibly dotted key.
func (index lineIndex) key(path string, n *unstable.Node) string {
	for steps := n.Key(); steps.Next(); {
		path = childPath(path, string(steps.Node().Data))
		index.note(path, steps.Node())
		if n.Kind == unstable.ArrayTable && steps.IsLast() {
			index.lengths[path]++
		}
		if length := index.lengths[path]; length > 0 {
			path = childPath(path, strconv.Itoa(length-1))
			index.note(path, steps.Node())
		}
	}
	return path
}

func (index lineIndex) value(path string, n *unstable.Node) {
	index.note(path, n)
	children := n.Children()
	for i := 0; children.Next(); i++ {
		switch child := children.Node(); n.Kind {
		case unstable.Array:
			index.value(childPath(path, strconv.Itoa(i)), child)
		case unstable.InlineTable:
			index.value(index.key(path, child), child.Value())
		}
	}
}
