"""K of a crack with pressure on its faces, by virtual crack extension in the form of a domain integral.

The crack lies in a plane of symmetry, where the last coordinate is 0, and half the body is modelled. For a
virtual displacement q that advances the front by the area dA (Shih, Moran and Nakamura 1986),

    G dA / 2 = ∫ (σ_ij du_i/dx_k - W δ_jk) dq_k/dx_j dV - ∫ p q_k dw/dx_k dS,

with W the density of strain energy, p the pressure on the face and w the face's opening. So G is a mean
along the front, weighted by q, and K² = E G / (1 - ν²).
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from .elements import POISSON, gradient_operator, quadrature, stress_of
from .mesh import COINCIDENT, Array, Mask, Mesh
from .solver import displacements

# A function of points [..., axis] of the flat mesh.
Field: TypeAlias = Callable[[Array], Array]


@dataclass(frozen=True)
class CrackedBody:
    mesh: Mesh  # Of the body laid flat.
    ahead_of_front: Field  # In the crack's plane: negative on the crack, and positive on the ligament.
    held: Mask  # [node, component], apart from the ligament.
    wrap: Field = np.asarray  # From the flat mesh to the body. It leaves the crack's plane in place.
    harmonic: int | None = None  # For a body of revolution; see `elements`.


def free_body(mesh: Mesh) -> Mask:
    return np.zeros((len(mesh.points), 3), dtype=bool)


def powers_of_depth(depth: float, axis: int) -> list[Field]:
    """The stresses (x/a)^n that define g0 to g4."""

    def power(n: int) -> Field:
        return lambda points: (points[..., axis] / depth) ** n

    return [power(n) for n in range(5)]


class OpenCrack:
    """A body solved under each of some pressures on its crack. The first must open the whole front."""

    def __init__(self, body: CrackedBody, pressures: Sequence[Field]) -> None:
        mesh = body.mesh
        self.body = body
        self.normal = mesh.dimension - 1
        self.points = body.wrap(mesh.points)

        in_plane = mesh.on_plane(self.normal, 0)
        cracked = in_plane & (body.ahead_of_front(mesh.points) < -COINCIDENT)
        faces = mesh.faces()
        self.faces = faces[in_plane[faces].all(axis=1) & cracked[faces].any(axis=1)]
        self.on_faces = quadrature(self.points[self.faces, : self.normal], body.harmonic is not None)
        gauss_points = self.on_faces.shapes @ mesh.points[self.faces]
        self.face_forces = (
            np.array([pressure(gauss_points) for pressure in pressures]) * self.on_faces.weights
        )

        forces = np.zeros((len(pressures), len(mesh.points), 3))
        for nodal, at_points in zip(forces, self.face_forces, strict=True):
            np.add.at(nodal[:, self.normal], self.faces, at_points @ self.on_faces.shapes)
        held = body.held.copy()
        held[in_plane & ~cracked, self.normal] = True
        self.displacements = displacements(self.points, mesh.elements, held, forces, body.harmonic)

    def stress_intensities(self, extension: Array) -> Array:
        """K under each pressure, where the web's nodes move by `extension` [..., axis] in the flat mesh."""
        flat = self.body.mesh.points
        step = np.zeros_like(flat)
        step[self.body.mesh.blocks[0]] = 1e-5 * extension
        virtual = np.zeros((len(flat), 3))
        virtual[:, : flat.shape[1]] = self.body.wrap(flat + step) - self.body.wrap(flat - step)

        # G is a quadratic form of the loads, whose terms are K_m K_n. Those with the first load give each K
        # its sign, which a square root would lose.
        form = self.volume_integral(virtual) - self.face_integral(virtual)
        products = (form + form.T)[0] / self.area_gained(virtual) / (1 - POISSON**2)
        return products / np.sqrt(products[0])

    def volume_integral(self, virtual: Array) -> Array:
        """With the stress of load m and the displacement of load n: [m, n]."""
        elements = self.body.mesh.elements
        moved = elements[virtual[elements].any(axis=(1, 2))]
        at = quadrature(self.points[moved], self.body.harmonic is not None)

        def gradient(fields: Array, harmonic: int | None) -> Array:
            nodal = fields[:, moved].reshape(len(fields), len(moved), -1)
            return np.einsum("egijd,med->megij", gradient_operator(at, harmonic), nodal)

        du = gradient(self.displacements, self.body.harmonic)
        # The front advances alike all round a body of revolution, whatever the load.
        dq = gradient(virtual[None], None if self.body.harmonic is None else 0)[0]
        divergence = np.trace(dq, axis1=-2, axis2=-1)[..., None, None]
        return np.einsum("megij,negij,eg->mn", stress_of(du), du @ dq - du * divergence / 2, at.weights)

    def face_integral(self, virtual: Array) -> Array:
        """With the pressure of load m and the opening of load n: [m, n]."""
        advance = self.on_faces.shapes @ virtual[self.faces, : self.normal]
        opening = self.displacements[:, self.faces, self.normal]
        change = np.einsum("egk,egka,nea->neg", advance, self.on_faces.slopes, opening)
        return np.einsum("meg,neg->mn", self.face_forces, change)

    def area_gained(self, virtual: Array) -> float:
        """By the divergence theorem on the crack's face, whose other edges only slide along themselves."""
        nodal = virtual[self.faces, : self.normal]
        divergence = np.einsum("egka,eak->eg", self.on_faces.slopes, nodal)
        if self.on_faces.over_radius is not None:
            divergence += np.einsum("ega,ea->eg", self.on_faces.over_radius, nodal[..., 0])
        return float((divergence * self.on_faces.weights).sum())
