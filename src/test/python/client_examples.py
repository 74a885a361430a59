"""Small models, and their exact answers by enumeration."""

import itertools

import numpy as np
import stim

# Two observables, with all four classes in play, and no two classes equally likely.
TWO_OBSERVABLES = stim.DetectorErrorModel("""
    error(0.11) D0 L0
    error(0.2) D0 D1
    error(0.15) D1
    error(0.07) D1 D2 L1
    error(0.3) D2
""")

HAMMING = np.array([[0, 0, 0, 1, 1, 1, 1], [0, 1, 1, 0, 0, 1, 1], [1, 0, 1, 0, 1, 0, 1]])


def surface_code(distance: int = 3, p: float = 0.01) -> stim.Circuit:
    return stim.Circuit.generated(
        "surface_code:rotated_memory_x",
        distance=distance,
        rounds=distance,
        after_clifford_depolarization=p,
        before_measure_flip_probability=p,
    )


def joint_probabilities(dem: stim.DetectorErrorModel) -> np.ndarray:
    """P(syndrome, class), with both read as little-endian numbers."""
    joint = np.zeros((1 << dem.num_detectors, 1 << dem.num_observables))
    for happened in itertools.product([False, True], repeat=len(dem)):
        probability, syndrome, flips = 1.0, 0, 0
        for error, happens in zip(dem, happened, strict=True):
            probability *= error.args_copy()[0] if happens else 1 - error.args_copy()[0]
            for target in error.targets_copy() if happens else ():
                syndrome ^= target.is_relative_detector_id() << target.val
                flips ^= target.is_logical_observable_id() << target.val
        joint[syndrome, flips] += probability
    return joint


def steane_failure_rate(p: float) -> float:
    """Under bit flips, the best decoder succeeds on the stabilizers (weights 0 and 4) times at most one flip."""
    q = 1 - p
    return 1 - (q**7 + 7 * p * q**6 + 28 * p**3 * q**4 + 7 * p**4 * q**3 + 21 * p**5 * q**2)
