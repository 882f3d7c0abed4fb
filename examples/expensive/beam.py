"""A cantilever beam of five segments: make it light and stiff, without overstressing it.

The variables are the segments' heights in metres, from the wall to the tip.
"""

import time

import numpy as np

import cecbench
from cecbench import Array

LENGTH, WIDTH = 2.0, 0.05  # m
LOAD = 10e3  # N, at the tip
DENSITY, MODULUS, ALLOWED_STRESS = 7850.0, 200e9, 150e6  # steel: kg/m³, Pa, Pa


def simulate(heights: Array) -> tuple[float, float, float]:
    """Return the mass in kg, the tip's deflection in mm, and the relative excess of stress."""
    time.sleep(0.002)  # where a real study waits for its solver
    arms = np.linspace(LENGTH, 0, len(heights) + 1)  # from each joint to the load
    inertia = WIDTH * heights**3 / 12
    mass = DENSITY * WIDTH * LENGTH * heights.mean()
    deflection = np.sum(LOAD * -np.diff(arms**3) / (3 * MODULUS * inertia))
    stress = LOAD * arms[:-1] * heights / 2 / inertia
    return mass, 1000 * deflection, np.maximum(stress / ALLOWED_STRESS - 1, 0).sum()


def evaluate(x: Array) -> tuple[Array, Array]:
    results = np.array([simulate(heights) for heights in x])
    return results[:, :2], results[:, 2]


if __name__ == "__main__":
    cecbench.serve_problem(evaluate)
