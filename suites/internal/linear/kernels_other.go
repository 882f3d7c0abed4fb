//go:build !amd64 || purego

package linear

func sum(a []float64) float64                         { return sumGo(a) }
func dot(a, b []float64) float64                      { return dotGo(a, b) }
func sub(dst, a, b []float64)                         { subGo(dst, a, b) }
func panel(dst *[Slack]float64, columns, x []float64) { panelGo(dst, columns, x) }
func product(a []float64) float64                     { return productGo(a) }
func div(dst, a, b []float64)                         { divGo(dst, a, b) }
func fold(t, size, excess []float64, limit float64)   { foldGo(t, size, excess, limit) }
func abs(dst, a []float64)                            { absGo(dst, a) }
func largest(a []float64) float64                     { return largestGo(a) }
