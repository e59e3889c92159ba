"""How each gear and coupling sits on its shaft."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import ceil, floor, radians, sin

from gearwright.design.catalogue.bearings import Bearing
from gearwright.design.catalogue.keys import KeySection, has_key, key_for
from gearwright.design.catalogue.materials import ShaftMaterial
from gearwright.design.catalogue.splines import SplineSize, spline_sizes
from gearwright.design.connections.dogs import Dogs, rate_dogs
from gearwright.design.connections.keys import (
    RIM_MODULES,
    Key,
    least_hub_diameter,
    least_root_diameter,
)
from gearwright.design.connections.press_fits import PressFit
from gearwright.design.connections.splines import Spline
from gearwright.design.errors import within
from gearwright.design.model.collar import THRUST_WASHER, collar_reach, jaw_length
from gearwright.design.model.train import Coupling, Idle, Integral, MountedGear
from gearwright.design.parts.stack import abutment
from gearwright.design.plan.factors import gear_factors
from gearwright.design.plan.plan import Plan
from gearwright.design.reading.fields import changed
from gearwright.design.sizing.cages import is_caged, size_cage
from gearwright.design.sizing.joints import KEY_MARGIN, size_key
from gearwright.design.sizing.teeth import Teeth
from gearwright.design.spec.members import NO_BEARING, KeySpec
from gearwright.design.teeth.bevel import BevelGear
from gearwright.design.teeth.gear import Gear

_HUB_OVER_BORE = 1.6
_SPLINED_HUB_OVER_BORE = 0.5  # in length, so that a narrow gear does not rock
_TWO_KEYS_FROM = 60.0  # mm of shaft; above it, one key's hub would widen the whole box
_BEVEL_BACK = 3.0  # modules of metal behind a bevel wheel's roots
_CAGE_OVER_SEAT = 14.0  # at most, in diameter, with its sleeve
_DOG_COUNT, _DOG_ANGLE = 5, 24.0
_DOGS_BEYOND_BORE = 10.0  # leaves room for a thrust washer and the collar's splines


@dataclass(frozen=True)
class Seat:
    """The stretch of shaft under a hub, and how fast an idle gear may turn against it."""

    diameter: float
    material: ShaftMaterial
    spline: SplineSize | None = None
    idling_rpm: float = 0.0

    def splined(self, length: float) -> Spline:
        """Return the seat's spline, or the nearest of ISO 14 that can be cut in its diameter."""
        sizes = (*spline_sizes("light"), *spline_sizes("medium"))
        size = self.spline or min(sizes, key=lambda each: abs(each.major_diameter - self.diameter))
        return Spline.of_size(size, length)


def bare_gear(plan: Plan, teeth: Teeth, name: str) -> MountedGear:
    """Return a gear as if cut on its shaft. It has no place yet, unless the user gave one."""
    given, gear, shaft = plan.spec.gears[name], teeth.gears[name], plan.shaft_of(name)
    # An overhung output's cone points back at the shafts that drive it.
    is_last = shaft in plan.overhung_shafts and shaft != plan.spec.input.shaft
    apex = -1 if (given.apex or ("start" if is_last else "end")) == "start" else 1
    material, factors = plan.gear_material(name), gear_factors(plan, name)
    bare = MountedGear(name, shaft, given.at or 0.0, gear, material, Integral(), 0.0, gear.width)
    bare = replace(bare, apex=apex, factors=factors)
    if isinstance(gear, Gear):
        return bare
    start, end = bare.face_span
    return replace(bare, hub_length=end - start, hub_offset=round((start + end) / 2 - bare.at, 9))


def has_room_for_bore(plan: Plan, gear: MountedGear, seat: Seat) -> bool:
    """Return whether enough metal stays between a gear's roots and its keyway or splines."""
    root, module = gear.gear.root_diameter * gear.small_end, gear.gear.module * gear.small_end
    standard = plan.spec.defaults.keys
    if seat.spline or not has_key(seat.diameter, standard):
        return root >= seat.diameter + 2 * (RIM_MODULES + 0.5) * module
    return root >= keyed_root(key_for(seat.diameter, standard), seat.diameter, module)


def keyed_root(section: KeySection, bore: float, module: float) -> float:
    """Return the least root diameter over a keyway, with room under it for a projecting hub."""
    return max(least_root_diameter(section, bore, module), least_hub_diameter(section, bore) + 2)


def mount_gear(plan: Plan, teeth: Teeth, bare: MountedGear, word: str, seat: Seat) -> MountedGear:
    """Return a gear with its bore, hub and joint."""
    given, table = plan.spec.gears[bare.name], f"gears.{bare.name}"
    if word == "integral":
        if given.material or not plan.spec.shafts[bare.shaft].material:
            return bare
        steel = plan.named_gear_material(f"shafts.{bare.shaft}", seat.material.name)
        return replace(bare, material=steel)
    bore, length = given.bore or seat.diameter, given.hub_length or _body_length(bare)
    mount: Key | Idle | PressFit | Spline
    if word == "keyed":
        mount = _key(plan, teeth, bare, seat, length)
        length = given.hub_length or max(length, ceil(mount.length + 2 * KEY_MARGIN))
    elif word == "idle":
        mount = _idle(plan, teeth, bare.name, seat)
        if mount.bearing:
            bore = given.bore or mount.bearing.outer_diameter
            length = given.hub_length or max(length, mount.count * mount.bearing.width)
    elif word == "pressed":
        with within(table):
            mount = given.press_fit.build() if given.press_fit else PressFit()
    else:
        if not (given.hub_length or given.spline):
            length = max(length, ceil(_SPLINED_HUB_OVER_BORE * bore))
        with within(table):
            mount = given.spline.build() if given.spline else seat.splined(length)
    diameter, offset = given.hub_diameter, given.hub_offset
    if diameter is None:
        diameter = _hub_diameter(bare, bore, mount, length) if isinstance(mount, Key) else 0.0
        if isinstance(mount, Spline) and length > bare.hub_length:
            diameter = min(abutment(bore) + 4, floor(bare.gear.root_diameter * bare.small_end - 1))
    if offset is None:
        # A bevel gear's hub grows backwards from the small end, out of its mate's way.
        back = bare.apex * (length - bare.hub_length) / 2
        offset = round(bare.hub_offset - back, 9) if isinstance(bare.gear, BevelGear) else 0.0
    return replace(
        bare,
        mount=mount,
        bore=bore,
        hub_length=float(length),
        hub_diameter=diameter,
        hub_offset=offset,
    )


def mount_coupling(
    plan: Plan, teeth: Teeth, name: str, seat: Seat, gears: Mapping[str, MountedGear]
) -> Coupling:
    """Return a coupling with its dogs and joint. It has no place yet, unless the user gave one."""
    given, table = plan.spec.couplings[name], f"couplings.{name}"
    material, load = (
        plan.named_gear_material(table, given.material),
        teeth.torques.of_coupling(name),
    )
    mates = [gears[target] for target in given.engages if target in gears]
    dogs = None
    with within(table):
        if given.dogs:
            dogs = given.dogs.build()
        elif not given.synchroniser:
            inner = ceil(
                max([seat.diameter + 4, *(mate.bore for mate in mates)]) + _DOGS_BEYOND_BORE
            )
            metals = [material, *(mate.material for mate in mates)]
            for dogs in _dog_sizes(inner):
                if all(check.ok for check in rate_dogs(name, dogs, load, *metals)):
                    break
        length = 2 * (collar_reach(dogs) - THRUST_WASHER) if mates else jaw_length(dogs) - 1
        mount: Key | Spline | None = given.spline.build() if given.spline else seat.splined(length)
    if given.mount == "none":
        mount = None
    elif given.key or given.mount == "keyed":
        mount = size_key(
            plan, table, given.key, seat.diameter, load, (seat.material, material), length
        )
    return Coupling(name, str(given.shaft), given.at or 0.0, given.engages, mount, dogs, material)


def find_bearing(plan: Plan, table: str, designation: str) -> Bearing | None:
    """Return the bearing that a table names; None for an unrated pin."""
    if designation.lower() == NO_BEARING:
        return None
    with within(table):
        return plan.catalogue.bearing(designation)


def room_for_dogs(seat: float) -> float:
    """Return about the root diameter that an idle gear needs over a seat, its cage and its dogs."""
    return 1.25 * (seat + _CAGE_OVER_SEAT + _DOGS_BEYOND_BORE) + 3


def _body_length(bare: MountedGear) -> float:
    gear = bare.gear
    if isinstance(gear, Gear):
        return gear.width
    return float(
        ceil(bare.hub_length + 1 + _BEVEL_BACK * gear.module * sin(radians(gear.pitch_angle)))
    )


def _key(plan: Plan, teeth: Teeth, gear: MountedGear, seat: Seat, room: float) -> Key:
    given, load = plan.spec.gears[gear.name].key or KeySpec(), teeth.torques.of_gear(gear.name)

    def sized(spec: KeySpec) -> Key:
        metals = (seat.material, gear.material)
        return size_key(plan, f"gears.{gear.name}", spec, seat.diameter, load, metals, room)

    key = sized(given)
    is_long = seat.diameter >= _TWO_KEYS_FROM and key.length > 1.3 * room
    return sized(changed(given, count=2)) if is_long and not (given.count or given.length) else key


def _hub_diameter(gear: MountedGear, bore: float, key: Key, length: float) -> float:
    usual = max(_HUB_OVER_BORE * bore, least_hub_diameter(key.section, bore) + 1)
    under_roots = gear.gear.root_diameter * gear.small_end - 1
    has_hub = length > gear.hub_length or usual < under_roots
    return float(int(min(usual, under_roots))) if has_hub else 0.0


def _dog_sizes(inner: float) -> list[Dogs]:
    depth = max(5, round(inner / 8))
    return [
        Dogs(
            _DOG_COUNT,
            inner,
            inner + 2 * (depth + more),
            float(ceil(0.6 * (depth + more))),
            _DOG_ANGLE,
        )
        for more in range(2 * depth)
    ]


def _idle(plan: Plan, teeth: Teeth, name: str, seat: Seat) -> Idle:
    if is_caged(plan, name):
        return size_cage(plan, teeth, name, seat.diameter, seat.idling_rpm)
    given, table = plan.spec.gears[name], f"gears.{name}"
    with within(table):
        bushing = given.bushing.build() if given.bushing else None
    return Idle(bushing or find_bearing(plan, table, str(given.bearing)), given.bearing_count or 1)
