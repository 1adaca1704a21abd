"""Each column of the building as a resolved `Member`, with its story's ΣP and ΣPc."""

import math
from collections import defaultdict
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from calcs.checks.basis import basis_of
from calcs.checks.slenderness.frame import slenderness_about
from calcs.errors import InputError, Problem, input_error, listed
from calcs.files.diagrams import Floats
from calcs.mechanics.geometry import AxisName
from calcs.member import AXES, Case, Forces, Frame, Member
from calcs.model.resolve import case_of, resolve
from calcs.record import Record
from calcs.schedule.building import Building
from calcs.schedule.coverage import NOTHING_KNOWN, Slot
from calcs.schedule.envelopes import pair_envelopes
from calcs.schedule.kinds import is_foreign
from calcs.schedule.restating import with_settings
from calcs.schedule.slips import Slips
from calcs.schedule.typed import direction_of, has_typed_drift, pattern_of, settings_of

_UNFIT = Problem(
    "sustained",
    "The frame sways, and factored combinations do not say which moments δs acts on. Export the load "
    'cases, or, if the forces come from a second-order analysis, set delta_s = "analysis" in [options].',
)
_NO_SUM = Problem("sway", "The story's ΣPc is not known, since it is not taken to sway. Set sway = true.")


def _heading(degrees: float) -> Floats:
    return np.round([math.cos(math.radians(degrees)), math.sin(math.radians(degrees))], 12)


class Members:
    """Works out each thing when it is first needed, since another reading seldom needs every story."""

    def __init__(self, building: Building, patterns: dict[Any, Member] | None = None) -> None:
        self.building = building
        self.patterns = {} if patterns is None else patterns
        self._alike: dict[Any, Member] = {}
        self._cases: dict[str, tuple[Case, ...]] = {}
        self._own_Pc: dict[Any, dict[str, float]] = {}
        self._sums: dict[tuple[str, str, float | None], float] = {}
        self._frames: dict[Any, dict[AxisName, Frame]] = {}
        self._totals: dict[str, Floats] = {}

    def __getstate__(self) -> Building:
        return self.building

    def __setstate__(self, building: Building) -> None:
        Members.__init__(self, building)

    def _pattern(self, slot: Slot) -> Member:
        """The member that its settings give, with no forces of its own yet."""
        building, measured = self.building, bool(self.building.read(slot).length)
        if (alike := (slot.story, slot.group, id(building.entry(slot)), measured)) not in self._alike:
            settings = settings_of(building, slot)
            if (key := (repr(settings), measured, building.cases, building.file.options)) not in self.patterns:
                unfit = building.cases.factored and building.file.options.delta_s != "analysis"
                if unfit and any(settings.get(a, {}).get("sway") and not settings[a].get("skip") for a in AXES):
                    raise InputError(_UNFIT)
                found = resolve(pattern_of(building, settings, measured))
                for axis in found.frames if unfit else ():
                    found = found.with_frame(axis, lacks_for_sway=(_UNFIT,))
                options = replace(found.options, SDS=building.file.options.SDS)
                self.patterns[key] = replace(found, options=options, typed=False, modelled=bool(building.facts.columns))
            self._alike[alike] = self.patterns[key]
        return self._alike[alike]

    @cached_property
    def _load_cases(self) -> list[Case]:
        """A kind from the model is no borrowed one. Earth pressure or wind that is mapped to L is."""
        building, cases = self.building, []
        for name, stated, sources in building.cases.all:
            case, own = case_of(name, stated, building.file.units), building.file.loads.get(name)
            strange = any(is_foreign(building.table, at, case.lateral) for at in sources)
            borrowed = case.kind is not None and (strange or (case.borrowed and bool(own and own.kind)))
            cases.append(replace(case, borrowed=borrowed))
        return cases

    def story_P(self, story: str) -> Floats:
        return self.building.table_P[story] + self.building.added_P[story]

    def forces(self, slot: Slot) -> tuple[Forces, tuple[int, ...], tuple[int, ...] | None]:
        """With the load case that each case stands for, and the schedule's combination that each combination does."""
        building, found = self.building, self.building.diagrams(slot)
        if slot.story not in self._cases:
            loads = zip(self._load_cases, self.story_P(slot.story).tolist(), strict=True)
            self._cases[slot.story] = tuple(replace(case, story_P=P) for case, P in loads)
        cases, combinations, values = self._cases[slot.story], building.cases.combinations, found.high
        if found.spanned.any():
            axes = (tuple(axis for axis, given in zip(AXES, row, strict=True) if given) for row in found.spanned)
            cases = tuple(replace(case, transverse=given) for case, given in zip(cases, axes, strict=True))
        sources, origins = tuple(range(len(cases))), None
        if found.high is not found.low:
            paired, values = pair_envelopes(
                found, building.cases.names, combinations, building.cases.spectra, building.level
            )
            cases = tuple(replace(cases[at], name=name) for name, at in zip(paired.names, paired.sources, strict=True))
            sources, combinations, origins = paired.sources, paired.combinations, paired.origins
        P, Mx, My, Vy, Vx = values.transpose(2, 0, 1).copy()
        length = found.length if building.table.has_stations else None
        return Forces(cases, combinations, found.at, P, Mx, My, Vx, Vy, length), sources, origins

    def _frames_alone(self, slot: Slot) -> dict[AxisName, Frame]:
        building, frames = self.building, {}
        for axis, frame in self._pattern(slot).frames.items():
            if frame.transverse_load and len(building.diagrams(slot).stations) == 2:
                fix = f"Export at least three stations, or give a plain table a column M{axis}_span."
                raise input_error(f"{axis}.transverse_load", f"The table has no moment between the ends. {fix}")
            frames[axis] = replace(frame, l_u=building.length(slot, axis) or frame.l_u)
            if frame.story.drift_typed and not has_typed_drift(building, slot, axis):  # a model's is in no doubt
                frames[axis] = replace(frames[axis], story=replace(frame.story, drift_typed=None))
            if given := dict(frame.story.shear_by_case):
                forces, sources, _ = self.forces(slot)
                names = zip(forces.cases, (building.cases.names[at] for at in sources), strict=True)
                shears = tuple((case.name, given[name]) for case, name in names if name in given)
                frames[axis] = replace(frames[axis], story=replace(frames[axis].story, shear_by_case=shears))
        return frames

    def alone(self, slot: Slot) -> Member:
        """As if it were its story's only stiffness."""
        return replace(self._pattern(slot), forces=self.forces(slot)[0], frames=self._frames_alone(slot))

    def own_Pc(self, slot: Slot) -> dict[str, float]:
        """About each axis on which it sways, with no sustained shear."""
        building, pattern = self.building, self._pattern(slot)
        # The refined inertia makes k depend on the column's own loads.
        key = slot if pattern.options.inertia == "refined" else (slot.story, id(pattern), building.read(slot).length)
        if key not in self._own_Pc:
            frames, record = [], Record(keep=False)
            if axes := [axis for axis, frame in pattern.frames.items() if frame.sway is not False]:
                basis = basis_of(record, replace(self.alone(slot), options=replace(pattern.options, delta_s="sum_Pc")))
                with np.errstate(divide="ignore", invalid="ignore"):
                    frames = [slenderness_about(record, basis, axis) for axis in axes]
            self._own_Pc[key] = {frame.axis: frame.sum_Pc or 0.0 for frame in frames if frame.sway}
        return self._own_Pc[key]

    def uses_totals(self, slot: Slot) -> bool:
        frames = self._pattern(slot).frames.values()
        return any(frame.sway is not False or frame.story.shear or frame.k_sway for frame in frames)

    @cached_property
    def _counted(self) -> dict[str, list[Slot]]:
        """A column that awaits its bars counts with its concrete alone, so that its neighbours do not fail for it."""
        found, waiting = defaultdict(list), []
        for slot in self.building.coverage.slots:
            with suppress(InputError):
                waiting += [slot] if slot in self.building.unchecked and self.own_Pc(slot) else []
        for slot in (*self.building.slots, *waiting):
            for story in self.building.counts_in(slot):
                found[story].append(slot)
        return found

    def _angle(self, slot: Slot, axis: str) -> float:
        """The direction in plan in which a column sways, as it bends about an axis."""
        return (self.building.entry(slot).angle or 0.0) + 90 * (axis == "y")

    def table_Pc(self, story: str) -> Floats:
        """A matrix in global X and Y. A column adds its Pc about each axis, times cos² of its turn from the sway."""
        if story not in self._totals:
            by_angle: dict[float, float] = defaultdict(float)
            building, slips = self.building, Slips()
            for slot in self._counted[story.casefold()]:
                with slips.at(slot):
                    for axis, Pc in self.own_Pc(slot).items():
                        count = building.counts.get(slot, 1) * building.stiffens(slot, axis)
                        by_angle[self._angle(slot, axis)] += count * Pc
            slips.stop()
            total = sum((Pc * np.outer(*[_heading(angle)] * 2) for angle, Pc in by_angle.items()), np.zeros((2, 2)))
            self._totals[story] = total
        return self._totals[story]

    def sum_Pc(self, slot: Slot, axis: str) -> float:
        building = self.building
        if building.stands_alone(slot, axis) and axis in self.own_Pc(slot):
            return self.own_Pc(slot)[axis] * self._story_over_own(slot)
        if (key := (slot.story, axis, building.entry(slot).angle)) not in self._sums:
            total = self.table_Pc(slot.story) + np.diag([building.added_Pc(slot.story, name) for name in AXES])
            heading, others = _heading(self._angle(slot, axis)), total.diagonal().tolist() * building.is_weakened(slot)
            self._sums[key] = min([float(heading @ total @ heading), *filter(None, others)])
        return self._sums[key]

    def _story_over_own(self, slot: Slot) -> float:
        """The least ΣP/P. With ΣPc that many times its own Pc, a column's δs is at least that of itself alone."""
        forces = self.forces(slot)[0]
        own, story = (forces.factors @ forces.P).max(axis=1), forces.factors @ [c.story_P or 0 for c in forces.cases]
        loaded = (own > 0) & (story > 0)
        return float((story[loaded] / own[loaded]).min()) if loaded.any() else 1.0

    @cached_property
    def _as_swaying(self) -> "Members":
        """With sway wherever a braced frame has a k_sway, for the ΣPc with which the core tries that reading."""
        changes: dict[Slot, dict[str, Any]] = {
            slot: {axis: {"sway": True} for axis in axes}
            for slot in self.building.slots
            if (axes := [a for a, frame in self._pattern(slot).frames.items() if frame.sway is False and frame.k_sway])
        }
        return Members(with_settings(self.building, changes), self.patterns)

    def frames(self, slot: Slot) -> dict[AxisName, Frame]:
        """Like columns of a story share them, unless their own forces enter."""
        pattern, entry = self._pattern(slot), self.building.entry(slot)
        own = pattern.options.inertia == "refined" or bool(entry.facts.alone)
        own = own or any(frame.story.shear_by_case or frame.transverse_load for frame in pattern.frames.values())
        key = slot if own else (slot.story, id(pattern), id(entry), self.building.read(slot).length)
        if key not in self._frames:
            frames, swaying = self._frames_alone(slot), self.own_Pc(slot)
            for axis, frame in frames.items():
                if frame.story.Pc_ratio:
                    sum_Pc = (self.sum_Pc(slot, axis) or swaying[axis]) if axis in swaying else None
                    story = replace(frame.story, Pc_ratio=None, sum_Pc=sum_Pc)
                    lacks = frame.lacks_for_sway or (_NO_SUM,) * (sum_Pc is None)
                    frames[axis] = replace(frame, story=story, lacks_for_sway=lacks)
                elif frame.sway is False and frame.k_sway and frame.lacks_for_sway:
                    with suppress(InputError):  # then the doubt about an unused k_sway tries it only as a k
                        other = self._as_swaying.frames(slot)[axis]
                        frames[axis] = replace(frame, story=other.story, lacks_for_sway=other.lacks_for_sway)
            self._frames[key] = frames
        return self._frames[key]

    def member(self, slot: Slot, **more: Any) -> Member:
        """Raises InputError."""
        slot = self.building.moved.get(slot, slot)
        given: dict[str, Any] = {
            "forces": self.forces(slot)[0],
            "frames": self.frames(slot),
            "accepted": self.building.entry(slot).accept,
        }
        return replace(self._pattern(slot), **given | more)

    def origins(self, slot: Slot) -> dict[str, str]:
        """Where each input came from, for the sheet."""
        building, entry = self.building, self.building.entry(slot)
        stated = building.coverage.entry(entry.groups, NOTHING_KNOWN).settings
        found = {"loads": f"{building.table.place}, {slot}"}
        for part, given in stated.items() if entry.facts.sources else ():
            keys = () if part == "section" and part in entry.facts.sources else given
            found |= {f"{part}.{key}": building.inputs[0].name for key in keys}
        if run := max(entry.facts.runs.values(), key=len, default=()):
            pieces = listed(f"{story}/{label}" for story, label, _ in run)
            found["loads"] = f"{building.table.place}, joined over {pieces} about {' and '.join(entry.facts.runs)}"
        if building.facts.combinations and building.file.combinations is None:
            found["combinations"] = f"{listed(path.name for path in building.facts.files)}: those for strength"
        for path, source in entry.facts.sources.items():
            part, _, key = path.partition(".")
            if not key or key not in stated.get(part, {}):
                found[path] = (
                    source + f", but for the schedule file's {listed(stated[part])}"
                    if not key and stated.get(part)
                    else source
                )
        for axis in self._pattern(slot).frames:
            along = direction_of(building, slot, axis).upper()
            if source := building.story_facts(slot.story).sources.get(along, ""):
                found[f"{axis}.story"] = source
            if "lu" not in entry.settings[axis]:
                found[f"{axis}.lu"] = "The table's stations" if building.table.has_stations else "The table"
            if building.stands_alone(slot, axis):
                found[f"{axis}.story"] = "It sways by itself, so ΣPc is its own Pc times the story's load over its own"
            elif axis in self.own_Pc(slot):
                turned = f" (the column is at {entry.angle:g}°)" if entry.angle else ""
                found[f"{axis}.story"] = (
                    f"Summed over {slot.story}, for sway along global {along}{turned}" + f"; {source}" * bool(source)
                )
        return found
