// Command mybench is bench with one more algorithm and one more problem.
package main

import (
	"github.com/cecbench/cecbench/algorithms"
	"github.com/cecbench/cecbench/cmd/bench/cli"
	"github.com/cecbench/cecbench/suites"
)

func main() {
	algorithms.Register(strategyDefinition)
	suites.Register(canDefinition)
	cli.Main()
}
