"""The model of a compression spring, at any length from free to solid."""

from dataclasses import dataclass
from functools import cached_property

from springcad.cad.bodies import RevolvedBody, WireBody
from springcad.core.figures import reported, reported_figures
from springcad.core.parts import Component
from springcad.core.result import Pose
from springcad.core.units import LENGTH, MASS
from springcad.geometry.revolved import tube_profile
from springcad.geometry.wound_coil import WoundCoil, wound_coil
from springcad.springs.compression.spring import CompressionSpring


@dataclass(frozen=True)
class CompressionModel:
    spring: CompressionSpring
    length: float

    @cached_property
    def coil(self) -> WoundCoil:
        spring = self.spring
        return wound_coil(
            spring.section, float(spring.mean_diameter), float(spring.total_coils), spring.ends.shapes, self.length
        )

    @cached_property
    def component(self) -> Component:
        stock, wire = self.spring.stock, self.coil.wire.handed(self.spring.spec.hand)
        return Component("spring", stock.material.name, float(stock.density), WireBody(wire))

    @reported(LENGTH)
    def model_length(self) -> float:
        """Height of the model in the built state. Turns that would touch keep a small gap, which can add to it."""
        return self.coil.length

    @reported(LENGTH)
    def model_pitch(self) -> float:
        """Pitch of the model's open coils. It exceeds `pitch` a little where ground tips are thinner than d/2."""
        return self.coil.pitch

    @reported(LENGTH)
    def wire_length(self) -> float:
        """Developed length of the wire."""
        return self.coil.wire.length

    @reported(MASS)
    def mass(self) -> float:
        """Of the finished spring."""
        return self.component.mass

    def pose(self) -> Pose:
        spring = self.spring
        widest = float(spring.outer_diameter + spring.diameter_growth)
        envelope = RevolvedBody(tube_profile(float(spring.inner_diameter), widest, 0.0, self.model_length))
        return Pose((self.component,), envelope, reported_figures(self, "model_length", "model_pitch"))
