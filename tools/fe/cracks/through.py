"""Straight cracks through a wall. Results are sqrt(E G)/(σ sqrt(πa)), with G averaged over the wall.

The flat mesh's coordinates are x from the crack's middle, y through the wall from 0 to 1, and the height
above the crack's plane. In a pipe they are measured on the mean radius, and y starts at the bore.
"""

from dataclasses import replace

import numpy as np

from ..elements import POISSON
from ..mesh import Array, Resolution, graded, join, with_midpoints
from ..pipe import Pipe
from ..section import extension_weights, section
from ..stress_intensity import CrackedBody, Field, OpenCrack, free_body

# A plate is wide when it is this many times the crack, or the wall if that is more.
WIDE = 40


def uniform(points: Array) -> Array:
    return np.ones(points.shape[:-1])


def sheet(
    half_length: float, extent: tuple[float, float], longest: tuple[float, float], resolution: Resolution
) -> CrackedBody:
    """A quarter of the wall. `extent` and `longest`, an element's limit, are along x and the height."""
    box = min(half_length, 1) / 2
    # The wall bends as a shell, which needs a gentler grading than a solid does.
    growth = resolution.growth**0.75
    plan = section(
        graded(box, half_length, growth, longest[0]),
        graded(box, extent[0] - half_length, growth, longest[0]),
        graded(box, extent[1], growth, longest[1]),
        resolution,
    )
    y = with_midpoints(np.linspace(0, 1, resolution.rings + 1))
    swept = [np.broadcast_arrays(half_length + b[..., :1], y, b[..., 1:]) for b in plan.blocks]
    mesh = join([np.stack(coordinates, axis=-1) for coordinates in swept])
    held = free_body(mesh)
    held[mesh.on_plane(0, 0), 0] = True
    held[mesh.nearest(extent[0], 0, 0), 1] = True
    return CrackedBody(mesh, lambda points: points[..., 0] - half_length, held)


def factors(body: CrackedBody, half_length: float, pressures: list[Field], resolution: Resolution) -> Array:
    extension = extension_weights(resolution)[:, None, None, None] * [1, 0, 0]
    local = OpenCrack(body, pressures).stress_intensities(extension)
    return local * np.sqrt((1 - POISSON**2) / (np.pi * half_length))


def bent_plate_crack(a_over_t: float, resolution: Resolution) -> Array:
    """At the face, for unit 6M/(W t²), with K taken as linear through the wall."""
    width = WIDE * max(a_over_t, 1)
    body = sheet(a_over_t, (width, width), (np.inf, np.inf), resolution)
    return np.sqrt(3) * factors(body, a_over_t, [lambda points: 1 - 2 * points[..., 1]], resolution)


def axial_crack(rm_over_t: float, shell_parameter: float, resolution: Resolution) -> Array:
    """For unit hoop stress. The shell parameter is a/sqrt(Rm t)."""
    pipe = Pipe(rm_over_t - 0.5)
    half_length = shell_parameter * np.sqrt(rm_over_t)
    extent = (half_length + pipe.run_out(), np.pi * rm_over_t)
    body = sheet(half_length, extent, (np.inf, pipe.longest_arc(resolution)), resolution)
    body.held[body.mesh.on_plane(2, extent[1]), 2] = True

    def wrap(points: Array) -> Array:
        radius, angle = pipe.radius(points[:, 1]), points[:, 2] / rm_over_t
        return np.column_stack([points[:, 0], radius * np.cos(angle), radius * np.sin(angle)])

    return factors(replace(body, wrap=wrap), half_length, [uniform], resolution)


def circumferential_crack(rm_over_t: float, theta_over_pi: float, resolution: Resolution) -> Array:
    """For unit axial stress, and for unit M/(π Rm² t)."""
    pipe = Pipe(rm_over_t - 0.5)
    half_way = np.pi * rm_over_t
    half_length = theta_over_pi * half_way
    body = sheet(half_length, (half_way, pipe.run_out()), (pipe.longest_arc(resolution), np.inf), resolution)
    body.held[body.mesh.on_plane(0, half_way), 0] = True

    def wrap(points: Array) -> Array:
        radius, angle = pipe.radius(points[:, 1]), points[:, 0] / rm_over_t
        return np.column_stack([radius * np.sin(angle), radius * np.cos(angle), points[:, 2]])

    def bending(points: Array) -> Array:
        return pipe.radius(points[..., 1]) / rm_over_t * np.cos(points[..., 0] / rm_over_t)

    return factors(replace(body, wrap=wrap), half_length, [uniform, bending], resolution)
