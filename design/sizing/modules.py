"""The module of each mesh in a stage, and about the least centre distance that carries the load."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import cos, floor, hypot, radians

from gearwright.design.errors import InfeasibleError
from gearwright.design.plan.racks import USUAL_HELIX
from gearwright.design.plan.torques import Torques
from gearwright.design.sizing.pairs import Choice, MeshSizer

# ISO 54 series I, and the sizes of series II for which hobs are commonly stocked.
STANDARD_MODULES = (
    *(1.0, 1.25, 1.5, 1.75, 2.0, 2.25, 2.5, 2.75, 3.0, 3.5, 4.0, 4.5, 5.0, 5.5, 6.0, 7.0),
    *(8.0, 9.0, 10.0, 11.0, 12.0, 14.0, 16.0, 18.0, 20.0, 22.0, 25.0),
)
_FEWEST_TEETH, _FEWEST_WITH_GIVEN_MODULE = 17, 13
_COARSER_WITHIN = 1.02  # a coarser tooth is tougher and cheaper, so it is worth this much size
_COARSEST_OVER_FINEST = 1.6  # beyond it, the face would be wider than the load needs


@dataclass(frozen=True)
class Pitch:
    """A module, and the fewest teeth on the smaller gear that pass with it."""

    module: float
    fewest_teeth: int
    distance: float


def fewest_teeth(sizer: MeshSizer) -> int:
    """Return the fewest teeth that the search may give a gear of this mesh."""
    spec = sizer.plan.spec
    mesh = spec.meshes[sizer.name]
    usual = _FEWEST_WITH_GIVEN_MODULE if mesh.module or mesh.bevel else _FEWEST_TEETH
    return spec.search.min_teeth or usual


def helix_of(sizer: MeshSizer) -> float:
    """Return a mesh's helix angle, or the one from which closing a distance starts."""
    helix = sizer.plan.spec.meshes[sizer.name].helix
    return USUAL_HELIX if helix is None else helix


def stage_pitches(
    sizers: Mapping[str, MeshSizer], torques: Torques, floor_mm: float, given_mm: float | None
) -> dict[str, list[Pitch]]:
    """Return, for each mesh, the pitches that suit the stage's size, the best first.

    That is the coarsest for the mesh that sets the size, and for the others the nearest to it.
    """
    options = {
        name: _pitches(replace(sizer, is_rough=True), torques, given_mm or floor_mm)
        for name, sizer in sizers.items()
    }
    smallest = {name: min(each, key=lambda pitch: pitch.distance) for name, each in options.items()}
    governing = max(smallest, key=lambda name: smallest[name].distance)
    distance = given_mm or _COARSER_WITHIN * max(smallest[governing].distance, floor_mm)
    fitting = {
        name: [pitch for pitch in each if pitch.distance <= distance] or [smallest[name]]
        for name, each in options.items()
    }
    finest = fitting[governing][0].module
    lead = max(p.module for p in fitting[governing] if p.module <= _COARSEST_OVER_FINEST * finest)
    return {
        name: sorted(each, key=lambda pitch: (pitch.module > lead, abs(pitch.module - lead)))
        for name, each in fitting.items()
    }


def least_module(sizers: Mapping[str, MeshSizer], torques: Torques, floor_mm: float) -> float:
    """Return the smallest standard module with which meshes of given teeth all pass."""
    for module in STANDARD_MODULES:
        choices = {name: counted_choice(sizer, module) for name, sizer in sizers.items()}
        if all(
            _distance(sizers[name], choice) >= floor_mm and sizers[name].passes(choice, torques)
            for name, choice in choices.items()
        ):
            return module
    sizer = next(iter(sizers.values()))
    raise _too_weak(sizer, counted_choice(sizer, STANDARD_MODULES[-1]), torques)


def fitting_module(sizer: MeshSizer, distance: float) -> float:
    """Return the standard module with which given counts come nearest a centre distance."""
    exact = distance / _distance(sizer, counted_choice(sizer, 1.0))
    return min(STANDARD_MODULES, key=lambda module: abs(module - exact))


def counted_choice(sizer: MeshSizer, module: float) -> Choice:
    """Return the choice of a mesh whose counts are both given."""
    first, second = (gear.teeth or 0 for gear in sizer.plan.gear_specs(sizer.name))
    return Choice(module, (first, second), helix_of(sizer))


def _pitches(sizer: MeshSizer, torques: Torques, floor_mm: float) -> list[Pitch]:
    spec, ratio = sizer.plan.spec, torques.ratios[sizer.name]
    given = spec.meshes[sizer.name].module
    least = fewest_teeth(sizer)
    most = max(least, floor(spec.search.max_teeth / max(ratio, 1 / ratio)))
    for gear, share in zip(sizer.plan.gear_specs(sizer.name), (1 / ratio, ratio), strict=True):
        if gear.teeth:
            least = most = max(5, round(gear.teeth / max(share, 1)))

    def choice(module: float, smaller: int) -> Choice:
        larger = round(smaller * max(ratio, 1 / ratio))
        return Choice(
            module, (smaller, larger) if ratio >= 1 else (larger, smaller), helix_of(sizer)
        )

    found = []
    for module in (given,) if given else STANDARD_MODULES:
        if not given and _distance(sizer, choice(module, most)) < floor_mm:
            continue
        # The largest gears may fail for their speed, so the search climbs to one that passes.
        climb = sorted({least, min(most, least + 5), min(most, 2 * least), most})
        high = next((z for z in climb if sizer.passes(choice(module, z), torques)), 0)
        if not (high or given):
            continue
        high = high or most
        low = max([least, *(z + 1 for z in climb if z < high)])
        while low < high:
            middle = (low + high) // 2
            passes = sizer.passes(choice(module, middle), torques)
            low, high = (low, middle) if passes else (middle + 1, high)
        found.append(Pitch(module, high, _distance(sizer, choice(module, high))))
        if found[-1].distance > 1.3 * max(floor_mm, min(pitch.distance for pitch in found)):
            break
    if not found:
        raise _too_weak(sizer, choice(STANDARD_MODULES[-1], least), torques)
    return found


def _distance(sizer: MeshSizer, choice: Choice) -> float:
    if sizer.plan.spec.meshes[sizer.name].bevel:
        return choice.module * hypot(*choice.teeth) / 2
    return choice.module * sum(choice.teeth) / (2 * cos(radians(choice.helix)))


def _too_weak(sizer: MeshSizer, largest: Choice, torques: Torques) -> InfeasibleError:
    return InfeasibleError(
        f"{sizer.name}: no standard module passes the tooth checks. With the largest, "
        f"{largest.module:g} mm: {sizer.fault(largest, torques) or 'the stage is too small'}"
    )
