"""The growth curves as their sources write them, sharing no code with `relib`."""

import numpy as np

FORMULAS = {
    "constant": lambda j, reliability: reliability + 0 * j,
    "exponential": lambda j, alpha, gamma: 1 - alpha * np.exp(-gamma * (j - 1)),
    "lloyd_lipow": lambda j, limit, alpha: limit - alpha / j,
    "weiss": lambda j, rate, theta: np.exp(-rate - theta / j),
    "gompertz": lambda j, a, b, c: a * b ** (c ** (j - 1)),
    "crow_amsaa_discrete": lambda j, scale, beta: 1 - scale * (j**beta - (j - 1) ** beta),
}

TRUTHS = {
    "constant": (0.85,),
    "exponential": (0.5, 0.04),
    "lloyd_lipow": (0.9, 0.5),
    "weiss": (0.1, 1.5),
    "gompertz": (0.92, 0.45, 0.9),
    "crow_amsaa_discrete": (0.6, 0.7),
}
