"""Meshes of quadratic quadrilaterals and hexahedra, joined from structured blocks of nodes."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

Array: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]

# Far below the smallest element, and far above rounding.
COINCIDENT = 1e-9


@dataclass(frozen=True)
class Resolution:
    """How fine a mesh is."""

    sectors: int  # Elements round the half of the tip that is modelled: a multiple of 4.
    rings: int  # Rings of elements round the tip.
    growth: float  # The largest ratio of two successive distances from the tip, outside the rings.
    along_front: int  # Elements along a quarter of an ellipse.
    shell: float  # The longest element round a pipe, in units of sqrt(R t).


RESOLUTIONS = {
    "coarse": Resolution(sectors=4, rings=2, growth=5.0, along_front=5, shell=2.5),
    "standard": Resolution(sectors=4, rings=3, growth=2.5, along_front=11, shell=1.0),
    "fine": Resolution(sectors=8, rings=4, growth=2.0, along_front=14, shell=0.7),
}


@dataclass(frozen=True)
class Mesh:
    points: Array  # [node, axis]
    elements: Indices  # [element, node of the element], with the last local axis running fastest.
    blocks: list[Indices]  # The numbers of each block's nodes, in the block's own shape.

    @property
    def dimension(self) -> int:
        return int(self.points.shape[1])

    def on_plane(self, axis: int, position: float) -> Mask:
        return np.abs(self.points[:, axis] - position) < COINCIDENT

    def nearest(self, *point: float) -> int:
        return int(np.argmin(np.linalg.norm(self.points - point, axis=1)))

    def faces(self) -> Indices:
        """Every face of every element, as elements of one dimension fewer."""
        local = self.elements.reshape(-1, *[3] * self.dimension)
        sides = [local.take(end, axis + 1) for axis in range(self.dimension) for end in (0, 2)]
        return np.concatenate(sides).reshape(-1, 3 ** (self.dimension - 1))


def join(blocks: Sequence[Array]) -> Mesh:
    """Makes one mesh of blocks of shape [2i + 1, 2j + 1, ..., axis]. Nodes that coincide become one."""
    points = np.concatenate([block.reshape(-1, block.shape[-1]) for block in blocks])
    first, second = KDTree(points).query_pairs(COINCIDENT, output_type="ndarray").T
    links = coo_matrix((np.ones(len(first)), (first, second)), shape=(len(points), len(points)))
    _, numbers = connected_components(links, directed=False)
    _, kept = np.unique(numbers, return_index=True)

    ends = np.cumsum([block[..., 0].size for block in blocks])
    parts = np.split(numbers, ends[:-1])
    numbered = [part.reshape(block.shape[:-1]) for part, block in zip(parts, blocks, strict=True)]
    return Mesh(points[kept], np.concatenate([elements_of(nodes) for nodes in numbered]), numbered)


def elements_of(nodes: Indices) -> Indices:
    corners = np.meshgrid(*[np.arange(0, size - 1, 2) for size in nodes.shape], indexing="ij")
    return np.column_stack(
        [
            nodes[tuple(corner.ravel() + step for corner, step in zip(corners, offset, strict=True))]
            for offset in product(range(3), repeat=nodes.ndim)
        ]
    )


def with_midpoints(vertices: Array) -> Array:
    """The nodes of a line of quadratic elements."""
    return np.interp(np.arange(2 * len(vertices) - 1) / 2, np.arange(len(vertices)), vertices)


def layers_between(start: float, end: float, growth: float) -> int:
    return max(1, int(np.ceil(np.log(end / start) / np.log(growth) - 1e-9)))


def graded(start: float, end: float, growth: float, longest: float = np.inf) -> Array:
    """Distances that rise by at most `growth` times, and by at most `longest`, from one to the next."""
    turn = min(max(longest / (1 - 1 / growth), start), end)
    if end - turn < longest / 2:
        turn = end
    near = np.geomspace(start, turn, layers_between(start, turn, growth) + 1) if turn > start else [start]
    far = np.linspace(turn, end, int(np.ceil((end - turn) / longest)) + 1)
    return np.concatenate([near, far[1:]])
