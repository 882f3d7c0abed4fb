// Other architectures, and GOAMD64=v3, fuse multiplications and additions in package math.

//go:build amd64 && !amd64.v3

package algorithms

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"golang.org/x/sys/cpu"
)

var updateDigests = flag.Bool("update-digests", false, "rewrite testdata/evolution_digests.txt")

// TestEvolutionsKeepTheirBits notices a change that calls for a new Revision.
func TestEvolutionsKeepTheirBits(t *testing.T) {
	if !cpu.X86.HasFMA || !cpu.X86.HasAVX {
		t.Skip("math.Exp rounds differently without FMA")
	}
	var got strings.Builder
	for _, name := range evolutionNames {
		definition, _ := Lookup(name)
		digest := sha256.New()
		fmt.Fprint(digest, startTrial(t, name, fencedLine, 12050, nil).finish(t))
		fmt.Fprintf(&got, "%s revision %d: %x\n", name, definition.Revision, digest.Sum(nil)[:8])
	}
	const path = "testdata/evolution_digests.txt"
	if *updateDigests {
		if err := os.WriteFile(path, []byte(got.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if got.String() != string(want) {
		t.Errorf("results changed; if that is meant, raise Revision and test with -update-digests\ngot:\n%swant:\n%s", &got, want)
	}
}
