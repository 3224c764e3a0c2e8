"""Cracks that are the same all along their front, so that a plane mesh serves. Results are K/(σ sqrt(πa)).

The mesh's coordinates are the depth, from 0 to 1, and the height above the crack's plane.
"""

from dataclasses import replace

import numpy as np

from ..mesh import Array, Mesh, Resolution, graded, join
from ..pipe import Pipe
from ..section import extension_weights, section
from ..stress_intensity import CrackedBody, Field, OpenCrack, free_body, powers_of_depth

# A self-balanced stress has died out this many widths from the crack.
STRIP_HEIGHT = 4


def refined(resolution: Resolution) -> Resolution:
    """Plane meshes cost little, so they are finer than solid ones at every resolution."""
    return replace(
        resolution,
        sectors=2 * resolution.sectors,
        rings=resolution.rings + 1,
        growth=resolution.growth**0.5,
        shell=resolution.shell / 4,
    )


def strip(depth: float, height: float, resolution: Resolution, longest: float = np.inf) -> Mesh:
    box = min(depth, 1 - depth) / 2
    growth = resolution.growth
    lines = graded(box, depth, growth), graded(box, 1 - depth, growth), graded(box, height, growth, longest)
    return join([block + [depth, 0] for block in section(*lines, resolution).blocks])


def in_plane(mesh: Mesh, depth: float) -> CrackedBody:
    held = free_body(mesh)
    held[:, 2] = True
    return CrackedBody(mesh, lambda points: points[..., 0] - depth, held)


def factors(body: CrackedBody, depth: float, pressures: list[Field], resolution: Resolution) -> Array:
    extension = extension_weights(resolution)[:, None, None] * [1, 0]
    return OpenCrack(body, pressures).stress_intensities(extension) / np.sqrt(np.pi * depth)


def edge_crack(a_over_w: float, resolution: Resolution) -> Array:
    """g0 to g4 of a strip whose ends are free to rotate."""
    resolution = refined(resolution)
    body = in_plane(strip(a_over_w, STRIP_HEIGHT, resolution), a_over_w)
    body.held[body.mesh.nearest(1, 0), 0] = True
    return factors(body, a_over_w, powers_of_depth(a_over_w, 0), resolution)


def centre_crack(a_over_b: float, resolution: Resolution) -> Array:
    """g0 to g4, with x measured from the crack's middle."""
    resolution = refined(resolution)
    body = in_plane(strip(a_over_b, STRIP_HEIGHT, resolution), a_over_b)
    body.held[body.mesh.on_plane(0, 0), 0] = True
    return factors(body, a_over_b, powers_of_depth(a_over_b, 0), resolution)


def long_axial_crack(pipe: Pipe, a_over_t: float, resolution: Resolution) -> Array:
    """g0 to g4, and then the factor for unit pressure. The mesh is half a ring in plane strain."""
    resolution = refined(resolution)
    half_way = np.pi * pipe.inner_radius
    body = in_plane(strip(a_over_t, half_way, resolution, pipe.longest_arc(resolution)), a_over_t)
    body.held[body.mesh.on_plane(1, half_way), 1] = True
    body.held[body.mesh.nearest(1, 0), 0] = True

    def wrap(points: Array) -> Array:
        radius, angle = pipe.radius(points[:, 0]), points[:, 1] / pipe.inner_radius
        return np.column_stack([radius * np.cos(angle), radius * np.sin(angle)])

    pressures = [*powers_of_depth(a_over_t, 0), lambda points: pipe.pressure_stress(points[..., 0])]
    return factors(replace(body, wrap=wrap), a_over_t, pressures, resolution)


def full_circumference_crack(pipe: Pipe, a_over_t: float, resolution: Resolution) -> Array:
    """g0 to g4, and then the factor at the top of the pipe for unit M Ro/I."""
    resolution = refined(resolution)
    # Both loads leave the section round, so their disturbance fades over sqrt(R t).
    height = 8 * np.sqrt(pipe.inner_radius + 1)
    body = replace(
        in_plane(strip(a_over_t, height, resolution, pipe.longest_arc(resolution)), a_over_t),
        wrap=lambda points: np.column_stack([pipe.radius(points[:, 0]), points[:, 1]]),
    )
    symmetric = factors(replace(body, harmonic=0), a_over_t, powers_of_depth(a_over_t, 0), resolution)

    held = free_body(body.mesh)
    held[body.mesh.nearest(1, 0), 2] = True
    moment: list[Field] = [lambda points: pipe.moment_stress(points[..., 0])]
    return np.r_[symmetric, factors(replace(body, held=held, harmonic=1), a_over_t, moment, resolution)]
