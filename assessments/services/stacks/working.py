"""The formulas of stacks, and a working that reads their numbers from the rules for stacks."""

from assessments.services.formula import Formula
from assessments.services.text import gettext_noop as _
from assessments.services.working import Coefficients, Pollutant, Working, settled
from factors.edition import Constant, Edition

MASS_FLOW = Formula(
    "stack_mass_flow", "F = Q * C / 1000", _("Emitted mass flow"), unit="g/h", given="Q C"
)
ANNUAL = Formula(
    "stack_annual", "E = F * h / 1000", _("Annual emission"), unit="kg/year", given="F h"
)
OXYGEN = Formula(
    "oxygen_correction",
    "C_r = C * ((O_a - O_r) / (O_a - O_m))",
    _("Concentration at the reference oxygen"),
    unit="mg/Nm3",
    given="C O_r O_m",
)
FLOW_SUM = Formula(
    "class_mass_flow", "F_tot = sum(F)", _("Sum of the mass flows"), unit="g/h", each="F"
)
CONCENTRATION_SUM = Formula(
    "class_concentration", "C_tot = sum(C)", _("Sum of the concentrations"), unit="mg/Nm3", each="C"
)
SPEED = Formula(
    "exit_speed",
    "v = Q / 3600 * ((t + T_0) / T_0) * (4 / (pi * d ** 2))",
    _("Speed at the outlet"),
    unit="m/s",
    given="Q t d T_0",
)
CLEARANCE = Formula("clearance", "H_min = H + c", _("Above an obstacle"), unit="m", given="H")
OPENING = Formula("opening_height", "H_min = H", _("Top of an opening"), unit="m", given="H")
WIDTH = Formula(
    "projected_width", "W_p = sqrt(L ** 2 + W ** 2)", _("Projected width"), unit="m", given="L W"
)
REACH = Formula(
    "building_reach", "D_max = k * min(H, W_p)", _("Reach of the building"), unit="m", given="H W_p"
)
OPTIMISED = Formula(
    "building_height", "H_g = H + k * min(H, W_p)", _("Optimised height"), unit="m", given="H W_p"
)
OPTIMISED_FROM = Formula(
    "optimised_from",
    "F_lim = F_s * p / 100",
    _("Mass flow above which the height is optimised"),
    unit="g/h",
    given="F_s p",
)
IMPACT_FROM = Formula(
    "impact_from",
    "F_lim = n * F_s",
    _("Mass flow above which the impact is assessed"),
    unit="g/h",
    given="n F_s",
)
POWER = Formula("thermal_input", "P_tot = sum(P)", _("Total thermal input"), unit="MW", each="P")
INCREASE = Formula("increase", "ΔF = F_2 - F_1", _("Increase"), unit="g/h", given="F_2 F_1")
CHANGE_FROM = Formula(
    "change_from",
    "F_lim = F_s * p / 100",
    _("Increase from which a change is substantial"),
    unit="g/h",
    given="F_s p",
)


class _StackCoefficients(Coefficients):
    def __missing__(self, key: tuple[Formula, Pollutant | None]) -> tuple[Constant, ...]:
        formula, constants = key[0], self.edition.stack_rules.constants
        return tuple(constants[f"{formula.table}.{name}"] for name in formula.coefficients)


class StackWorking(Working):
    def __init__(self, edition: Edition) -> None:
        super().__init__(_StackCoefficients(edition))
        self.rules = edition.stack_rules
        self._references = self.rules.references


def exceeds(value: float, edge: float) -> bool:
    """By their ratio, since a dioxin’s figures are smaller than what `settled` keeps."""
    return settled(value / edge) > 1 if edge else value > 0


def reaches(value: float, edge: float) -> bool:
    return not edge or settled(value / edge) >= 1
