"""A function as a problem."""

from collections.abc import Callable

from numpy.typing import ArrayLike

from ._wire import Array, conversation, decode, encode, matrix


def serve_problem(evaluate: Callable[[Array], ArrayLike | tuple[ArrayLike, ArrayLike]]) -> None:
    """Evaluate batches for bench until the run is over, then exit.

    `evaluate` gets one row a point. It returns the objectives, one row a point, or for a constrained
    problem the pair (objectives, violations), with one violation a point and 0 where it is feasible.
    NaN marks a point that could not be computed.
    """
    with conversation() as channel:
        settings = channel.greet("problem")
        dim = len(decode(settings["lower"]))
        while True:
            _, (text,) = channel.receive()
            x = decode(text).reshape(-1, dim)
            values = evaluate(x)
            f, *cv = values if isinstance(values, tuple) else (values,)
            if len(cv) != int(settings["constrained"]):
                raise TypeError(
                    "a problem returns the pair (f, cv) if its [[problem]] says constrained = true, "
                    "and otherwise the array f"
                )
            channel.send(
                "values",
                encode(matrix("f", f, len(x), settings["objectives"])),
                *(encode(matrix("cv", column, len(x), 1)) for column in cv),
            )
