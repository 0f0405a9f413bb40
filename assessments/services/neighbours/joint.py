"""The comparison of chapter 2, with the other sites' areas added to the dossier's own.

The thresholds are those of the dossier's edition. Each area keeps its emission and its days.
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

from assessments.services.comparison import Comparer, Comparison
from assessments.services.figures import Figures
from assessments.services.neighbours.ground import Ground, Phase
from assessments.services.schema.dossier import Receptor
from assessments.services.thresholds import Verdict


@dataclass
class Share:
    """What another site adds at a receptor, in the version and the group that weigh most there."""

    site: str
    phase: Phase
    alone: Comparison


@dataclass
class Joint:
    alone: Comparison
    shares: list[Share]
    together: Comparison

    @property
    def is_worse(self) -> bool:
        return self.together.verdict != self.alone.verdict

    @property
    def lacks_areas(self) -> bool:
        """Some areas of other sites have no place, so the sums are the least that they can be."""
        return any(share.phase.unplaced_g_h for share in self.shares)

    @property
    def is_angle_whole(self) -> bool:
        return not self.lacks_areas and all(each.area.geometry for each in self.alone.emitting)


class Neighbourhood:
    """`near` has, for each site within the radius of some receptor, its distance from those."""

    def __init__(self, ground: Ground, radius_m: float) -> None:
        self.ground, self._comparer = ground, Comparer(ground.coefficients, ground.drawing)
        self.near: dict[str, dict[str, float]] = {}
        areas = {site: ground.areas_of(site) for site in ground.phases}
        for receptor in ground.receptors if areas else ():
            distances = ground.drawing.distances(receptor)
            for site, own in areas.items():
                if own and (least := min(distances[area.id] for area in own)) <= radius_m:
                    self.near.setdefault(site, {})[receptor.id] = least

    def compare(self, counted: Collection[str]) -> list[Joint]:
        """One for each comparison of the dossier that a counted site joins, the worst first."""

        def gravity(joint: Joint) -> tuple[int, float]:
            return list(Verdict).index(joint.together.verdict), joint.together.lower.value

        return sorted(self._joints(counted), key=gravity, reverse=True)

    def _joints(self, counted: Collection[str]) -> Iterator[Joint]:
        for alone in self.ground.own.comparisons:
            if (receptor := alone.receptor) and alone.emitting:
                sites = (site for site in counted if receptor.id in self.near[site])
                if shares := [self._share(site, alone, receptor) for site in sites]:
                    yield Joint(alone, shares, self._together(alone, receptor, shares))

    def _share(self, site: str, alone: Comparison, receptor: Receptor) -> Share:
        shares = (
            Share(site, phase, self._comparer.compare(alone.group, phase.areas, receptor))
            for phase in self.ground.phases[site]
        )
        return max(shares, key=lambda each: (each.alone.lower.value, each.alone.upper.value))

    def _together(self, alone: Comparison, receptor: Receptor, shares: list[Share]) -> Comparison:
        emitting = [*alone.emitting, *(area for share in shares for area in share.phase.areas)]
        drawn = [each.area for each in emitting if each.area.geometry]
        if len(drawn) < len(emitting):
            # A typed angle has no bearing, so the union is known only to be as wide as either.
            least = max(alone.view_angle_deg or 0, self.ground.drawing.view_angle(receptor, drawn))
            receptor = receptor.model_copy(update={"view_angle_deg": least})
        return self._comparer.compare(alone.group, emitting, receptor)

    def figures(self, joints: list[Joint]) -> Figures:
        """For a map: the dossier's figures, with the areas and the verdicts of `joints`."""
        own, dossier, drawing = self.ground.own, self.ground.dossier, self.ground.drawing
        areas = {each.area.id: each for each in own.areas}
        areas |= {each.area.id: each for joint in joints for each in joint.together.emitting}
        joined = {id(joint.alone): joint.together for joint in joints}
        comparisons = [joined.get(id(each), each) for each in own.comparisons]
        return replace(
            own, dossier=dossier, drawing=drawing, areas=[*areas.values()], comparisons=comparisons
        )
