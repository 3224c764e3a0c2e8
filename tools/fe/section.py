"""The mesh in a plane normal to the crack's front, which every family of crack sweeps along its front.

Coordinates are the distance ahead of the tip and the height above the crack's plane. A box round the tip
holds a web of rings. The innermost ring is collapsed onto the tip and has its middle nodes at the quarter
points, which gives strains the singularity 1/sqrt(r) (Barsoum 1976). A graded grid fills the rest.

    +-------+---+---+-------+
    |       |   |   |       |
    +-------+---+---+-------+
    |       | \\ | / |       |
    +=======+===*---+-------+
       crack   tip   ligament
"""

from dataclasses import dataclass

import numpy as np

from .mesh import Array, Resolution, with_midpoints

# Each ring's radius over that of the next.
RING_RATIO = 0.4


@dataclass(frozen=True)
class Section:
    blocks: list[Array]  # The web, [ring, sector, axis], comes first.
    heights: Array  # Of the grid's nodes.


def ring_radii(resolution: Resolution) -> Array:
    """Of the web's nodes, as shares of the box."""
    radii = with_midpoints(np.r_[0, RING_RATIO ** np.arange(resolution.rings)[::-1]])
    radii[1] = radii[2] / 4
    return radii


def extension_weights(resolution: Resolution) -> Array:
    """How far each ring of nodes moves with the tip. The singular elements move whole."""
    radii = ring_radii(resolution)
    return np.interp(radii, [radii[2], 1], [1, 0])


def section(behind: Array, ahead: Array, above: Array, resolution: Resolution) -> Section:
    """Takes the grid's lines as distances from the tip. The first of each is a side of the box."""
    cells = resolution.sectors // 4
    box = np.r_[np.linspace(-behind[0], 0, cells + 1)[1:], np.linspace(0, ahead[0], cells + 1)[1:-1]]
    across = with_midpoints(np.r_[-behind[::-1], box, ahead])
    heights = with_midpoints(np.r_[np.linspace(0, above[0], cells + 1)[:-1], above])
    grid = np.stack(np.meshgrid(across, heights, indexing="ij"), axis=-1)

    left = 2 * (len(behind) - 1)
    right = left + 4 * cells
    top = 2 * cells
    rim = np.concatenate([grid[right, :top], grid[right:left:-1, top], grid[left, top::-1]])
    web = ring_radii(resolution)[:, None, None] * rim
    return Section([web, grid[: left + 1, : top + 1], grid[right:, : top + 1], grid[:, top:]], heights)
