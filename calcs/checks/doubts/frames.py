"""Doubts about the frame's members: lengths in the wrong unit, beams that seem too stiff, and a k that is too low."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from calcs.checks.calculation import Calculation
from calcs.checks.doubts.story import on_the_story_too
from calcs.checks.slenderness.frame import CHART_READING, Slenderness
from calcs.checks.slenderness.restraint import Joints
from calcs.checks.slenderness.stiffness import flexure_of
from calcs.codes import common
from calcs.mechanics.effective_length import effective_length_factor
from calcs.mechanics.geometry import AxisName
from calcs.member import Doubt, End, Framing, Group, Joint, Member, Reading
from calcs.record import Record
from calcs.units import MEMBER_LENGTH, metre

_Beams = tuple[Framing, ...]
_SHORTEST_SPAN = 1.2 * metre
_SLAB, _FLANGE = 6, 3  # widths over the depth that no beam has, and no web
_SHORTEST_CLEAR = 0.6  # of lc: no beam is deep enough to take the rest


def _is_beam(beam: Framing) -> bool:
    """Not one with no size, nor one whose length is a depth typed in its place, or is in too small a unit."""
    return beam.sized and beam.length > (max(1.5 * beam.h, _SHORTEST_SPAN) if beam.h else 0)


def _sized(beams: _Beams) -> _Beams:
    return tuple(filter(_is_beam, beams))


def _of_their_kind(beams: _Beams) -> _Beams:
    def read(beam: Framing) -> Framing:
        b, h = beam.b or 0.0, beam.h or 0.0
        if beam.kind == "beam" and b > _SLAB * h:
            return replace(beam, kind="flat slab", rho=None)
        if beam.kind.endswith("slab") and h > b:
            return replace(beam, b=h, h=b, rho=None, d=None)
        return replace(beam, b=h) if beam.kind == "T-beam" and b > _FLANGE * h else beam

    return tuple(map(read, beams))


def _in_one_plane(beams: _Beams) -> _Beams:
    count = sum(beam.count for beam in beams if beam.kind.endswith("beam"))
    return beams if count <= 2 else tuple(replace(beam, count=2 * beam.count / count) for beam in beams)


class _Slip(NamedTuple):
    id: str
    question: str
    settle: str
    words: str
    mend: Callable[[_Beams], _Beams]


_SLIPS = (
    _Slip(
        "size",
        "A beam about {} has no size and takes the column's, or is too short to be a beam.",
        "Give that beam its b, h and length.",
        "With no restraint from it",
        _sized,
    ),
    _Slip(
        "kind",
        "A beam about {} is as wide as a slab or a flange, or a slab is deeper than it is wide.",
        'Give a slab kind = "flat slab" and its thickness as h, and a T-beam the width of its web.',
        "As a slab, or with a web no wider than it is deep",
        _of_their_kind,
    ),
    _Slip(
        "count",
        "More than two beams meet at a joint about {}.",
        "List only those in the plane of bending, and give a skew beam its share.",
        "With two of them",
        _in_one_plane,
    ),
)


def _with_beams(axis: AxisName, mend: Callable[[_Beams], _Beams], member: Member) -> Member:
    def mended(end: End | None) -> End | None:
        return end._replace(beams=mend(end.beams)) if isinstance(end, Joint) else end

    now = member.frames[axis]
    groups = tuple(group._replace(top=mended(group.top), bottom=mended(group.bottom)) for group in now.story.columns)
    return member.with_frame(axis, top=mended(now.top), bottom=mended(now.bottom)).with_story(axis, columns=groups)


def _beams(calculation: Calculation, frame: Slenderness) -> Iterator[Doubt]:
    given, axis = frame.given, frame.axis
    ends = [given.top, given.bottom, *(end for group in given.story.columns for end in (group.top, group.bottom))]
    for id, question, settle, words, mend in _SLIPS[:1] if calculation.member.modelled else _SLIPS:
        if any(isinstance(end, Joint) and mend(end.beams) != end.beams for end in ends):
            readings = (on_the_story_too(calculation, words, partial(_with_beams, axis, mend)),)
            title = f"The {id} of the beams, about {axis}"
            yield Doubt(f"beam_{id}_{axis}", title, question.format(axis), settle, readings, axis)


def _too_deep(calculation: Calculation, frame: Slenderness) -> Iterator[Doubt]:
    """The beams take up what lc has over lu."""
    given, axis = frame.given, frame.axis
    room = 2.5 * ((given.l_c or 0.0) - frame.l_u)

    def laid_flat(beams: _Beams) -> _Beams:
        deep = [it for it in beams if it.kind.endswith("beam") and it.b and (it.h or 0) > max(room, 3 * it.b)]
        return tuple(replace(it, b=it.h, h=it.b) if it in deep else it for it in beams)

    if room > 0 and any(
        isinstance(end, Joint) and laid_flat(end.beams) != end.beams for end in (given.top, given.bottom)
    ):
        question = f"A narrow beam about {axis} is far deeper than lc less lu."
        reading = on_the_story_too(calculation, "With its b and h exchanged", partial(_with_beams, axis, laid_flat))
        title, settle = f"The depth of the beams, about {axis}", "Give its depth as h, and check lu and lc."
        yield Doubt(f"beam_depth_{axis}", title, question, settle, (reading,), axis)


def _k_against_joints(calculation: Calculation, frame: Slenderness) -> Iterator[Doubt]:
    given, axis, basis = frame.given, frame.axis, calculation.basis
    if not (frame.psi or given.story.columns):
        return
    joints, unseen = Joints(basis, axis, common.CRACKED_SHARES["column"]), Record(keep=False)

    def is_low(k: float | None, psi: tuple[float, float] | None, sway: bool) -> bool:
        return bool(k and psi and k < CHART_READING * effective_length_factor(*psi, sway))

    def solved(group: Group) -> Group:
        if not (frame.sway and group.k_sway) or (group.top, group.bottom) == (None, None):
            return group
        top, bottom = (
            given.top if group.top is None else group.top,
            given.bottom if group.bottom is None else group.bottom,
        )
        psi = joints.psi(unseen, top, bottom, flexure_of(unseen, group.section or basis.member.section, axis).I_g)
        return group._replace(k_sway=None) if is_low(group.k_sway, psi, True) else group

    low = {"k_nonsway": is_low(given.k_nonsway, frame.psi, False), "k_sway": is_low(frame.k_sway, frame.psi, True)}
    removed = {key: None for key in low if low[key]}

    def with_solved(member: Member) -> Member:
        groups = tuple(map(solved, member.frames[axis].story.columns))
        return member.with_frame(axis, **removed).with_story(axis, columns=groups)

    if removed or any(solved(group) != group for group in given.story.columns):
        yield Doubt(
            f"given_k_{axis}",
            f"The effective length about {axis}",
            f"About {axis}, a k that is given is well under what its joints give.",
            "Remove the k or the joints, whichever is wrong.",
            (on_the_story_too(calculation, "With k from the joints", with_solved),),
            axis,
            quiet=True,
        )


def _k_exchanged(calculation: Calculation, frame: Slenderness) -> Iterator[Doubt]:
    axis, k_sway, k_nonsway = frame.axis, frame.given.k_sway, frame.k_nonsway
    if frame.sway and k_sway and k_sway < k_nonsway:
        exchanged = partial(Member.with_frame, axis=axis, k_sway=k_nonsway, k_nonsway=k_sway)
        reading = on_the_story_too(calculation, "With the two exchanged", exchanged)
        question, settle = f"About {axis}, k_nonsway is over k_sway.", "Give the greater as k_sway."
        yield Doubt(f"k_order_{axis}", f"The two values of k, about {axis}", question, settle, (reading,), axis)


def _short_length(calculation: Calculation, frame: Slenderness) -> Iterator[Doubt]:
    axis, longer = frame.axis, frame.given.l_u_slipped
    if longer and frame.l_u < 2 * frame.flexure.h:
        given, other = (calculation.basis.show(value, MEMBER_LENGTH) for value in (frame.l_u, longer))
        yield Doubt(
            f"length_unit_{axis}",
            f"The unit of lu, about {axis}",
            f"About {axis}, lu is only {given}, under twice the section's depth.",
            f'Write it as lu = "{given}" or lu = "{other}".',
            (Reading(f"With lu = {other}", lambda member: member.with_frame(axis, l_u=longer)),),
            axis,
            tuple(f'{axis}.lu = "{value}"' for value in (given, other)),
        )


def _lu_against_lc(calculation: Calculation, frame: Slenderness) -> Iterator[Doubt]:
    axis, l_c = frame.axis, frame.given.l_c
    if l_c and frame.l_u < _SHORTEST_CLEAR * l_c:
        clear, centres = (calculation.basis.show(value, MEMBER_LENGTH) for value in (frame.l_u, l_c))
        yield Doubt(
            f"clear_length_{axis}",
            f"The length about {axis}",
            f"About {axis}, lu is {clear} but lc is {centres}, as if they were of different columns.",
            "Put right the one that is wrong, or accept this if the column is braced between its joints.",
            (
                Reading("With the longer length", lambda member: member.with_frame(axis, l_u=l_c)),
                Reading("With the shorter", lambda member: member.with_frame(axis, l_c=frame.l_u)),
            ),
            axis,
        )


def doubts(calculation: Calculation) -> Iterator[Doubt]:
    for frame in calculation.frames.values():
        yield from _short_length(calculation, frame)
        yield from _beams(calculation, frame)
        if calculation.member.typed:
            yield from _lu_against_lc(calculation, frame)
        if not calculation.member.modelled:
            yield from _too_deep(calculation, frame)
            yield from _k_against_joints(calculation, frame)
            yield from _k_exchanged(calculation, frame)
