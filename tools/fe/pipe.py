"""What the cracks in pipes share. The wall is 1 thick."""

from dataclasses import dataclass

import numpy as np

from .mesh import Array, Resolution


@dataclass(frozen=True)
class Pipe:
    inner_radius: float
    outer_crack: bool = False

    def radius(self, depth: Array | float) -> Array:
        """At a depth below the cracked face."""
        return self.inner_radius + np.asarray(1 - depth if self.outer_crack else depth)

    def run_out(self) -> float:
        """How far the pipe goes on past the crack. An oval section fades slowest, over R sqrt(R/t)."""
        return float(self.inner_radius * max(8, 1.5 * np.sqrt(self.inner_radius)))

    def longest_arc(self, resolution: Resolution) -> float:
        """Of an element round the pipe. It must follow both the shell's bending and the circle itself."""
        return float(resolution.shell * min(np.sqrt(self.inner_radius), 0.3 * self.inner_radius))

    def pressure_stress(self, depth: Array) -> Array:
        """Lamé's hoop stress for unit pressure, with the pressure itself on the faces of an inner crack."""
        inner, outer = self.inner_radius, self.inner_radius + 1
        hoop = inner**2 / (outer**2 - inner**2) * (1 + (outer / self.radius(depth)) ** 2)
        return hoop if self.outer_crack else hoop + 1

    def moment_stress(self, depth: Array) -> Array:
        """At the top of the pipe, for unit M Ro/I."""
        return self.radius(depth) / (self.inner_radius + 1)
