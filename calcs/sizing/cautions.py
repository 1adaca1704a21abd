"""What a design changes in the input that it rests on, and what the engineer should know of the choice."""

from collections.abc import Iterator

from calcs.checks.basis import basis_of
from calcs.checks.slenderness.stiffness import effective_stiffness, flexure_of
from calcs.codes import aci318
from calcs.errors import listed
from calcs.mechanics.effective_length import stiffer_k
from calcs.mechanics.geometry import AxisName
from calcs.member import AXES, Doubt, Member, Reading
from calcs.phrases import lower_first
from calcs.record import Record
from calcs.sizing.choice import Choice

STALE_SUM, STALE_K = "sum_Pc", "inherited_k"
_ANALYSIS_TOLERANCE = 0.10  # how far the members built may be from those analysed


def _sway_stiffness(member: Member, axis: AxisName) -> float:
    record = Record(keep=False)
    basis, flexure = basis_of(record, member), flexure_of(record, member.section, axis)
    return float(effective_stiffness(record, basis, flexure, 0.0, aci318.LEAST_REFINED_SHARE, sway=True))


def stale_sums(before: Member, after: Member) -> Iterator[Doubt]:
    """A ΣPc given as a number holds for the old bars. The story's other columns may be about to change too."""
    shares = {
        axis: share
        for axis, frame in before.frames.items()
        if frame.story.sum_Pc and frame.sway is not False and before.geometry.bars
        if (share := _sway_stiffness(after, axis) / _sway_stiffness(before, axis)) < 1 - 1e-9
    }

    def lowered(member: Member) -> Member:
        for axis, share in shares.items():
            member = member.with_story(axis, sum_Pc=share * (member.frames[axis].story.sum_Pc or 0.0))
        return member

    if shares:
        yield Doubt(
            STALE_SUM,
            "Stiffness of the story with the new bars",
            "ΣPc was given for stiffer bars than these.",
            "Give ΣPc for the story as it will be built, and remove section.bars.",
            (Reading("With ΣPc lowered as much as this column's stiffness", lowered),),
        )


def stale_restraint(before: Member, after: Member) -> Iterator[Doubt]:
    """A k or a ψ given as a number holds for the old size. The same beams restrain a larger column less."""
    changes: dict[AxisName, dict[str, float]] = {}
    for axis, frame in before.frames.items():
        scale = after.geometry.inertia(axis) / before.geometry.inertia(axis)
        for key in ("k_sway", "k_nonsway", "top", "bottom") if scale > 1.05 else ():
            if isinstance(value := getattr(frame, key), int | float):
                new = stiffer_k(value, key == "k_sway", scale) if key[0] == "k" else value * scale
                if new > 1.001 * value:
                    changes.setdefault(axis, {})[key] = new

    def restrained(member: Member) -> Member:
        for axis, own in changes.items():
            member = member.with_frame(axis, **own)
        return member

    if changes:
        question, settle = "k or ψ was given for a smaller section.", "Give the joints' members, or k for this size."
        reading = Reading("With ψ in proportion to the inertia", restrained)
        yield Doubt(STALE_K, "A k meant for another section", question, settle, (reading,))


def cautions(before: Member, after: Member) -> Iterator[str]:
    old, new = before.geometry, after.geometry
    if any(new.depth(axis) > (1 + _ANALYSIS_TOLERANCE + 1e-9) * old.depth(axis) for axis in AXES):
        yield "The section is over 10% larger than the one analysed. Run the frame analysis again."
    refined = "refined" in (before.options.EI, before.options.inertia) and old.bars
    if refined and abs(new.steel_area / new.area / (old.steel_area / old.area) - 1) > _ANALYSIS_TOLERANCE:
        yield "The steel ratio has moved by over 10%. Run again any frame analysis that used the refined inertia."
    if any(
        frame.sway is not False and (frame.story.Pc_ratio or frame.story.columns) for frame in before.frames.values()
    ):
        yield "ΣPc follows this design: the story's other columns must change with it, unless they state their own."


def notes_on(choice: Choice) -> Iterator[str]:
    least, recommended = choice.least, choice.recommended
    if choice.doubted:
        titles = listed(lower_first(check.title) for check in choice.doubted)
        settle = " ".join(dict.fromkeys(check.advice for check in choice.doubted))
        yield f"The steel is set by a doubt: {titles}. As the input reads, less would do. {settle}"
    if least and not recommended:
        yield (
            "No even, symmetrical cage under 4% of steel passes, so none is recommended. A larger section would allow "
            "one: give max_rho = 0.04 in [design], and step the size up."
        )
    changes = recommended.changes if recommended else {}
    if "tie" in changes:
        yield f"The recommended cage has {changes['tie']} ties, to match its bars."
    if dropped := [f"section.{key}" for key, value in changes.items() if value is None]:
        yield f"The recommended cage has its own ties: remove {' and '.join(dropped)}."
