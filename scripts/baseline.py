"""The second yardstick of `npm run bench`: the burst histogram in vectorized NumPy, one process a core.

Weibull thresholds (m = 2), residual stiffness.
    baseline.py annealed|quenched FIBERS A KMAX SAMPLES
"""
import os
import sys
from multiprocessing import Pool

import numpy as np


def histogram(quenched, fibers, a, kmax, samples, seed):
    rng = np.random.default_rng(seed)
    stiffness = a ** np.arange(kmax + 1.0)
    lost = np.repeat(stiffness[:-1] - stiffness[1:], fibers)
    counts = np.zeros(fibers * kmax + 1, dtype=np.int64)
    for _ in range(samples):
        strain = np.sqrt(rng.standard_exponential((1 if quenched else kmax, fibers))) / stiffness[:-1, None]
        if not quenched:
            np.maximum.accumulate(strain, axis=0, out=strain)
        # Backwards, since a forward sum would lose the small stiffness that is left on a long plateau.
        order = np.argsort(strain, axis=None)
        total = np.cumsum(lost[order[::-1]])[::-1] + fibers * stiffness[-1]
        record = np.maximum.accumulate(strain.ravel()[order] * total)
        starts = np.flatnonzero(record[1:] > record[:-1]) + 1
        found = np.bincount(np.diff(starts, prepend=0, append=record.size))
        counts[: found.size] += found
    return counts[:2]


if __name__ == "__main__":
    model = (sys.argv[1] == "quenched", int(sys.argv[2]), float(sys.argv[3]), int(sys.argv[4]))
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    shares = [(*model, (int(sys.argv[5]) + core) // cores, core) for core in range(cores)]
    with Pool(cores) as pool:
        print(sum(pool.starmap(histogram, shares))[1])
