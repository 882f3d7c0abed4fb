package variation

// Pull holds the weights of a particle's move: w, c₁ and c₂.
type Pull struct{ Inertia, Own, Swarm float64 }

// Fly moves particles in place: v ← w·v + c₁·r₁·(own − x) + c₂·r₂·(swarm − x), then x ← x + v, clamped.
// own has a row for each particle and swarm is one point; r₁ and r₂ are drawn for every variable.
func (o *Operators) Fly(x, velocity, own, swarm []float64, pull Pull) {
	const group = 8 // particles whose draws are made together, and stay in the nearest cache
	dim := len(o.lower)
	o.draws = resize(o.draws, 2*dim*group)
	f := flight{swarm: o.first(swarm), lower: &o.lower[0], upper: &o.upper[0], Pull: pull, dim: dim}
	for i := range len(x) / dim {
		if i%group == 0 {
			o.rng.Fill(o.draws)
		}
		f.x, f.velocity, f.own = o.first(x[i*dim:]), o.first(velocity[i*dim:]), o.first(own[i*dim:])
		f.draws = &o.draws[i%group*2*dim]
		f.apply()
	}
}
