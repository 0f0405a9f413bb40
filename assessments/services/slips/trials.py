"""A source computed as it would be with a slip in it, by the method's own formulas."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

from assessments.services.emission import MITIGATED, Emission, emission_of
from assessments.services.figures import Figures
from assessments.services.mitigation import REMAINING
from assessments.services.schema.mitigation import Watering
from assessments.services.sources import pile_erosion
from assessments.services.sources.base import Rate, Setting
from assessments.services.wind import wind_term
from assessments.services.working import Coefficients, Given, Pollutant, Step, Working

Misuse = Literal["inverted", "fraction", "percentage", "ignored"]
Changes = tuple[tuple[str, Any], ...]
_MISUSED: dict[Misuse, Callable[[float], float]] = {
    "inverted": lambda percent: 100 - percent,
    "fraction": lambda percent: percent / 100,
    "percentage": lambda percent: percent * 100,
    "ignored": lambda percent: 0,
}


@dataclass(frozen=True, slots=True)
class Trial:
    """One way of making the slip `code`. Two of one `family` are never made together.

    A `rare` one is tried alone only: each further pair is a further chance of a coincidence.
    """

    code: str
    family: str
    field: str = ""  # The input that was misread, if the code does not say.
    rare: bool = False
    changes: Changes = ()  # To the source's fields.
    quantity: float = 1  # Multiplies the activity, and so the traffic that watering depends on.
    scale: float = 1  # Multiplies the result.
    pollutant: Pollutant | None = None
    other_pile: bool = False
    efficiencies: tuple[tuple[int, Misuse], ...] = ()  # By the measure's place in the list.
    remainder_inverted: bool = False


class Bench:
    """Computes trials on one source. Most change no input, and share its one calculation."""

    def __init__(self, figures: Figures, emission: Emission) -> None:
        self.emission, self.source, self.edition = emission, emission.source, figures.edition
        self.schedule = next(r.schedule for r in figures.areas if r.area.id == self.source.area)
        inflow = figures.balance.mass_in(self.source.id) or 0
        self.rate = self.source.rate or Rate.model_construct(value=inflow, unit="Mg/h")
        self._figures, self._coefficients = figures, Coefficients(figures.edition)
        self._known: dict[tuple[Changes, float], Emission] = {((), 1): emission}

    @property
    def watering_follows_traffic(self) -> bool:
        measures = self.source.mitigations
        return any(isinstance(m, Watering) and m.traffic_per_h is None for m in measures)

    def pm10_g_h(self, *trials: Trial) -> float | None:
        """What a report would declare after these slips. None if it would need a missing factor."""
        changes: Changes = ()
        quantity = scale = 1.0
        pollutant: Pollutant = "pm10"
        for trial in trials:
            changes += trial.changes
            quantity, scale = quantity * trial.quantity, scale * trial.scale
            pollutant = trial.pollutant or pollutant
        emission = self._emission(changes, quantity)
        if not emission.basis or not (factor := emission.basis.factors.get(pollutant)):
            return None
        if any(trial.other_pile for trial in trials):
            assert isinstance(factor, Step)
            factor = factor.named_inputs()["EF_B" if is_high_pile(factor) else "EF_A"]
        remaining = Given(_remaining(emission, trials), "", "")
        return scale * MITIGATED.compute(factor, emission.basis.activity, remaining)

    def _emission(self, changes: Changes, quantity: float) -> Emission:
        if (changes, quantity) not in self._known:
            rate = Rate.model_construct(value=self.rate.value * quantity, unit=self.rate.unit)
            source = self.source.model_copy(update=dict(changes, rate=rate))
            dossier, schedule = self._figures.dossier, self.schedule
            time = schedule.given("hours_per_day"), schedule.given("days_per_year")
            wind = wind_term(dossier.wind, Working(self._coefficients))
            setting, rain = Setting(self.edition, schedule, time, wind), Given(0, "", "rain_days")
            working = Working(self._coefficients)
            self._known[changes, quantity] = emission_of(source, setting, [], rain, working)
        return self._known[changes, quantity]


def is_high_pile(factor: Step) -> bool:
    assert factor.formula is pile_erosion.FACTOR
    inputs = factor.named_inputs()
    return inputs["x"].value > inputs["x_0"].value


def _remaining(emission: Emission, trials: tuple[Trial, ...]) -> float:
    if not emission.efficiencies:
        return 1
    percents = [efficiency.value for efficiency in emission.efficiencies]
    for trial in trials:
        for index, misuse in trial.efficiencies:
            percents[index] = _MISUSED[misuse](percents[index])
    remaining = REMAINING.compute(*(Given(percent, "%", "") for percent in percents))
    return 1 - remaining if any(trial.remainder_inverted for trial in trials) else remaining
