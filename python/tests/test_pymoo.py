import numpy as np
import pytest
from conftest import from_hex

pytest.importorskip("pymoo")

DIRECTIONS = "np.array([[i / 7, 1 - i / 7] for i in range(8)])"


def script(module, create):
    return f"""
        import numpy as np, cecbench.pymoo
        from pymoo.algorithms.{module} import *
        cecbench.pymoo.serve(lambda run: {create})
    """


@pytest.mark.parametrize(
    ("module", "create", "settings"),
    [
        ("moo.nsga3", f"NSGA3({DIRECTIONS})", {}),  # holds a closure
        ("moo.moead", f"MOEAD({DIRECTIONS}, n_neighbors=4)", {"constrained": False}),  # and a generator
        ("moo.rvea", f"RVEA({DIRECTIONS})", {}),  # counts generations
        ("soo.nonconvex.sres", "SRES(n_offsprings=14)", {"objectives": 1}),  # has an unseeded operator
    ],
)
def test_a_restored_algorithm_goes_on_to_the_same_bits(start, module, create, settings):
    whole, resumed = (start(script(module, create), budget=61, **settings) for _ in range(2))
    while whole.spent < 20 or (state := whole.call("save")) == "none":
        whole.generation()
    assert resumed.call(state.replace("state", "restore", 1)) == "ok"
    resumed.spent = whole.spent
    assert whole.spent < 50
    while whole.spent < 61:
        assert np.array_equal(resumed.generation(), whole.generation())
    assert resumed.call("result") == whole.call("result")
    assert (whole.close(), resumed.close()) == (0, 0)


def test_the_result_is_that_of_pymoo_on_its_own(start):
    from pymoo.algorithms.moo.nsga2 import NSGA2
    from pymoo.optimize import minimize
    from pymoo.problems.functional import FunctionalProblem

    child = start(script("moo.nsga2", "NSGA2(pop_size=8)"), budget=40, seed=5)
    while child.spent < 40:
        child.generation()
    objectives = [np.sum, lambda x: np.sum((x - 1) ** 2)]
    problem = FunctionalProblem(3, objectives, constr_ieq=[lambda x: max(0.2 - x[0], 0)], xl=0, xu=1)
    alone = minimize(problem, NSGA2(pop_size=8), ("n_eval", 40), seed=5).pop
    for text, name in zip(child.call("result").split()[1:], ["F", "CV", "X"], strict=True):
        assert np.array_equal(from_hex(text), alone.get(name).ravel())


def test_cma_es_offers_no_state_because_its_pickle_is_incomplete(start):
    child = start(script("soo.nonconvex.cmaes", "CMAES()"), budget=60, objectives=1, constrained=False)
    while child.spent < 60:
        child.generation()
        assert child.call("save") == "none"
