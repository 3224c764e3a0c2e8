"""Semi-elliptical surface cracks. Results are K/(σ sqrt(πa)): [deepest point or surface, load].

A quarter of the body is meshed. The flat mesh's coordinates are x along the crack from its middle, the depth
y from 0 to 1, and the height above the crack's plane. The section is swept along the front on the hyperbolas
that are confocal with the crack, so that it meets the front at right angles.
"""

from dataclasses import dataclass, replace

import numpy as np

from ..mesh import Array, Mesh, Resolution, graded, join, layers_between, with_midpoints
from ..pipe import Pipe
from ..section import extension_weights, section
from ..stress_intensity import CrackedBody, Field, OpenCrack, free_body, powers_of_depth

# A plate is wide when it is this many times the crack, or the wall if that is more.
WIDE = 20


@dataclass(frozen=True)
class Ellipse:
    """The front, and the confocal ellipses, each of which is named by its minor semi-axis."""

    a: float
    c: float

    @property
    def minor(self) -> float:
        return min(self.a, self.c)

    def stretch(self) -> Array:
        """What the squares of the semi-axes along x and y exceed that of the minor one by."""
        return np.array([self.c, self.a]) ** 2 - self.minor**2

    def point(self, minor: Array, angle: float) -> Array:
        return np.sqrt(minor[..., None] ** 2 + self.stretch()) * [np.cos(angle), np.sin(angle)]

    def advance(self, angle: float) -> Array:
        """How the front moves as its minor semi-axis grows by 1."""
        return self.minor * np.array([np.cos(angle) / self.c, np.sin(angle) / self.a])

    def minor_at(self, axis: int, position: float, angle: float) -> float:
        """Where the hyperbola of this angle reaches a position along x or y."""
        direction = (np.cos(angle), np.sin(angle))[axis]
        return float(np.sqrt((position / direction) ** 2 - self.stretch()[axis]))

    def surface_window(self) -> float:
        """Where a front meets a free surface the singularity is not that of K, so the tables give a mean.

        Its weight falls linearly to 0 over this parametric angle, which is less where K varies fast.
        """
        return float(np.radians(4.0 if self.a < 0.45 * self.c else 7.5))

    def angles(self, resolution: Resolution) -> Array:
        """Of the nodes along the front, crowded at the surface and less so at the deepest point."""
        share = np.linspace(0, 1, resolution.along_front)
        spacing = share - 0.6 * np.sin(2 * np.pi * share) / (2 * np.pi)
        window = self.surface_window()
        return with_midpoints(np.r_[0, window + (np.pi / 2 - window) * spacing])


def quarter_plate(
    crack: Ellipse, extent: tuple[float, float], longest: tuple[float, float], resolution: Resolution
) -> Mesh:
    """`extent` and `longest`, an element's limit, are along x and the height."""
    growth = resolution.growth
    angles = crack.angles(resolution)

    # The swept part is a rectangle. One line of the mesh runs to its corner, about a wall past the crack.
    reaches = [crack.point(np.array(crack.minor_at(1, 1, angle)), angle)[0] for angle in angles[2:-1:2]]
    beyond = [i for i, reach in enumerate(reaches) if crack.c + 0.5 < reach < extent[0] - 0.1]
    if not beyond:
        raise ValueError("the crack is too long for the body, or for a mesh as coarse as this")
    corner, side = 2 * beyond[-1] + 2, reaches[beyond[-1]]
    ends = [
        crack.minor_at(0, side, x) if i < corner else crack.minor_at(1, 1, x) for i, x in enumerate(angles)
    ]
    ligaments = np.array(ends) - crack.minor

    # Every section needs the same number of lines. The box stays square where the ellipses crowd together.
    box = min(crack.minor, ligaments.min()) / 2
    box_heights = [box * float(np.linalg.norm(crack.advance(angle))) for angle in angles]
    lines_ahead = layers_between(box, ligaments.max(), growth) + 1
    lines_above = layers_between(min(box_heights), 1, growth) + 1
    far_above = graded(1, extent[1], growth, longest[1])[1:]
    behind = graded(box, crack.minor, growth**0.5)

    slices, end_face = [], []
    for angle, ligament, box_height in zip(angles, ligaments, box_heights, strict=True):
        above = np.r_[np.geomspace(box_height, 1, lines_above), far_above]
        cut = section(behind, np.geomspace(box, ligament, lines_ahead), above, resolution)
        slices.append(
            [np.dstack([crack.point(crack.minor + b[..., 0], angle), b[..., 1]]) for b in cut.blocks]
        )
        end_face.append(slices[-1][-1][-1, 0, 1] * np.array([0, 1, 0]) + np.outer(cut.heights, [0, 0, 1]))

    # The rest of the body is drawn out from the rectangle's end.
    x = with_midpoints(crack.c + graded(side - crack.c, extent[0] - crack.c, growth, longest[0]))
    rest = np.array(end_face[: corner + 1]) + x[:, None, None, None] * [1, 0, 0]
    return join([*(np.stack(blocks, axis=2) for blocks in zip(*slices, strict=True)), rest])


def flat_body(
    crack: Ellipse, extent: tuple[float, float], longest: tuple[float, float], resolution: Resolution
) -> CrackedBody:
    mesh = quarter_plate(crack, extent, longest, resolution)
    held = free_body(mesh)
    held[mesh.on_plane(0, 0), 0] = True
    held[mesh.nearest(extent[0], 0, 0), 1] = True
    return CrackedBody(
        mesh, lambda points: np.hypot(points[..., 0] / crack.c, points[..., 1] / crack.a) - 1, held
    )


def factors(body: CrackedBody, crack: Ellipse, own_load: list[Field], resolution: Resolution) -> Array:
    solved = OpenCrack(body, powers_of_depth(crack.a, 1) + own_load)
    angles = crack.angles(resolution)
    advance = np.array([[*crack.advance(angle), 0] for angle in angles])
    rings = extension_weights(resolution)[:, None, None, None]
    windows = np.interp(angles, angles[[-3, -1]], [0, 1]), np.interp(angles, angles[[0, 2]], [1, 0])
    k = [solved.stress_intensities(rings * window[:, None] * advance) for window in windows]
    return np.array(k) / np.sqrt(np.pi * crack.a)


def wide_plate(crack: Ellipse, resolution: Resolution) -> CrackedBody:
    width = WIDE * max(crack.c, 1)
    return flat_body(crack, (width, 2 * width), (np.inf, np.inf), resolution)


def plate_crack(crack: Ellipse, resolution: Resolution) -> Array:
    """g0 to g4 in a wide plate."""
    return factors(wide_plate(crack, resolution), crack, [], resolution)


def buried_crack(crack: Ellipse, resolution: Resolution) -> Array:
    """g0 to g4 of a whole ellipse amid a plate 2 thick. A small one has an exact solution."""
    body = wide_plate(crack, resolution)
    body.held[body.mesh.on_plane(1, 0), 1] = True
    return factors(body, crack, [], resolution)


def axial_crack(pipe: Pipe, crack: Ellipse, resolution: Resolution) -> Array:
    """g0 to g4, and then the factor for unit pressure."""
    extent = (crack.c + max(pipe.run_out(), 5 * crack.c), np.pi * pipe.inner_radius)
    body = flat_body(crack, extent, (np.inf, pipe.longest_arc(resolution)), resolution)
    body.held[body.mesh.on_plane(2, extent[1]), 2] = True

    def wrap(points: Array) -> Array:
        radius, angle = pipe.radius(points[:, 1]), points[:, 2] / pipe.inner_radius
        return np.column_stack([points[:, 0], radius * np.cos(angle), radius * np.sin(angle)])

    pressure: list[Field] = [lambda points: pipe.pressure_stress(points[..., 1])]
    return factors(replace(body, wrap=wrap), crack, pressure, resolution)


def circumferential_crack(pipe: Pipe, crack: Ellipse, resolution: Resolution) -> Array:
    """g0 to g4, and then the factor for unit M Ro/I. The length 2c runs along the cracked face."""
    face = float(pipe.radius(0))
    extent = (np.pi * face, pipe.run_out())
    body = flat_body(crack, extent, (pipe.longest_arc(resolution), np.inf), resolution)
    body.held[body.mesh.on_plane(0, extent[0]), 0] = True

    def wrap(points: Array) -> Array:
        radius, angle = pipe.radius(points[:, 1]), points[:, 0] / face
        return np.column_stack([radius * np.sin(angle), radius * np.cos(angle), points[:, 2]])

    moment: list[Field] = [lambda points: pipe.moment_stress(points[..., 1]) * np.cos(points[..., 0] / face)]
    return factors(replace(body, wrap=wrap), crack, moment, resolution)
