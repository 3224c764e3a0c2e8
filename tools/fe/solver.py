"""Assembles the stiffness matrix, and solves for several loads with one sparse Cholesky factorisation."""

import numpy as np
from cvxopt import cholmod, matrix, spmatrix
from scipy.sparse import coo_matrix

from .elements import stiffness
from .mesh import Array, Indices, Mask

# Keeps the elements' work arrays within the processor's cache.
ELEMENTS_AT_ONCE = 16


def displacements(points: Array, elements: Indices, held: Mask, forces: Array, harmonic: int | None) -> Array:
    """`held` is [node, component]. The forces and the result are [load, node, component]."""
    free = ~held.ravel()
    count = int(free.sum())
    equations = np.where(free, np.cumsum(free) - 1, -1).astype(np.int32).reshape(-1, 3)

    parts = []
    for start in range(0, len(elements), ELEMENTS_AT_ONCE):
        some = elements[start : start + ELEMENTS_AT_ONCE]
        own = equations[some].reshape(len(some), -1)
        rows, columns = np.broadcast_arrays(own[:, :, None], own[:, None, :])
        lower = (rows >= columns) & (columns >= 0)
        parts.append((stiffness(points[some], harmonic)[lower], rows[lower], columns[lower]))
    values, rows, columns = (np.concatenate(part) for part in zip(*parts, strict=True))
    # Passing through compressed columns sums the elements' shares, and sorts them as CVXOPT wants them.
    summed = coo_matrix((values, (rows, columns)), shape=(count, count)).tocsc().tocoo()
    system = spmatrix(summed.data, summed.row.astype(int), summed.col.astype(int), (count, count))

    solution = matrix(forces.reshape(len(forces), -1)[:, free].T)
    cholmod.linsolve(system, solution)
    result = np.zeros((len(forces), free.size))
    result[:, free] = np.array(solution).T
    return result.reshape(forces.shape)
