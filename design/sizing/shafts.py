"""Thickening shafts and raising bearings, one step at a time, until their checks pass."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from gearwright.design.analysis.joints import connection_checks
from gearwright.design.analysis.loads import Loads, solve_loads
from gearwright.design.analysis.shafts import shaft_checks
from gearwright.design.analysis.supports import support_checks
from gearwright.design.catalogue.bearings import Bearing
from gearwright.design.checks import Check
from gearwright.design.errors import InfeasibleError, InputError
from gearwright.design.model.gearbox import Gearbox
from gearwright.design.model.shaft import Shaft, Support, Thrust
from gearwright.design.model.train import Idle, Integral, MountedGear
from gearwright.design.plan.plan import Plan
from gearwright.design.sizing.cages import has_fast_cage
from gearwright.design.sizing.demands import Demands
from gearwright.design.sizing.draft import Draft
from gearwright.design.sizing.drawn import support_name
from gearwright.design.sizing.girth import Girth
from gearwright.design.sizing.girth_range import GirthRange, bearing_options
from gearwright.design.sizing.mounts import Seat, has_room_for_bore, room_for_dogs
from gearwright.design.sizing.steps import ROOT_OVER_ABUTMENT
from gearwright.design.sizing.teeth import Teeth

_MOST_ROUNDS = 60
_FIRST_SHEAR = 0.3  # of the yield strength at peak torque: thinner than any shaft that passes
# A stiffer shaft spares its teeth, so it is thickened towards this slope where there is room.
_WANTED_SLOPE_MRAD = 0.2
_THICKEST_SEAT = 1.9  # journals


def size_shafts(
    plan: Plan,
    teeth: Teeth,
    demands: Demands,
    least: Mapping[str, Girth] | None = None,
) -> tuple[Draft, Loads]:
    """Return the thinnest shafts and smallest bearings that pass, or else the last tried."""
    sizers = {
        name: _GirthSizer(plan, name, demands)
        for name, shaft in plan.spec.shafts.items()
        if not shaft.steps
    }
    first = least or {name: sizer.first(teeth) for name, sizer in sizers.items()}
    draft = Draft(plan, teeth, first, {}, demands)
    for _ in range(_MOST_ROUNDS):
        loads = solve_loads(draft.gearbox)
        girths = {name: sizer.next(draft.girths[name], loads) for name, sizer in sizers.items()}
        # A jaw clutch's spline must pass through both shafts' bearings, so they grow together.
        jawed = [name for name, sizer in sizers.items() if sizer.jaw]
        journal = max((girths[name].journal for name in jawed), default=0.0)
        girths |= {name: sizers[name].at_least(girths[name], journal) for name in jawed}
        bearings = {**draft.bearings, **dict(_given_shafts_bearings(plan, loads))}
        if (girths, bearings) == (draft.girths, draft.bearings):
            return draft, loads
        draft = Draft(plan, teeth, girths, bearings, demands)
    return draft, solve_loads(draft.gearbox)


def _lasts(loads: Loads, shaft: Shaft, support: Support, bearing: Bearing) -> bool:
    trial = replace(support, bearing=bearing)
    return all(check.ok for check in support_checks(loads.gearbox, loads, shaft, trial))


def _given_shafts_bearings(plan: Plan, loads: Loads) -> Iterator[tuple[str, Bearing]]:
    """Yield the next bearing for each support of a given shaft that names none and needs one."""
    for name, given in plan.spec.shafts.items():
        shaft = loads.gearbox.shaft(name)
        for number, (own, support) in enumerate(
            zip(given.supports, shaft.supports, strict=False), 1
        ):
            if own.bearing or own.bushing or given.bearing:
                continue
            bore = shaft.step_at(support.at).diameter
            ways = {Thrust.NONE: 0, Thrust.BOTH: 2}.get(support.thrust, 1)
            options = bearing_options(plan, name, bore, ways)
            if not options:
                raise InputError(
                    f"shafts.{name}.supports[{number}].bearing",
                    f"is missing, and the catalogue has none for a {bore:g} mm seat; change the "
                    'step, describe a bearing under [bearings], or write "none"',
                )
            if isinstance(support.bearing, Bearing):
                options = options[options.index(support.bearing) :]
            lasting = (each for each in options if _lasts(loads, shaft, support, each))
            yield support_name(plan, name, number), next(lasting, options[-1])


@dataclass(frozen=True)
class _GirthSizer(GirthRange):
    """Moves one shaft up through the girths that it may take."""

    demands: Demands

    def first(self, teeth: Teeth) -> Girth:
        plan, torques = self.plan, teeth.torques
        steel = plan.named_shaft_material(
            f"shafts.{self.name}", plan.spec.shafts[self.name].material
        )
        peak = max(torques.of_gear(gear).peak_torque_nmm for gear in plan.gears_on(self.name))
        thinnest = (5.1 * peak / (_FIRST_SHEAR * steel.yield_strength)) ** (1 / 3)
        girth = self.least(thinnest, thinnest, thinnest)
        if girth is None:
            raise InfeasibleError(
                f"{self.name}: the catalogue has no bearing of {thinnest:.0f} mm bore or more "
                "that suits the sizes given; add one, allow another kind, or lower the torque"
            )
        return girth

    def next(self, girth: Girth, loads: Loads) -> Girth:
        """Return the girth to try next; the same one if it passes, or if none is left."""
        box = loads.gearbox
        shaft = box.shaft(self.name)
        end, journal, seat = girth.end, girth.journal, girth.seat
        # Once its own teeth are the thinnest part, only larger ones help; the next round has them.
        is_necked = any(
            isinstance(gear.mount, Integral) and gear.gear.root_diameter < girth.seat
            for gear in box.gears_on(self.name)
            if self._is_free(gear.name)
        )
        for check in (*shaft_checks(box, loads, shaft), *connection_checks(box, loads, shaft)):
            if check.name.endswith("slope at gears") and check.value > _WANTED_SLOPE_MRAD:
                wanted = girth.seat * (check.value / _WANTED_SLOPE_MRAD) ** 0.25
                stiffer = self._stiffened(box, girth, wanted)
                journal, seat = max(journal, stiffer.journal), max(seat, stiffer.seat)
            if not check.ok:
                where, growth = self._weak_place(box, shaft, girth, check), _growth(check)
                if where != "end" and is_necked:
                    continue
                end = max(end, growth * girth.end * (where == "end"))
                journal = max(journal, growth * girth.journal * (where == "journal"))
                seat = max(seat, growth * girth.seat * (where == "seat"))
        thicker = self.least(end, journal, seat) or girth
        if (end, journal, seat) == (girth.end, girth.journal, girth.seat):
            thicker = girth
        if thicker.journal == girth.journal:
            thicker = replace(thicker, bearing=girth.bearing)
        return self._with_lasting_bearing(thicker, loads, shaft)

    def at_least(self, girth: Girth, journal: float) -> Girth:
        thicker = self.least(girth.end, journal, girth.seat) if journal > girth.journal else None
        return thicker or girth

    def _stiffened(self, box: Gearbox, girth: Girth, wanted: float) -> Girth:
        """Return the girth whose seat is nearest `wanted` and suits its gears and their cages."""
        gears = box.gears_on(self.name)
        smallest = min(gear.gear.tip_diameter for gear in gears)
        while girth.seat < wanted and self.name not in self.plan.overhung_shafts:
            journal = max(girth.journal, (girth.seat + 0.5) / _THICKEST_SEAT)
            trial = self.least(girth.end, journal, girth.seat + 0.5)
            if not trial or trial.seat <= girth.seat:
                break
            if trial.journal > girth.journal and trial.bearing.outer_diameter > smallest:
                break
            if not all(self._has_room(box, gear, trial) for gear in gears):
                break
            girth = trial
        return girth

    def _has_room(self, box: Gearbox, gear: MountedGear, girth: Girth) -> bool:
        root = gear.gear.root_diameter * gear.small_end
        if isinstance(gear.mount, Integral):
            return root >= girth.abutment + ROOT_OVER_ABUTMENT
        if isinstance(gear.mount, Idle):
            rpm = self.demands.cage_speeds.get(gear.name)
            is_fast = not rpm or has_fast_cage(self.plan, girth.seat, rpm)
            return is_fast and root >= room_for_dogs(girth.seat)
        return has_room_for_bore(
            self.plan, gear, Seat(girth.seat, box.shaft(self.name).material, girth.spline)
        )

    def _is_free(self, gear: str) -> bool:
        given = self.plan.spec.gears[gear]
        return not (given.teeth and self.plan.spec.meshes[self.plan.meshes_of(gear)[0]].module)

    def _with_lasting_bearing(self, girth: Girth, loads: Loads, shaft: Shaft) -> Girth:
        if self.given_bearing:
            return girth
        trial: Girth | None = girth
        while trial:
            options = bearing_options(self.plan, self.name, trial.journal, 1)
            for bearing in options[options.index(trial.bearing) :]:
                if all(_lasts(loads, shaft, support, bearing) for support in shaft.supports):
                    return replace(trial, bearing=bearing)
            trial = self.least(trial.end, trial.journal + 1, trial.seat)
        return girth

    def _weak_place(self, box: Gearbox, shaft: Shaft, girth: Girth, check: Check) -> str:
        """Return which diameter mends a failed check: end, journal, seat, or none of them."""
        subject, _, what = check.name.rpartition(": ")
        if subject in self.plan.ports:
            return "end" if "size" not in what else ""
        if subject != self.name:
            if subject == self.jaw:
                return "journal" * what.startswith("spline")
            return (
                "seat" if what.startswith(("key pressure", "key shear", "spline", "press")) else ""
            )
        diameter = check.inputs.get("diameter_mm")
        if diameter is None:
            # Stiffness comes from the middle, but not from a middle far thicker than the journals.
            is_overhung = self.name in self.plan.overhung_shafts
            return "seat" if not is_overhung and girth.seat < 1.3 * girth.journal else "journal"
        for port in box.ports_on(self.name):
            start, end = shaft.spans[shaft.step_index(port.at)]
            if start - 1e-3 <= check.inputs["at_mm"] <= end + 1e-3 and diameter <= girth.end:
                return "end"
        is_shoulder = diameter == girth.shoulder < girth.seat  # it grows with the bearing only
        return "journal" if diameter <= girth.journal or is_shoulder else "seat"


def _growth(check: Check) -> float:
    """Return by about how much a diameter must grow; too little costs only another round."""
    worse, better = sorted((abs(check.value), abs(check.limit)), reverse=True)
    return float(min(1.3, max(1.01, (worse / max(better, 1e-9)) ** 0.25)))
