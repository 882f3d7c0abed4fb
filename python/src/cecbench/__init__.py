"""Run a Python algorithm or problem under cecbench's ``bench`` command.

A script calls `serve_algorithm` or `serve_problem`, and a campaign file names the script as a command.
`cecbench.pymoo` runs pymoo's algorithms as they are.

Under ``bench``, importing this package sends all that the program prints to standard error, because
standard output carries the protocol.
"""

from ._algorithm import BudgetSpent, Run, serve_algorithm
from ._problem import serve_problem
from ._wire import Array

__all__ = ["Array", "BudgetSpent", "Run", "serve_algorithm", "serve_problem"]
