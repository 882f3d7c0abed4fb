package algorithms

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"runtime"
	"testing"

	"golang.org/x/sys/cpu"

	"github.com/cecbench/cecbench/suites"
)

// searchDigests hold, for the revision given, every point of a short run and its last saved state.
// Whatever changes a digest must also raise the algorithm's Revision.
var searchDigests = map[string]string{
	"ga":      "revision 1: ef2ad0abcdf2e936",
	"de":      "revision 1: 7218aa70475236de",
	"pso":     "revision 1: 8b6a9fadec0fbe30",
	"l-shade": "revision 1: 4c5c33cab1bc41e9",
	"l-srtde": "revision 1: a2eb5645521fff6c",
	"cl-srde": "revision 1: 054a882cf53a71fa",
	"moead":   "revision 1: 550da9c9248438bf",
	"nsga3":   "revision 1: 777fc475c146ad83",
}

// nearOne is a variable, so that its square is computed at run time.
var nearOne = 1 + 0x1p-30

func TestSearchesKeepTheirResults(t *testing.T) {
	if fuses := nearOne*nearOne-(1+0x1p-29) != 0; runtime.GOARCH != "amd64" || !cpu.X86.HasFMA || fuses {
		t.Skip("the digests are for amd64 with FMA, built so that products are not fused into sums")
	}
	forEachSearch(t, func(t *testing.T, d Definition, problem suites.Problem) {
		r, digest := startSearch(t, d.Name, problem, 5000, 1, nil), sha256.New()
		r.must(binary.Write(digest, binary.LittleEndian, r.history().X))
		digest.Write(r.saved)
		if got := fmt.Sprintf("revision %d: %.8x", d.Revision, digest.Sum(nil)); got != searchDigests[d.Name] {
			t.Errorf("got %q, want %q", got, searchDigests[d.Name])
		}
	})
}
