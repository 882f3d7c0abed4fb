// Package acceptance tests the project as a whole, through the real binaries: the README's commands,
// installation, Slurm, stored campaigns, the layout, and agreement with reference results.
package acceptance
