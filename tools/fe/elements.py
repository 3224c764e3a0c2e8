"""Isoparametric Lagrange elements of the second order, in linear isotropic elasticity.

Young's modulus is 1, since K does not depend on it. Every node has three displacements. A plane mesh is in
plane strain, or else is the (r, z) section of a body of revolution whose displacements go round it as
(u_r cos nθ, u_z cos nθ, u_θ sin nθ): n = 0 is axial symmetry, and n = 1 is bending of a pipe.
"""

from dataclasses import dataclass
from functools import cache, reduce

import numpy as np

from .mesh import Array

POISSON = 0.3
SHEAR_MODULUS = 1 / (2 * (1 + POISSON))
LAME_MODULUS = POISSON / ((1 + POISSON) * (1 - 2 * POISSON))


@cache
def reference_element(dimension: int) -> tuple[Array, Array, Array]:
    """Shape functions [point, node], their slopes [point, node, axis] and weights, at 3^d Gauss points."""
    x, weights = np.polynomial.legendre.leggauss(3)
    values = np.column_stack([x * (x - 1) / 2, 1 - x**2, x * (x + 1) / 2])
    slopes = np.column_stack([x - 0.5, -2 * x, x + 0.5])
    along = [[slopes if i == axis else values for i in range(dimension)] for axis in range(dimension)]
    return (
        reduce(np.kron, [values] * dimension),
        np.stack([reduce(np.kron, factors) for factors in along], axis=-1),
        reduce(np.kron, [weights] * dimension),
    )


@dataclass(frozen=True)
class Quadrature:
    """Some elements, at their Gauss points."""

    shapes: Array  # [point, node]
    slopes: Array  # [element, point, axis, node]
    weights: Array  # [element, point]
    over_radius: Array | None  # The shapes over r, in a body of revolution: [element, point, node].


def quadrature(nodes: Array, revolved: bool) -> Quadrature:
    """Takes the coordinates [element, node, axis]."""
    shapes, local_slopes, weights = reference_element(nodes.shape[-1])
    local = local_slopes.swapaxes(1, 2)
    jacobians = local @ nodes[:, None]
    volumes = np.linalg.det(jacobians)
    if np.any(volumes * volumes[:, :1] <= 0):
        raise ValueError("the mesh has an element that is turned inside out")
    slopes = np.linalg.inv(jacobians) @ local
    if not revolved:
        return Quadrature(shapes, slopes, np.abs(volumes) * weights, None)
    radii = nodes[..., 0] @ shapes.T
    return Quadrature(shapes, slopes, np.abs(volumes) * weights * radii, shapes / radii[..., None])


def gradient_operator(at: Quadrature, harmonic: int | None) -> Array:
    """From an element's nodal values to du_i/dx_j: [element, point, i, j, node and component]."""
    elements, points, dimension, nodes = at.slopes.shape
    operator = np.zeros((elements, points, 3, 3, nodes, 3))
    for i in range(3):
        operator[:, :, i, :dimension, :, i] = at.slopes
    if at.over_radius is not None and harmonic is not None:
        r, z, theta = range(3)
        operator[:, :, r, theta, :, r] = -harmonic * at.over_radius
        operator[:, :, r, theta, :, theta] = -at.over_radius
        operator[:, :, z, theta, :, z] = -harmonic * at.over_radius
        operator[:, :, theta, theta, :, theta] = harmonic * at.over_radius
        operator[:, :, theta, theta, :, r] = at.over_radius
    return operator.reshape(elements, points, 3, 3, 3 * nodes)


def stress_of(gradient: Array) -> Array:
    """Hooke's law, for displacement gradients in the last two axes."""
    dilatation = np.trace(gradient, axis1=-2, axis2=-1)[..., None, None]
    return LAME_MODULUS * dilatation * np.eye(3) + SHEAR_MODULUS * (gradient + gradient.swapaxes(-1, -2))


def stiffness(nodes: Array, harmonic: int | None) -> Array:
    """Each element's matrix: [element, node and component, node and component]."""
    at = quadrature(nodes, harmonic is not None)
    count, points = at.weights.shape
    gradients = gradient_operator(at, harmonic).reshape(count, points, 9, -1)
    hooke = stress_of(np.eye(9).reshape(9, 3, 3)).reshape(9, 9)
    stresses = (at.weights[..., None, None] * hooke) @ gradients
    return gradients.reshape(count, 9 * points, -1).swapaxes(1, 2) @ stresses.reshape(count, 9 * points, -1)
