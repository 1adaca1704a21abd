"""Where the input has two readings, the other is tried too. A doubt stays open only if the answer matters."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from calcs.checks.calculation import Calculation
from calcs.checks.detailing.build import build_of
from calcs.checks.detailing.served import Served
from calcs.checks.doubts import (
    axes,
    combinations,
    diagrams,
    drift,
    ends,
    equilibrium,
    frames,
    groups,
    load_factors,
    loads,
    section,
    shears,
    stated,
    story,
    sway,
)
from calcs.errors import InputError
from calcs.member import Doubt, Member, Reading
from calcs.phrases import lower_first, upper_first
from calcs.record import Check, Duty
from calcs.units import show_ratio

_Magnify = Callable[[Member, bool], Calculation]
_Finish = Callable[[Sequence[Calculation]], None]
_FINDERS = (
    stated.doubts,
    loads.doubts,
    combinations.doubts,
    load_factors.doubts,
    diagrams.doubts,
    shears.doubts,
    equilibrium.doubts,
    ends.doubts,
    frames.doubts,
    drift.doubts,
    story.doubts,
    groups.doubts,
    sway.doubts,
    section.doubts,
    axes.doubts,  # last, since it turns the section and the forces that the others amend
)


class _Trial(NamedTuple):
    """A column under other readings. `found` is None where that cannot be calculated, and `obstacle` says why."""

    readings: tuple[Reading, ...]
    ignores: tuple[str, ...]
    found: Calculation | None
    obstacle: str = ""

    def losses(self, as_read: Calculation) -> list[Check]:
        """The checks that fail or go unmade here but not as read, the worst first."""
        before, accepted = as_read.record.checks, as_read.member.accepted
        lost = [
            check
            for check in (self.found.checks if self.found else ())
            if check.state == "fail" or (check.state == "not_made" and check.id not in accepted)
            if check.kind not in self.ignores
            if check.id not in before or before[check.id].state not in ("fail", check.state)
        ]
        return sorted(lost, key=lambda check: (check.state == "fail", check.severity), reverse=True)

    def harm(self, as_read: Calculation) -> tuple[bool, float]:
        governing = self.found and self.found.governing
        return not self.found or bool(self.losses(as_read)), (governing and governing.ratio) or 0.0

    @property
    def words(self) -> str:
        return ", and ".join(lower_first(reading.words) for reading in self.readings)

    def asks(self, as_read: Calculation) -> Served | None:
        """What it asks of the ties and laps. Those printed mean nothing on other axes, or with other bars."""
        found = self.found
        if (
            not (found and found.detailing)
            or "shear" in self.ignores
            or found.member.geometry != as_read.member.geometry
        ):
            return None
        directions, lap = found.detailing.directions, found.detailing.lap
        return Served(self.words, build_of(found.member), directions, lap.class_, len(as_read.axial.P))

    def needs_more(self, as_read: Calculation) -> bool:
        """Whether it may have passed only by its own ties and laps."""
        own, other = as_read.detailing, self.found and self.found.detailing
        return bool(own and other and not own.serves(other) and as_read.ok is not False and self.asks(as_read))

    def outcome(self, as_read: Calculation) -> str:
        words = self.words
        if self.found is None:
            return f"{upper_first(words)}, it cannot be calculated ({self.obstacle.rstrip('.')})."
        return f"{upper_first(words)}, {_standing(next(iter(self.losses(as_read)), self.found.governing))}."


def _standing(check: Check | None) -> str:
    if check is None:
        return "nothing fails"
    name = lower_first(check.title)
    if check.ratio is None:
        return f"it FAILS ({name})" if check.state == "fail" else f"a check cannot be made ({name})"
    return f"it {'FAILS' if check.state == 'fail' else 'passes'} at {show_ratio(check.ratio)} ({name})"


class _Trials:
    """Gathers trials, so that their strength is solved together."""

    def __init__(self, magnify: _Magnify, finish: _Finish) -> None:
        self._magnify, self._finish = magnify, finish
        self._waiting: list[Calculation] = []

    def start(self, as_read: Calculation, readings: tuple[Reading, ...], ignores: tuple[str, ...]) -> _Trial:
        try:
            member = as_read.member
            for reading in readings:
                member = reading.of(member)
            self._waiting.append(self._magnify(member, as_read.record.keep))
        except InputError as error:
            return _Trial(readings, ignores, None, str(error.problems[0]))
        return _Trial(readings, ignores, self._waiting[-1])

    def finish(self) -> None:
        waiting, self._waiting = self._waiting, []
        self._finish(waiting)

    def whole(self, member: Member, keep: bool = False, served: tuple[Served, ...] = ()) -> Calculation:
        """One that is finished at once."""
        calculation = self._magnify(member, keep)
        calculation.served = served
        self._finish([calculation])
        return calculation


def _doubts_of(calculation: Calculation) -> Iterator[Doubt]:
    yield from calculation.member.doubts
    for finder in _FINDERS:
        yield from finder(calculation)


def _enter(calculation: Calculation, doubt: Doubt, trial: _Trial | None) -> None:
    record, duty = calculation.record, Duty(doubt.id, "input", doubt.title, None)
    calculation.doubts[doubt.id] = doubt
    if trial and trial.found and (record.keep or trial.harm(calculation)[0]):
        calculation.readings[doubt.id] = trial.found
    as_read = max((check for check in calculation.checks if check.duty.provision), key=lambda check: check.ratio or 0)
    results = f" As read, {_standing(as_read)}. {trial.outcome(calculation)}" if trial else ""
    check = Check(duty, "not_made", doubt.axis, reason=doubt.question + results, advice=doubt.settle)
    if trial and not trial.harm(calculation)[0]:
        # What is accepted is taken as read, so the ties are not chosen for its other readings.
        if not (doubt.id in calculation.member.accepted and trial.needs_more(calculation)):
            check = check._replace(state="pass", advice="")
    elif trial and doubt.certain and len(trial.readings) == 1:
        for lost in [lost for lost in trial.losses(calculation) if lost.state == "fail"][:1]:
            duty = duty._replace(kind=lost.kind, provision=lost.duty.provision)
            reason = f"{doubt.question} {trial.outcome(calculation)}"
            check = lost._replace(duty=duty, axis=None, topic=None, reason=reason)
    record.add(check)


class _Tried(NamedTuple):
    """A doubt, the trial that stands for it, and every trial that it has a part in."""

    doubt: Doubt
    worst: _Trial | None
    trials: list[_Trial]


def _ranked(calculation: Calculation, doubt: Doubt, trials: list[_Trial]) -> _Tried:
    return _Tried(doubt, max(trials, key=lambda trial: trial.harm(calculation), default=None), trials)


def _harmless(calculation: Calculation, tried: list[_Tried]) -> list[_Tried]:
    return [
        each
        for each in tried
        if each.worst and not each.doubt.advisory
        if each.doubt.id not in calculation.member.accepted and not each.worst.harm(calculation)[0]
    ]


def _after_others(trials: _Trials, as_read: Calculation, doubt: Doubt, reading: Reading) -> Reading:
    """A reading is made for the cases and frames that it was found on. If those are gone, it is found anew."""

    def of(member: Member) -> Member:
        then, now = ([case.name for case in each.forces.cases] for each in (as_read.member, member))
        if then == now and as_read.member.frames.keys() <= member.frames.keys():
            return reading.of(member)
        found = next((each.readings for each in _doubts_of(trials.whole(member)) if each.id == doubt.id), ())
        return found[min(doubt.readings.index(reading), len(found) - 1)].of(member) if found else member

    return reading if doubt in as_read.member.doubts else reading._replace(of=of)


def _try_together(trials: _Trials, calculation: Calculation, tried: list[_Tried]) -> _Trial | None:
    if len(harmless := _harmless(calculation, tried)) < 2:
        return None
    readings = tuple(_after_others(trials, calculation, it.doubt, it.worst.readings[0]) for it in harmless if it.worst)
    return trials.start(calculation, readings, tuple(kind for each in harmless for kind in each.doubt.ignores))


def _report(calculation: Calculation, tried: list[_Tried], closer: set[str]) -> None:
    for doubt, worst, _ in tried:
        unsaid = doubt.quiet and doubt.id not in (*closer, *calculation.member.accepted)
        harmful = not worst or worst.harm(calculation)[0]
        if doubt.advisory and worst and harmful:
            calculation.record.warn(f"{doubt.question} {worst.outcome(calculation)} {doubt.settle}")
        if doubt.advisory or (unsaid and not harmful):
            continue
        _enter(calculation, doubt, worst)
        if calculation.record.checks[doubt.id].state == "pass":
            ties = " The ties and laps serve that reading too." * (doubt.id in closer)
            calculation.record.warn(f"{doubt.question} {doubt.readings[0].words}, the verdict is the same.{ties}")


def _settled(trials: _Trials, calculation: Calculation, tried: list[_Tried], joint: _Trial | None) -> Calculation:
    harmless = _harmless(calculation, tried)
    if joint and joint.harm(calculation)[0]:
        _report(calculation, [each._replace(worst=joint) if each in harmless else each for each in tried], set())
        return calculation
    closer = {each.doubt.id for each in harmless if any(trial.needs_more(calculation) for trial in each.trials)}
    if closer or (joint and joint.needs_more(calculation)):
        every = filter(None, (*(trial for each in harmless for trial in each.trials), joint))
        served = tuple(filter(None, (trial.asks(calculation) for trial in every)))
        calculation = trials.whole(calculation.member, calculation.record.keep, served)
    _report(calculation, tried, closer)
    return calculation


def try_doubts(calculations: Sequence[Calculation], magnify: _Magnify, finish: _Finish) -> list[Calculation]:
    """Each reading is tried alone. Then the worst of each harmless doubt are tried together, as slips can add up.

    A reading is given ties and laps of its own. Where it is harmless only with those, the column is worked again, with
    ties and laps that serve it too, and that calculation is returned in its place.
    """
    trials = _Trials(magnify, finish)
    started = [
        [
            (doubt, [trials.start(calculation, (reading,), doubt.ignores) for reading in doubt.readings])
            for doubt in _doubts_of(calculation)
        ]
        for calculation in calculations
    ]
    trials.finish()
    doubted = [
        (calculation, [_ranked(calculation, *each) for each in alone])
        for calculation, alone in zip(calculations, started, strict=True)
    ]
    together = [_try_together(trials, calculation, tried) for calculation, tried in doubted]
    trials.finish()
    return [_settled(trials, *each, joint) for each, joint in zip(doubted, together, strict=True)]
