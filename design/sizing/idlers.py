"""Three gears in a row, as for a reverse: the outer two give the ratio and must miss each other."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from math import ceil, cos, floor, gcd, radians

from gearwright.design.errors import InfeasibleError
from gearwright.design.indexing.dividing import can_index
from gearwright.design.plan.plan import Plan
from gearwright.design.plan.routes import Stage
from gearwright.design.plan.torques import Torques
from gearwright.design.search.problem import Pairing
from gearwright.design.sizing.demands import Demands
from gearwright.design.sizing.modules import STANDARD_MODULES, fewest_teeth, helix_of
from gearwright.design.sizing.pairs import Choice, MeshSizer

_TIP_GAP = 2.0  # mm between the outer gears, beyond their addenda and shifts
_TIPS_MODULES = 2.5
_TRIALS = 3  # driver counts tried with each module


class NoRoomError(InfeasibleError):
    """The outer gears of an idler train need their two shafts further apart."""

    def __init__(self, message: str, stage: Stage | None) -> None:
        super().__init__(message)
        self.stage = stage


@dataclass(frozen=True, eq=False)
class IdlerTrain:
    """The two meshes of an idler, and the ratio asked of them together."""

    plan: Plan
    meshes: tuple[str, str]
    ratio: float
    tolerance: float
    torques: Torques
    distances: Mapping[Stage, float]
    demands: Demands

    def choices(self) -> dict[str, Choice]:
        """Return the coarsest teeth that fit between two shafts, or else the finest that pass."""
        given = self.plan.spec.meshes[self.meshes[0]].module
        sizers = [MeshSizer(self.plan, mesh, self.demands) for mesh in self.meshes]
        modules = STANDARD_MODULES[:: -1 if self._outer_stage else 1]
        for module in (given,) if given else modules:
            for counts in self._counts(sizers[0], module):
                pairs = [
                    Choice(module, (a, b), helix_of(sizers[0])) for a, b in (counts[:2], counts[1:])
                ]
                ratios = {
                    m: c.teeth[1] / c.teeth[0] for m, c in zip(self.meshes, pairs, strict=True)
                }
                torques = replace(self.torques, ratios={**self.torques.ratios, **ratios})
                if all(s.passes(c, torques) for s, c in zip(sizers, pairs, strict=True)):
                    return {
                        s.name: replace(
                            c, distance=module * sum(c.teeth) / 2 / cos(radians(c.helix))
                        )
                        for s, c in zip(sizers, pairs, strict=True)
                    }
        raise NoRoomError(
            f"{' and '.join(self.meshes)}: no gears of ratio {self.ratio:.3g} that fit between "
            "their shafts are strong enough; lower that ratio or widen the centre distance",
            self._outer_stage,
        )

    @property
    def _outer_stage(self) -> Stage | None:
        first, last = (self.plan.stage_of(mesh).shafts for mesh in self.meshes)
        return next((s for s in self.distances if s.shafts == (first[0], last[1])), None)

    def _counts(self, sizer: MeshSizer, module: float) -> Iterator[tuple[int, int, int]]:
        """Yield counts: the largest outer gears that fit, or with free room the smallest."""
        search, tooth = self.plan.spec.search, module / cos(radians(helix_of(sizer)))
        gears = [*self.plan.gear_specs(self.meshes[0]), self.plan.gear_specs(self.meshes[1])[1]]
        apart = self.distances[self._outer_stage] if self._outer_stage else 0.0
        most = floor(2 * (apart - _TIP_GAP - _TIPS_MODULES * module) / tooth) if apart else 10**6
        fewest = fewest_teeth(sizer)
        outer = [
            (driver, driven)
            for driver in ([gears[0].teeth] if gears[0].teeth else range(fewest, search.max_teeth))
            if fewest
            <= (driven := gears[2].teeth or round(driver * self.ratio))
            <= search.max_teeth
            and driver + driven <= most
            and abs(driven / driver / self.ratio - 1) <= self.tolerance
            and self._can_cut(driver, driven)
        ]
        floors = [self.demands.distances.get(self.plan.stage_of(mesh), 0.0) for mesh in self.meshes]
        for driver, driven in outer[: -_TRIALS - 1 : -1] if apart else outer[:_TRIALS]:
            least = max(
                fewest + 2,
                *(
                    ceil(2 * low / tooth) - z
                    for low, z in zip(floors, (driver, driven), strict=True)
                ),
                ceil(apart / tooth - (driver + driven) / 2) + 2,
                ceil(self.demands.roots.get(self.plan.gears_of(self.meshes[0])[1], 0.0) / tooth)
                + 4,
            )
            idlers = [gears[1].teeth] if gears[1].teeth else self._idlers(least, driver * driven)
            yield from ((driver, idler, driven) for idler in idlers)

    def _idlers(self, least: int, outer_product: int) -> list[int]:
        """Return the smallest count that suits, and a larger one, which eases the contact."""
        search = self.plan.spec.search
        suitable = [
            count
            for count in range(least, search.max_teeth + 1)
            if (search.pairing is Pairing.ANY or gcd(count, outer_product) == 1)
            and self._can_cut(count)
        ]
        return [*suitable[:1], *[count for count in suitable if count >= 1.6 * least][:1]]

    def _can_cut(self, *counts: int) -> bool:
        shop = self.plan.spec.shop
        return not shop.head or all(can_index(self.plan.head, z, shop.differential) for z in counts)
