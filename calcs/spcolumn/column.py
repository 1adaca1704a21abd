"""A .cti file as the keys of a column file, with the doubts that its format leaves."""

from typing import Any

from calcs.errors import input_error, listed
from calcs.spcolumn.blocks import Blocks
from calcs.spcolumn.factors import stricter_factors
from calcs.spcolumn.frames import Frames
from calcs.spcolumn.section import Choices, section_of, tidy

_CODES = {3: "CSA A23.3-04", 4: "ACI 318-08", 5: "ACI 318-11", 6: "ACI 318-14", 7: "CSA A23.3-14", 8: "ACI 318-19"}
_CODES[9] = "CSA A23.3-19"
_OLDER = {0: ("ACI 318-02", 4), 1: ("CSA A23.3-94", 3), 2: ("ACI 318-05", 4)}
_CASES = "DLWES"
# The doubts whose other readings a check tries.
TRIED = {
    "sway": "Sources disagree on which value of a .cti file's flag means sway. Compare with spColumn's printout.",
    "moment_signs": "No source gives the sign of a .cti file's end moments. Like signs are read as double curvature.",
    "moment_faces": "No source says which face a .cti file's moments compress. They are read as compressing -y and +x.",
}


class Job:
    def __init__(self, text: str, name: str, code: str | None = None) -> None:
        self.blocks = blocks = Blocks(text, name)
        self.choices = Choices.of(blocks)
        self.notes: dict[str, None] = {}  # in order, each once
        self.code = code or self._code()

    def _code(self) -> str:
        number = self.choices.code
        if number in _OLDER:
            older, number = _OLDER[number]
            self._note(f"The job was run to {older}, which calcs lacks. It is set to {_CODES[number]}.")
        if number not in _CODES:
            raise input_error(self.blocks.name, 'Its edition is not known. Name one, as in --code "ACI 318-19".')
        return _CODES[number]

    def keys(self) -> dict[str, Any]:
        blocks, choices = self.blocks, self.choices
        fc, Ec, _, _, _, fy, Es, *others = map(tidy, blocks.row("Material Properties", 7))
        if others[1:3].count(0) or others[:1] == [1]:
            self._note("Its own stress block, strains or precast factor are not carried over: the code's are used.")
        project = {
            key: text for key, block in (("name", "Project"), ("by", "Engineer")) if (text := blocks.text(block))
        }
        loads, combinations = self._service() if choices.loads == 1 else self._factored()
        if not combinations:
            raise input_error(blocks.name, "It holds no loads. Give it factored or service loads in spColumn.")
        section, frames = section_of(blocks, choices), Frames(blocks, choices, Ec)
        self.notes |= frames.notes
        moments = {axis: [load[f"M{axis}"] for load in loads.values() if f"M{axis}" in load] for axis in "xy"}
        if unrun := [axis for axis in "xy" if axis not in choices.axes and (moments[axis] or axis in frames.axes)]:
            self._note(f"The job was run about {choices.axes} alone. What it holds about {unrun[0]} is checked too.")
        # The sustained share of the story's shear is no more than that of its most lasting case.
        lasting = max((load.get("sustained", 0) for name, load in loads.items() if name[0] in "WE"), default=0)
        stated = {"beta_ds": lasting} if lasting or choices.loads == 0 else {}
        in_doubt = {
            "sway": frames.flag_is_in_doubt(),
            "moment_signs": choices.loads == 1
            and any(found and all(map(any, zip(*found, strict=True))) for found in moments.values()),
            "moment_faces": any(moments.values()) and isinstance(section.get("bars"), list),
        }
        doubts = {name: words for name, words in TRIED.items() if in_doubt[name]} | frames.doubts
        if stricter := listed(stricter_factors(blocks, choices)):
            doubts["own_factors"] = f"The job is stricter than the code in {stricter}, and the code's are used."
        return {
            "title": blocks.text("Column ID") or blocks.name.rpartition(".")[0],
            "code": self.code,
            "units": "SI" if choices.metric else "US",
            "combinations": combinations,
            **({"project": project} if project else {}),
            "materials": {"fc": fc, "fy": fy, "Ec": Ec, "Es": Es},
            "section": section,
            "loads": loads,
            **{axis: frame | (stated if "story" in frame else {}) for axis, frame in frames.axes.items()},
            **({"doubts": doubts} if doubts else {}),
        }

    def _note(self, words: str) -> None:
        self.notes[words] = None

    def _factored(self) -> tuple[dict[str, Any], list[str]]:
        rows = self.blocks.loads("Factored Loads", 3) if self.choices.loads == 0 else []
        distinct = dict.fromkeys(tuple(row[:3]) for row in rows)
        loads = {f"U{n}": _load(P, [Mx] * 2, [My] * 2) for n, (P, Mx, My) in enumerate(distinct, 1)}
        if self.choices.slender:
            self._note(
                "Factored loads have one moment, which is taken at both ends, and in a sway frame as a sway moment. "
                "All of P is taken as sustained."
            )
        stated = {"sustained": 1} | ({"sway": True, "kind": "D"} if self.choices.slender else {})
        return {name: load | stated for name, load in loads.items()}, list(loads)

    def _sustained(self) -> list[float]:
        block = "Sustained Load Factors"
        given = self.blocks.row(block, 5) if self.blocks.has(block) else [100, 0, 0, 0, 0]
        if given[0] > 1:
            return [tidy(share / 100) for share in given]
        self._note(f"Dead load is taken as all sustained, though the job has {given[0]:g}% of it so.")
        return [1, *(tidy(share if max(given) <= 1 else share / 100) for share in given[1:])]

    def _service(self) -> tuple[dict[str, Any], list[str]]:
        rows, factors = self.blocks.loads("Service Loads", 25), self.blocks.loads("Load Combinations", 5)
        if len(rows) * len(factors) > 5000:
            message = "Its loads and combinations make more than the limit of 5,000. Split it."
            raise input_error(self.blocks.name, message)
        sustained, loads, combinations = self._sustained(), {}, []
        for number, row in enumerate(rows, 1):
            names = {}
            for index, (kind, share) in enumerate(zip(_CASES, sustained, strict=False)):
                P, Mx_top, Mx_bottom, My_top, My_bottom = row[5 * index : 5 * index + 5]
                load = _load(P, [Mx_top, -Mx_bottom], [My_top, -My_bottom])
                if load != {"P": 0}:
                    names[index] = name = f"{kind}{number if len(rows) > 1 else ''}"
                    loads[name] = load | ({} if share == (kind == "D") else {"sustained": share})
            for combination in factors:
                terms = [f"{combination[index]:+g}{name}" for index, name in names.items() if combination[index]]
                combinations.append(" ".join(terms).replace(" +", " + ").replace(" -", " - ").lstrip("+"))
        return loads, [combination for combination in dict.fromkeys(combinations) if combination]


def _load(P: float, Mx: list[float], My: list[float]) -> dict[str, Any]:
    moments = {"Mx": [tidy(-moment) for moment in Mx], "My": list(map(tidy, My))}
    return {"P": tidy(P)} | {key: ends for key, ends in moments.items() if any(ends)}
