package variation

func (m *move) apply(start, n int, mask uint64) uint64 { return m.applyGo(start, n, mask) }
