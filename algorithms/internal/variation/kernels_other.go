//go:build !amd64 || purego

package variation

func (m *move) apply(start, n int, mask uint64) uint64 { return m.applyGo(start, n, mask) }

func (k *blend) apply(start, n int, mask, signs uint64) { k.applyGo(start, n, mask, signs) }

func (f *flight) apply() { f.applyGo() }

func spreadBases(draws []float64) { spreadBasesGo(draws) }
