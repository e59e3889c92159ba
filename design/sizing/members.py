"""Every gear and coupling, mounted on its shaft and in its place, and the walls round them."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from gearwright.design.catalogue.bearings import Bearing
from gearwright.design.catalogue.materials import ShaftMaterial
from gearwright.design.catalogue.splines import SplineSize, spline_sizes
from gearwright.design.errors import InfeasibleError
from gearwright.design.housing.proportions import bearing_setback, default_casing
from gearwright.design.model.collar import collar_reach, jaw_length, jaw_tail
from gearwright.design.model.frame import Frame
from gearwright.design.model.settings import Casing
from gearwright.design.model.shaft import Shaft
from gearwright.design.model.train import Coupling, Integral, MountedGear
from gearwright.design.plan.plan import Plan
from gearwright.design.sizing.axial import Block, Span, make_blocks, pack
from gearwright.design.sizing.demands import Demands
from gearwright.design.sizing.drawn import drawn_shaft, require_on
from gearwright.design.sizing.girth import Girth
from gearwright.design.sizing.mounts import (
    Seat,
    bare_gear,
    has_room_for_bore,
    mount_coupling,
    mount_gear,
)
from gearwright.design.sizing.placement import place_shafts
from gearwright.design.sizing.steps import ring_length
from gearwright.design.sizing.teeth import Teeth

_BETWEEN_INNER_BEARINGS = 12.0  # where two coaxial shafts are not coupled
_BEHIND_JAW = 2.0  # between the sliding half, disengaged, and its shaft's shoulder


@dataclass(frozen=True)
class Joint:
    """Where two coaxial shafts meet, between an inner bearing of each.

    Attributes:
        shafts: The one before it and the one after.
        walls: The inner faces of those bearings' walls.
        at: Where the shafts' ends face each other.
        spline: On both ends, if a coupling joins them.
    """

    shafts: tuple[str, str]
    walls: Span
    at: float
    spline: SplineSize | None


@dataclass(frozen=True)
class Layout:
    """The members in their places. `walls` are the side walls' inner faces."""

    gears: Mapping[str, MountedGear]
    couplings: Mapping[str, Coupling]
    blocks: tuple[Block, ...]
    walls: Span
    joint: Joint | None


@dataclass(frozen=True, eq=False)
class Members:
    """Mounts and places the members for one trial of the shafts.

    Attributes:
        girths: Of the shafts that are sized.
        bearings: By support, for given shafts' supports that name none.
    """

    plan: Plan
    teeth: Teeth
    girths: Mapping[str, Girth]
    bearings: Mapping[str, Bearing]
    demands: Demands

    @cached_property
    def casing(self) -> Casing:
        given, teeth = self.plan.spec.housing, self.teeth
        sizes = [*teeth.distances.values(), *(g.tip_diameter / 2 for g in teeth.gears.values())]
        usual = default_casing(max(sizes))
        clearance = usual.clearance if given.clearance is None else given.clearance
        return Casing(given.wall or usual.wall, clearance, given.material)

    @property
    def gap(self) -> float:
        """The least room between parts that turn past each other."""
        return float(max(4, round(self.casing.wall * 0.7)))

    @property
    def room(self) -> float:
        """Shafts keep this to the walls even if those are moved in, so that the walls clash."""
        return max(self.casing.clearance, 2.0)

    @cached_property
    def drawn(self) -> dict[str, Shaft]:
        """The shafts whose steps are given."""
        given = (name for name, shaft in self.plan.spec.shafts.items() if shaft.steps)
        return {n: drawn_shaft(self.plan, n, self._stock(n), self.bearings) for n in given}

    @cached_property
    def layout(self) -> Layout:
        layout = self._layout(frozenset())
        # A hub cannot be slid between two sets of teeth, so there it becomes a third.
        trapped = frozenset(
            gear.name
            for gear in layout.gears.values()
            if gear.shaft in self.girths
            and gear.bore
            and not self.plan.spec.gears[gear.name].mount_word
            and (
                cut := [g.at for g in layout.gears.values() if g.shaft == gear.shaft and not g.bore]
            )
            and min(cut) < gear.at < max(cut)
        )
        return self._layout(trapped) if trapped else layout

    def frames(self, gears: Mapping[str, MountedGear]) -> dict[str, Frame]:
        return place_shafts(self.plan, self.teeth.distances, self.demands.directions, gears)

    def steel(self, shaft: str) -> ShaftMaterial:
        """Return a shaft's steel: the one named for it, else that of the teeth cut on it."""
        own = (gear for gear in self.layout.gears.values() if gear.shaft == shaft)
        return self._steel(shaft, [gear.name for gear in own if isinstance(gear.mount, Integral)])

    def _stock(self, shaft: str) -> ShaftMaterial:
        gears = self.plan.spec.gears
        return self._steel(
            shaft, [g for g in self.plan.gears_on(shaft) if gears[g].mount == "integral"]
        )

    def _steel(self, shaft: str, cut: list[str]) -> ShaftMaterial:
        name = self.plan.spec.shafts[shaft].material
        name = name or (self.plan.gear_material(cut[0]).name if cut else None)
        return self.plan.named_shaft_material(f"shafts.{shaft}", name)

    def _seat(self, shaft: str, field: str, at: float | None) -> Seat:
        if drawn := self.drawn.get(shaft):
            return Seat(drawn.step_at(require_on(drawn, field, at)).diameter, drawn.material)
        girth = self.girths[shaft]
        return Seat(girth.seat, self._stock(shaft), girth.spline)

    def _mounted(self, integral: frozenset[str]) -> dict[str, MountedGear]:
        plan = self.plan
        seats = {
            name: self._seat(
                plan.shaft_of(name),
                f"gears.{name}.at",
                None if gear.at is None else gear.at + (gear.hub_offset or 0.0),
            )
            for name, gear in plan.spec.gears.items()
        }
        bare = {name: bare_gear(plan, self.teeth, name) for name in seats}
        words = {n: "integral" if n in integral else self._word(bare[n], seats[n]) for n in seats}
        gears = {}
        for name, seat in seats.items():
            shaft = plan.shaft_of(name)
            steel = self._steel(shaft, [g for g in plan.gears_on(shaft) if words[g] == "integral"])
            own = replace(seat, material=steel, idling_rpm=self.demands.cage_speeds.get(name, 0.0))
            gears[name] = mount_gear(plan, self.teeth, bare[name], words[name], own)
        return gears

    def _word(self, gear: MountedGear, seat: Seat) -> str:
        given = self.plan.spec.gears[gear.name]
        if word := given.mount_word:
            return word
        has_hub = given.bore or given.hub_length or given.hub_diameter
        if has_hub or has_room_for_bore(self.plan, gear, seat):
            return "splined" if seat.spline else "keyed"
        return "integral"

    def _layout(self, integral: frozenset[str]) -> Layout:
        plan, gears = self.plan, self._mounted(integral)
        couplings = {
            name: mount_coupling(plan, self.teeth, name, self._coupling_seat(name), gears)
            for name in plan.spec.couplings
        }
        frames = self.frames(gears)
        blocks = [
            block
            for block in make_blocks(plan, gears, couplings)
            if block.gears[0].shaft not in plan.overhung_shafts
        ]
        joint = None
        if self._coaxial:
            blocks, joint = self._two_bays(blocks, frames, couplings)
        else:
            blocks = pack(blocks, frames, self.gap, 0.0)
        gears |= {gear.name: gear for block in blocks for gear in block.gears}
        couplings |= {block.coupling.name: block.coupling for block in blocks if block.coupling}
        if joint and (jaw := self._jaw):
            side = 1 if couplings[jaw].shaft == joint.shafts[1] else -1
            couplings[jaw] = replace(
                couplings[jaw], at=joint.at + side * collar_reach(couplings[jaw].dogs)
            )
        edges = [*(edge for block in blocks for edge in block.span), *self._cartridge_edges(gears)]
        walls = (min(edges, default=0.0) - self.room, max(edges, default=0.0) + self.room)
        return Layout(gears, couplings, tuple(blocks), walls, joint)

    def _cartridge_edges(self, gears: Mapping[str, MountedGear]) -> list[float]:
        """An overhung shaft's bearings must fit between the side walls."""
        edges = []
        for shaft, mate in self.plan.overhung_shafts.items():
            if girth := self.girths.get(shaft):
                reach = girth.bearing.outer_diameter / 2 + self.casing.wall
                edges += [gears[mate].apex_at - reach, gears[mate].apex_at + reach]
        return edges

    @cached_property
    def _coaxial(self) -> tuple[str, str] | None:
        """The two sized shafts that share an axis, in the order in which they are listed."""
        shafts = self.plan.spec.shafts
        pairs = [(n, s.coaxial_with) for n, s in shafts.items() if s.coaxial_with]
        sized = [pair for pair in pairs if not all(name in self.drawn for name in pair)]
        if len(sized) > 1 or any(name in self.drawn for pair in sized for name in pair):
            raise InfeasibleError(
                f"{sized[0][0]}: one pair of coaxial shafts can be laid out, both of them sized; "
                "give the steps of the others, or of neither shaft of the pair"
            )
        first, second = sorted(sized[0], key=list(shafts).index) if sized else ("", "")
        return (first, second) if sized else None

    @cached_property
    def _jaw(self) -> str | None:
        """The coupling between the sized coaxial shafts."""
        for name, coupling in self.plan.spec.couplings.items():
            if set(coupling.engages) & set(self._coaxial or ()):
                if len(coupling.engages) > 1:
                    raise InfeasibleError(
                        f"{name}: a bearing stands between the shafts' joint and their gears, so "
                        "one collar cannot reach both; give the joint a coupling of its own"
                    )
                return name
        return None

    @cached_property
    def _jaw_spline(self) -> SplineSize:
        journal = min(self.girths[shaft].journal for shaft in self._coaxial or ())
        sizes = spline_sizes("medium")
        return [sizes[0], *(size for size in sizes if size.major_diameter <= journal - 1)][-1]

    def _coupling_seat(self, name: str) -> Seat:
        own = self.plan.spec.couplings[name]
        seat = self._seat(str(own.shaft), f"couplings.{name}.at", own.at)
        if name != self._jaw:
            return seat
        return Seat(self._jaw_spline.major_diameter, seat.material, self._jaw_spline)

    def _two_bays(
        self, blocks: list[Block], frames: Mapping[str, Frame], couplings: Mapping[str, Coupling]
    ) -> tuple[list[Block], Joint]:
        assert self._coaxial
        first, second = (self.girths[shaft].bearing for shaft in self._coaxial)
        later = [b for b in blocks if any(gear.shaft == self._coaxial[1] for gear in b.gears)]
        before = pack([b for b in blocks if b not in later], frames, self.gap, 0.0)
        wall, setback = (
            max(block.span[1] for block in before) + self.room,
            bearing_setback(self.casing),
        )
        halves = [_BETWEEN_INNER_BEARINGS / 2] * 2
        if self._jaw:
            jaw = couplings[self._jaw]
            sliding = collar_reach(jaw.dogs) + jaw_tail(jaw.dogs) + _BEHIND_JAW
            halves = [jaw_length(jaw.dogs), sliding]
            halves = halves if jaw.shaft == self._coaxial[1] else halves[::-1]
        at = wall + setback + first.width + ring_length(first.bore) + halves[0]
        far_wall = at + halves[1] + ring_length(second.bore) + second.width + setback
        after = pack(later, frames, self.gap, far_wall + self.room)
        spline = self._jaw_spline if self._jaw else None
        return [*before, *after], Joint(self._coaxial, (wall, far_wall), at, spline)
