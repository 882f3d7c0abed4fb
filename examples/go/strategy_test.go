package main

import (
	"testing"

	"github.com/cecbench/cecbench/algorithms/conformance"
)

func TestStrategyKeepsTheContract(t *testing.T) {
	if err := conformance.Check(strategyDefinition, nil); err != nil {
		t.Fatal(err)
	}
}
