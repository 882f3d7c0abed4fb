"""pymoo's NSGA-II as an algorithm of a campaign."""

from pymoo.algorithms.moo.nsga2 import NSGA2  # type: ignore[import-untyped]

import cecbench.pymoo

cecbench.pymoo.serve(lambda run: NSGA2(pop_size=run.params.get("population", 100)))
