"""A drive to be turned through a right angle, in SI units."""

from collections.abc import Mapping
from dataclasses import dataclass

from sizing.gearboxes.catalog import Gearbox
from sizing.results import Question
from sizing.shortlist import Naming
from sizing.units import System


@dataclass(frozen=True, kw_only=True)
class Application:
    typed: Mapping[str, object]
    """What it was read from, so that advice can be proved on an edited copy."""
    ratio: float
    """Input speed over output speed; under 1 the gearbox steps the speed up."""
    speed: float
    input_torque: float
    naming: Naming[Gearbox]
    efficiency: float | None = None
    input_bore: float | None = None
    output_bore: float | None = None
    hand: str | None = None
    mount: str | None = None
    corrosion_resistant: bool = False
    system: System = System.METRIC
    questions: tuple[Question, ...] = ()
    confirmed: bool = False
    """Whether the customer has confirmed a value that would otherwise be in doubt."""

    @property
    def steps_up(self) -> bool:
        return self.ratio < 1

    @property
    def output_speed(self) -> float:
        return self.speed / self.ratio

    @property
    def fast_speed(self) -> float:
        return max(self.speed, self.output_speed)

    @property
    def fast_torque(self) -> float:
        """On the faster shaft, which the curves are drawn for. Losses are ignored, which is the safe side."""
        return self.input_torque * min(self.ratio, 1.0)

    def output_torque(self, efficiency: float | None) -> float | None:
        return None if efficiency is None else self.input_torque * efficiency * self.ratio
