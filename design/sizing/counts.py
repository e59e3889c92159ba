"""Tooth counts for routes that lack them, from the exact search with strength as a rule."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import combinations
from math import prod

from gearwright.design.errors import InfeasibleError, InputError, within
from gearwright.design.plan.plan import Plan
from gearwright.design.plan.racks import is_milled
from gearwright.design.plan.routes import Route, Stage
from gearwright.design.plan.torques import Torques
from gearwright.design.search.problem import (
    MOST_STAGES,
    Closure,
    PairLimits,
    Rules,
    StageLimits,
    ToothProblem,
    Weights,
)
from gearwright.design.search.results import NoToothSetError, ToothSet
from gearwright.design.search.teeth import best_set
from gearwright.design.sizing.demands import Demands
from gearwright.design.sizing.modules import (
    STANDARD_MODULES,
    Pitch,
    fewest_teeth,
    helix_of,
    stage_pitches,
)
from gearwright.design.sizing.pairs import Choice, MeshSizer
from gearwright.design.sizing.split import StageRoom, split_ratio

# Tried in turn: how far a pair's ratio may stray from the split, and how many modules finer to go.
_ATTEMPTS = ((1.06, 0), (1.15, 0), (1.15, 1), (1.5, 0), (1.5, 1), (1.5, 2), (1.5, -1), (1.5, -2))
_NEAR_ESTIMATE = 1.15  # a set larger than this times the estimate is worth the further attempts
_SMALLEST_ROOM = (40.0, 17.0, 17.0, 12.0)  # as in StageRoom, for the smallest bearings and shafts
_GREATEST_RATIO, _GREATEST_BEVEL_RATIO = 8.0, 5.5
_WEAKER_THAN_TRIED = 0.85  # of the fewest teeth found at the split, below which none is asked


@dataclass(frozen=True)
class Solved:
    """A tooth search, and its best set that is strong enough. `meshes` are its pairs, by stage."""

    problem: ToothProblem
    chosen: ToothSet
    meshes: tuple[tuple[str, ...], ...]


@dataclass(frozen=True, eq=False)
class CountSearch:
    """The search for routes that differ in one stage at most.

    Attributes:
        open_meshes: For each route, its meshes that lack counts.
        torques: With the ratios of the meshes that have them.
        distances: Of the stages whose centre distance is settled.
    """

    plan: Plan
    routes: Sequence[Route]
    open_meshes: Sequence[tuple[str, ...]]
    torques: Torques
    distances: Mapping[Stage, float]
    demands: Demands
    _faults: list[tuple[str, Choice, str]] = field(default_factory=list)

    def solve(self) -> tuple[dict[str, Choice], Solved]:
        """Return the choice for each open mesh, and the search that gave it."""
        if len(self._columns) > MOST_STAGES:
            fault = f"has more than {MOST_STAGES} stages to size; give the teeth of some"
            raise InputError(f"speeds.{self.routes[0].speed}", fault)
        refusals, best = [], None
        for problem in dict.fromkeys(self._problems()):
            try:
                found = Solved(problem, best_set(problem, self._accepts), tuple(self._columns))
            except NoToothSetError as error:
                refusals.append(error)
                continue
            if best is None or found.chosen.distance_mm < best.chosen.distance_mm:
                best = found
            if best.chosen.distance_mm <= _NEAR_ESTIMATE * self._estimate:
                break
        if best is None:
            raise InfeasibleError(self._refusal(refusals))
        return self._choices_in(best.chosen), best

    @cached_property
    def _estimate(self) -> float:
        """The sum of the centre distances that strength and room seem to need."""
        floors, pitches = self._floors_and_pitches
        stages = (
            self.distances.get(stage)
            or max(floors[stage], *(pitches[m][0].distance for m in column))
            for stage, column in zip(self._stages, self._columns, strict=True)
        )
        return max(sum(stages), self._distance_limits[0] or 0.0)

    def _refusal(self, errors: Sequence[NoToothSetError]) -> str:
        """Say why the best set fails; later ones are far larger, and fail for other reasons."""
        meshes = ", ".join(self._sizers)
        if not any(error.rule == "strength" for error in errors):
            return f"{meshes}: {errors[-1]}."
        blamed = self._faults[-1][0]
        _, choice, fault = next(each for each in self._faults if each[0] == blamed)
        words = (
            f"{meshes}: no tooth counts were found that pass. {blamed} was first tried at "
            f"{choice.teeth[0]}/{choice.teeth[1]} teeth of module {choice.module:g}: "
            f"{fault.rstrip('.')}."
        )
        if is_milled(self.plan.spec):
            words += (
                " Form-milled teeth are coarse, and weak for it: a set of 15 cutters "
                '(shop.cutter_set), shop.milling.cutter = "ground" or a stage more may help.'
            )
        return words

    @cached_property
    def _columns(self) -> list[tuple[str, ...]]:
        """The meshes of each stage: one, or one for each route."""
        return [tuple(dict.fromkeys(column)) for column in zip(*self.open_meshes, strict=True)]

    @cached_property
    def _stages(self) -> list[Stage]:
        return [self.plan.stage_of(column[0]) for column in self._columns]

    @cached_property
    def _coaxial(self) -> tuple[int, int] | None:
        """Two of the stages that share one centre distance, as a countershaft's do."""
        for first, second in combinations(range(len(self._stages)), 2):
            if self._stages[second] in self.plan.sharing_distance(self._stages[first]):
                return first, second
        return None

    @cached_property
    def _sizers(self) -> dict[str, MeshSizer]:
        meshes = (mesh for column in self._columns for mesh in column)
        return {mesh: MeshSizer(self.plan, mesh, self.demands) for mesh in meshes}

    @cached_property
    def _targets(self) -> tuple[float, ...]:
        """What is left of each route's ratio for the open meshes."""
        return tuple(
            (route.target or 1)
            / prod(self.torques.ratios[m] for m in route.meshes if m not in left)
            for route, left in zip(self.routes, self.open_meshes, strict=True)
        )

    @cached_property
    def _at_split(self) -> Torques:
        if settled := {m: self.demands.split[m] for m in self._sizers if m in self.demands.split}:
            return replace(self.torques, ratios={**self.torques.ratios, **settled})
        columns, top = self._columns, max(self._targets)
        switched = next(
            (i for i, column in enumerate(columns) if len(column) > 1), len(columns) - 1
        )
        torque = max(
            load.torque_nmm for mesh in columns[0] for load in self.torques.mesh_loads(mesh)
        )
        rooms = [
            self._room(stage, column[0])
            for stage, column in zip(self._stages, columns, strict=True)
        ]
        split = split_ratio(
            self._targets,
            switched,
            rooms,
            torque,
            bool(self._coaxial),
        )
        ratios = {column[0]: ratio for column, ratio in zip(columns, split, strict=True)}
        for mesh, target in zip(columns[switched], self._targets, strict=True):
            ratios[mesh] = split[switched] * target / top
        return replace(self.torques, ratios={**self.torques.ratios, **ratios})

    def _room(self, stage: Stage, mesh: str) -> StageRoom:
        driver, driven = (1.1 * self.demands.roots.get(g, 0.0) for g in self.plan.gears_of(mesh))
        distance = self.distances.get(stage) or self.demands.distances.get(stage, 0.0)
        passing = self.demands.passing.get(stage.shafts[1], 0.0)
        distance, driver, driven, passing = map(
            max, (distance, driver, driven, passing), _SMALLEST_ROOM
        )
        return StageRoom(distance, driver, driven, passing, self._greatest_ratio(stage))

    def _greatest_ratio(self, stage: Stage) -> float:
        usual = _GREATEST_BEVEL_RATIO if stage.bevel else _GREATEST_RATIO
        return self.plan.spec.search.max_stage_ratio or usual

    @cached_property
    def _floors_and_pitches(self) -> tuple[dict[Stage, float], dict[str, list[Pitch]]]:
        floors: dict[Stage, float] = {}
        pitches: dict[str, list[Pitch]] = {}
        if self._coaxial:
            floor = max(self.demands.distances.get(stage, 0.0) for stage in self._stages)
            given = self.distances.get(self._stages[0])
            return dict.fromkeys(self._stages, floor), stage_pitches(
                self._sizers, self._at_split, floor, given
            )
        wheel_radius = 0.0
        for stage, column in zip(self._stages, self._columns, strict=True):
            # A bevel pair turns its second shaft out of the way of the wheel before it.
            passes = wheel_radius and not stage.bevel
            past_wheel = wheel_radius + self._room(stage, column[0]).passing if passes else 0.0
            floors[stage] = max(self.demands.distances.get(stage, 0.0), past_wheel)
            floor = max(floors[stage], self._share_of_least_distance)
            sizers = {mesh: self._sizers[mesh] for mesh in column}
            pitches |= stage_pitches(sizers, self._at_split, floor, self.distances.get(stage))
            ratio, pitch = self._at_split.ratios[column[0]], pitches[column[0]][0]
            distance = self.distances.get(stage) or max(pitch.distance, floors[stage])
            is_sized = not stage.bevel and not self.plan.spec.meshes[column[0]].module
            wheel_radius = is_sized * (distance * ratio / (1 + ratio) + pitch.module)
        return floors, pitches

    @cached_property
    def _distance_limits(self) -> tuple[float | None, float | None]:
        """The user's limits on the sum of the distances, less what other stages have taken."""
        search, route = self.plan.spec.search, self.routes[0]
        others = {self.plan.stage_of(mesh) for mesh in route.meshes} - set(self._stages)
        taken = sum(self.distances.get(stage, 0.0) for stage in others)
        least, most = (
            d and max(d - taken, 0.01) for d in (search.min_distance, search.max_distance)
        )
        return least, most

    @property
    def _share_of_least_distance(self) -> float:
        return 0.8 * (self._distance_limits[0] or 0.0) / len(self._columns)

    def _problems(self) -> Iterator[ToothProblem]:
        spec, route = self.plan.spec, self.routes[0]
        tolerance = spec.outputs[route.output].tolerance
        settled = (route.target or 1) / self._targets[0]
        for window, finer in _ATTEMPTS:
            with within("search"):
                yield ToothProblem(
                    self._targets,
                    tuple(self._stage_limits(i, window, finer) for i in range(len(self._columns))),
                    tolerance.amount / (1 if tolerance.relative else settled),
                    tolerance.relative,
                    self._rules,
                    self._weights,
                    coaxial=self._coaxial,
                    min_distance_mm=self._distance_limits[0],
                    max_distance_mm=self._distance_limits[1],
                )

    @cached_property
    def _rules(self) -> Rules:
        spec, shop = self.plan.spec, self.plan.spec.shop
        # The search knows the usual set for a module; any other is left to the strength rule.
        is_usual_set = not shop.cutter_set and not any(number % 1 for number in shop.cutters)
        return Rules(
            pairing=spec.search.pairing,
            head=self.plan.head if shop.head else None,
            differential=shop.differential and bool(shop.head),
            cutters=shop.cutters if is_usual_set else (),
            diametral_cutters=self.plan.has_diametral_cutters,
        )

    @property
    def _weights(self) -> Weights:
        weights = self.plan.spec.search.weights.model_dump()
        return Weights(**weights | ({"step_error": 0.0} if len(self.routes) == 1 else {}))

    def _stage_limits(self, index: int, window: float, finer: int) -> StageLimits:
        stage, column, spec = self._stages[index], self._columns[index], self.plan.spec
        pairs = tuple(self._pair_limits(mesh, window, finer) for mesh in column)
        given, closure = self.distances.get(stage), spec.search.closure
        floor = None if given else self._floors_and_pitches[0][stage] or None
        if stage.bevel:
            return StageLimits(pairs, min_distance_mm=floor, bevel=True)
        leaning = [spec.meshes[mesh].helix is not None for mesh in column]
        if closure is Closure.HELIX and all(leaning):
            closure = Closure.EXACT
        if closure is Closure.HELIX and any(leaning[0 if given else 1 :]):
            problem = "is helix, so give no helix angle, or only that of a free stage's first pair"
            raise InputError("closure", problem)
        rounds = closure is Closure.SHIFT and not given
        step = (1.0 if min(pair.module for pair in pairs) >= 1 else 0.1) if rounds else None
        return StageLimits(pairs, given, floor, distance_step_mm=step, closure=closure)

    def _pair_limits(self, mesh: str, window: float, finer: int) -> PairLimits:
        spec, sizer, ratio = self.plan.spec, self._sizers[mesh], self._at_split.ratios[mesh]
        pitches = self._floors_and_pitches[1][mesh]
        pitch = pitches[min(max(finer, 0), len(pitches) - 1)]
        if finer < 0 and not spec.meshes[mesh].module:
            coarser = [module for module in STANDARD_MODULES if module >= pitch.module]
            pitch = replace(pitch, module=coarser[min(-finer, len(coarser) - 1)], fewest_teeth=0)
        greatest, fewest = self._greatest_ratio(self.plan.stage_of(mesh)), fewest_teeth(sizer)
        reduces = (
            ratio >= 1 and len(self.plan.stage_of(mesh).meshes) == 1 and self._targets[0] > 1.1
        )
        span = (1.0 if reduces else 1 / greatest, greatest)
        # A sized module suits only ratios near the split that it was sized for.
        if not spec.meshes[mesh].module and len(self._columns) > 1:
            near = min(max(ratio, span[0]), greatest)
            span = (max(span[0], near / window), min(greatest, near * window))
        if not spec.meshes[mesh].module:
            fewest = max(fewest, int(_WEAKER_THAN_TRIED * pitch.fewest_teeth))
        driver, driven = (
            (gear.teeth, gear.teeth) if gear.teeth else (fewest, spec.search.max_teeth)
            for gear in self.plan.gear_specs(mesh)
        )
        angle = spec.meshes[mesh].pressure_angle or 0.0
        return PairLimits(pitch.module, angle, helix_of(sizer), driver, driven, span)

    def _choices_in(self, found: ToothSet) -> dict[str, Choice]:
        return {
            mesh: Choice(
                pair.module_mm,
                (pair.driver, pair.driven),
                pair.helix_deg,
                None if stage.bevel else chosen.distance_mm,
            )
            for stage, column, chosen in zip(self._stages, self._columns, found.stages, strict=True)
            for mesh, pair in zip(column, chosen.pairs, strict=True)
        }

    def _accepts(self, stage: int, speed: int | None, found: ToothSet) -> bool:
        choices, mesh = self._choices_in(found), self._columns[stage][speed or 0]
        ratios = {name: each.teeth[1] / each.teeth[0] for name, each in choices.items()}
        torques = replace(self.torques, ratios={**self.torques.ratios, **ratios})
        if fault := self._sizers[mesh].fault(choices[mesh], torques):
            self._faults.append((mesh, choices[mesh], fault))
        return not fault
