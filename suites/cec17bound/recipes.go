package cec17bound

// recipes holds function k at index k.
var recipes = [...]recipe{
	1:  rotated{cigar},
	3:  rotated{zakharov},
	4:  rotated{rosenbrock},
	5:  rotated{rastrigin},
	6:  unrotated{schaffer7},
	7:  biRastrigin{},
	8:  rotated{rastrigin}, // the official rounding, meant to make it non-continuous, has no effect
	9:  rotated{levy},
	10: rotated{schwefel},

	11: hybrid{{zakharov, 2}, {rosenbrock, 4}, {rastrigin, 4}},
	12: hybrid{{elliptic, 3}, {schwefel, 3}, {cigar, 4}},
	13: hybrid{{cigar, 3}, {rosenbrock, 3}, {lunacek, 4}},
	14: hybrid{{elliptic, 2}, {ackley, 2}, {schaffer7, 2}, {rastrigin, 4}},
	15: hybrid15,
	16: hybrid16,
	17: hybrid17,
	18: hybrid18,
	19: hybrid19,
	20: hybrid{{hgbat, 1}, {katsuura, 1}, {ackley, 2}, {rastrigin, 2}, {schwefel, 2}, {schaffer7, 2}},

	21: composition{{rotated{rosenbrock}, 10, 1}, {rotated{elliptic}, 20, 1e-6}, {rotated{rastrigin}, 30, 1}},
	22: composition{{rotated{rastrigin}, 10, 1}, {rotated{griewank}, 20, 10}, {rotated{schwefel}, 30, 1}},
	23: composition{
		{rotated{rosenbrock}, 10, 1}, {rotated{ackley}, 20, 10}, {rotated{schwefel}, 30, 1}, {rotated{rastrigin}, 40, 1},
	},
	24: composition{
		{rotated{ackley}, 10, 10}, {rotated{elliptic}, 20, 1e-6}, {rotated{griewank}, 30, 10}, {rotated{rastrigin}, 40, 1},
	},
	25: composition{
		{rotated{rastrigin}, 10, 10}, {rotated{happycat}, 20, 1}, {rotated{ackley}, 30, 10},
		{rotated{discus}, 40, 1e-6}, {rotated{rosenbrock}, 50, 1},
	},
	26: composition{
		{rotated{schaffer6}, 10, 5e-4}, {rotated{schwefel}, 20, 1}, {rotated{griewank}, 20, 10},
		{rotated{rosenbrock}, 30, 1}, {rotated{rastrigin}, 40, 10},
	},
	27: composition{
		{rotated{hgbat}, 10, 10}, {rotated{rastrigin}, 20, 10}, {rotated{schwefel}, 30, 2.5},
		{rotated{cigar}, 40, 1e-26}, {rotated{elliptic}, 50, 1e-6}, {rotated{schaffer6}, 60, 5e-4},
	},
	28: composition{
		{rotated{ackley}, 10, 10}, {rotated{griewank}, 20, 10}, {rotated{discus}, 30, 1e-6},
		{rotated{rosenbrock}, 40, 1}, {rotated{happycat}, 50, 1}, {rotated{schaffer6}, 60, 5e-4},
	},
	29: composition{{hybrid15, 10, 1}, {hybrid16, 30, 1}, {hybrid17, 50, 1}},
	30: composition{{hybrid15, 10, 1}, {hybrid18, 30, 1}, {hybrid19, 50, 1}},
}

// The hybrids that f29 and f30 use again.
var (
	hybrid15 = hybrid{{cigar, 2}, {hgbat, 2}, {rastrigin, 3}, {rosenbrock, 3}}
	hybrid16 = hybrid{{schaffer6, 2}, {hgbat, 2}, {rosenbrock, 3}, {schwefel, 3}}
	hybrid17 = hybrid{{katsuura, 1}, {ackley, 2}, {grierosen, 2}, {schwefel, 2}, {rastrigin, 3}}
	hybrid18 = hybrid{{elliptic, 2}, {ackley, 2}, {rastrigin, 2}, {hgbat, 2}, {discus, 2}}
	hybrid19 = hybrid{{cigar, 2}, {rastrigin, 2}, {grierosen, 2}, {weierstrass, 2}, {schaffer6, 2}}
)

var (
	ackley      = &basic{"Ackley", 1, newAckley}
	cigar       = &basic{"bent cigar", 1, newCigar}
	discus      = &basic{"discus", 1, newDiscus}
	elliptic    = &basic{"elliptic", 1, newElliptic}
	grierosen   = &basic{"Griewank-Rosenbrock", 0.05, newGriewankRosenbrock}
	griewank    = &basic{"Griewank", 6, newGriewank}
	happycat    = &basic{"HappyCat", 0.05, newHappyCat}
	hgbat       = &basic{"HGBat", 0.05, newHGBat}
	katsuura    = &basic{"Katsuura", 0.05, newKatsuura}
	levy        = &basic{"Levy", 1, newLevy}
	lunacek     = &basic{"Lunacek", 0.2, newLunacek}
	rastrigin   = &basic{"Rastrigin", 0.0512, newRastrigin}
	rosenbrock  = &basic{"Rosenbrock", 0.02048, newRosenbrock}
	schaffer6   = &basic{"Schaffer F6", 1, newSchaffer6}
	schaffer7   = &basic{"Schaffer F7", 1, newSchaffer7}
	schwefel    = &basic{"Schwefel", 10, newSchwefel}
	weierstrass = &basic{"Weierstrass", 0.005, newWeierstrass}
	zakharov    = &basic{"Zakharov", 1, newZakharov}
)
