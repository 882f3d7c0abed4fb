"""The work of overhead.toml in pymoo alone. The difference in CPU time is the cost of running under bench."""

import argparse
import gc

from pymoo.algorithms.moo.nsga2 import NSGA2  # type: ignore[import-untyped]
from pymoo.optimize import minimize  # type: ignore[import-untyped]
from pymoo.problems import get_problem  # type: ignore[import-untyped]

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--evaluations", type=int, default=200_000)
parser.add_argument("--seed", type=int, default=1)
args = parser.parse_args()

gc.freeze()  # as cecbench.pymoo does, or the comparison would flatter it
result = minimize(get_problem("zdt1"), NSGA2(pop_size=100), ("n_eval", args.evaluations), seed=args.seed)
print(f"{result.algorithm.evaluator.n_eval} evaluations, {len(result.F)} non-dominated points")
