package storage

import (
	"fmt"

	"github.com/apache/arrow/go/v17/arrow"
	"github.com/apache/arrow/go/v17/arrow/array"
)

// Tables selects the tables to read beside the runs table.
type Tables uint8

// The optional tables.
const (
	Traces Tables = 1 << iota
	Fronts
)

// table is the layout of one of the three tables, with its two directions.
type table struct {
	name   string
	flag   Tables
	fields []arrow.Field

	// rows is the number of rows that a run has; fill appends them to the columns after the key's.
	rows func(*Run) int
	fill func([]array.Builder, *Run)
	// attach reads the columns into the runs that their rows belong to.
	attach func(*columns, []*Run)
}

func field(name string, kind arrow.DataType) arrow.Field { return arrow.Field{Name: name, Type: kind} }

func nullable(name string, kind arrow.DataType) arrow.Field {
	return arrow.Field{Name: name, Type: kind, Nullable: true}
}

var (
	textType    = arrow.BinaryTypes.String
	integerType = arrow.PrimitiveTypes.Int64
	floatType   = arrow.PrimitiveTypes.Float64
	booleanType = arrow.FixedWidthTypes.Boolean
	listType    = arrow.ListOfField(field("element", floatType))

	keyFields = []arrow.Field{
		field("algorithm", textType), field("problem", textType), field("dim", integerType), field("run", integerType),
	}
)

var runsTable = &table{
	name: "runs",
	fields: []arrow.Field{
		field("track", textType), nullable("seed", integerType), field("evaluations", integerType),
		nullable("generations", integerType), field("feasible", booleanType), nullable("value", floatType),
		nullable("violation", floatType), nullable("igd_plus", floatType), nullable("hv", floatType),
		nullable("seconds", floatType), field("params", textType), field("version", textType),
	},
	rows: func(*Run) int { return 1 },
	fill: func(b []array.Builder, r *Run) {
		appendText(b[0], r.Track)
		appendCount(b[1], r.Seed)
		appendInteger(b[2], r.Evaluations)
		appendCount(b[3], int64(r.Generations))
		appendBoolean(b[4], r.Feasible)
		for i, v := range []float64{r.Value, r.Violation, r.IGDPlus, r.HV, r.Seconds} {
			appendFloat(b[5+i], v)
		}
		appendText(b[10], r.Params)
		appendText(b[11], r.Version)
	},
	attach: func(c *columns, owners []*Run) {
		track, seed, evaluations := c.texts("track"), c.integers("seed"), c.integers("evaluations")
		generations, feasible := c.integers("generations"), c.booleans("feasible")
		value, violation, igdPlus, hv := c.floats("value"), c.floats("violation"), c.floats("igd_plus"), c.floats("hv")
		seconds, params, version := c.floats("seconds"), c.texts("params"), c.texts("version")
		for i, r := range owners {
			r.Track, r.Seed, r.Evaluations = track[i], seed[i], int(evaluations[i])
			r.Generations, r.Feasible = int(generations[i]), feasible[i]
			r.Value, r.Violation, r.IGDPlus, r.HV = value[i], violation[i], igdPlus[i], hv[i]
			r.Seconds, r.Params, r.Version = seconds[i], params[i], version[i]
		}
	},
}

var tracesTable = &table{
	name: "traces",
	flag: Traces,
	fields: []arrow.Field{
		field("sample", integerType), field("evaluations", integerType),
		nullable("value", floatType), nullable("violation", floatType),
	},
	rows: func(r *Run) int { return len(r.Trace) },
	fill: func(b []array.Builder, r *Run) {
		for _, s := range r.Trace {
			appendInteger(b[0], s.Sample)
			appendInteger(b[1], s.Evaluations)
			appendFloat(b[2], s.Value)
			appendFloat(b[3], s.Violation)
		}
	},
	attach: func(c *columns, owners []*Run) {
		sample, evaluations := c.integers("sample"), c.integers("evaluations")
		value, violation := c.floats("value"), c.floats("violation")
		for i, r := range owners {
			if r == nil {
				continue
			}
			if r.Trace == nil {
				r.Trace = make([]Sample, 0, stretch(owners[i:]))
			}
			r.Trace = append(r.Trace, Sample{int(sample[i]), int(evaluations[i]), value[i], violation[i]})
		}
	},
}

// stretch counts the leading rows that have the same owner.
func stretch(owners []*Run) int {
	n := 1
	for n < len(owners) && owners[n] == owners[0] {
		n++
	}
	return n
}

var frontsTable = &table{
	name: "fronts",
	flag: Fronts,
	fields: []arrow.Field{
		field("evaluations", integerType), field("member", integerType), field("x", listType), field("f", listType),
		field("cv", floatType), field("nondominated", booleanType),
	},
	rows: func(r *Run) (n int) {
		for _, front := range r.Fronts {
			n += len(front.CV)
		}
		return n
	},
	fill: func(b []array.Builder, r *Run) {
		for _, front := range r.Fronts {
			for i, cv := range front.CV {
				d, m := len(front.X)/len(front.CV), len(front.F)/len(front.CV)
				appendInteger(b[0], front.Evaluations)
				appendInteger(b[1], i+1)
				appendList(b[2], front.X[i*d:(i+1)*d])
				appendList(b[3], front.F[i*m:(i+1)*m])
				b[4].(*array.Float64Builder).Append(cv)
				appendBoolean(b[5], front.Nondominated[i])
			}
		}
	},
	attach: func(c *columns, owners []*Run) {
		evaluations, x, f := c.integers("evaluations"), c.lists("x"), c.lists("f")
		cv, nondominated := c.floats("cv"), c.booleans("nondominated")
		var members []int64
		if c.strict {
			members = c.integers("member")
		}
		for i, r := range owners {
			if r == nil {
				continue
			}
			if n := len(r.Fronts); n == 0 || r.Fronts[n-1].Evaluations != int(evaluations[i]) {
				r.Fronts = append(r.Fronts, Front{Evaluations: int(evaluations[i])})
			}
			front := &r.Fronts[len(r.Fronts)-1]
			front.X, front.F = append(front.X, x[i]...), append(front.F, f[i]...)
			front.CV, front.Nondominated = append(front.CV, cv[i]), append(front.Nondominated, nondominated[i])
			if c.strict && (members[i] != int64(len(front.CV)) || len(front.X) != len(x[i])*len(front.CV) || len(front.F) != len(f[i])*len(front.CV)) {
				panic(fmt.Sprintf("member %d of run %d is repeated, out of order, or unlike the others in length", members[i], r.Run))
			}
		}
	},
}

// tables is in the order of writing: a run is finished once the runs table, the last, has it.
var tables = []*table{frontsTable, tracesTable, runsTable}
