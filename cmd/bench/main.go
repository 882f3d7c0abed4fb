// Bench runs benchmark campaigns of evolutionary algorithms, resumably, into Parquet tables.
package main

import "github.com/cecbench/cecbench/cmd/bench/cli"

func main() { cli.Main() }
