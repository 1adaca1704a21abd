"""The slenderness blocks of a .cti file, as a column file's [x] and [y]."""

from typing import Any

from calcs.codes.common import CRACKED_SHARES
from calcs.spcolumn.blocks import Blocks
from calcs.spcolumn.section import Choices, tidy

_COLUMN = "Slenderness: Column"
_LATER = 9  # values in a line of the format whose manual agrees with the flags as they are read


class Frames:
    def __init__(self, blocks: Blocks, choices: Choices, Ec: float) -> None:
        self.blocks, self.metric, self.Ec = blocks, choices.metric, Ec
        self.notes: dict[str, None] = {}
        self.doubts: dict[str, str] = {}
        self._rows = {
            axis: blocks.row(_COLUMN, 5, index)
            for index, axis in enumerate("xy" if choices.slender else "")
            if axis in choices.axes or any(row[0] > 0 for row in blocks.rows(_COLUMN)[index : index + 1])
        }
        self.axes = {axis: self._frame(axis, row) for axis, row in self._rows.items()}

    def flag_is_in_doubt(self) -> bool:
        """Not where the other reading is a job that could not have run, such as a sway frame with no k."""
        braced = {axis: frame for axis, frame in self.axes.items() if not frame["sway"]}
        for frame in braced.values():
            if "k_sway" not in frame and frame.get("top", "pinned") == frame.get("bottom", "pinned") == "pinned":
                return False
        return any(
            len(row) < _LATER or (axis in braced and (max(row[5:7]) > 1 or "k_sway" in braced[axis]))
            for axis, row in self._rows.items()
        )

    def _length(self, value: float) -> str:
        return f"{tidy(value)} {'m' if self.metric else 'ft'}"

    def _frame(self, axis: str, row: list[float]) -> dict[str, Any]:
        height, k_nonsway, k_sway, flag, typed = row[:5]
        sway, ratios = flag == 0, row[5:7] if len(row) >= 7 else [1, 1]
        frame: dict[str, Any] = {"lu": self._length(height), "sway": sway}
        # A braced frame keeps what it has of sway, for the other reading of its flag.
        may_sway = sway or len(row) < _LATER or max(ratios) > 1
        if typed:
            frame["k_nonsway"] = tidy(k_nonsway)
            may_sway = sway or ((may_sway or k_sway > 1) and 1 <= k_sway <= 100)
            frame |= {"k_sway": tidy(k_sway)} if may_sway else {}
        else:
            (top, above), (bottom, below) = (self._joint(axis, end, len(row) >= _LATER) for end in (0, 1))
            to_centres = (above + below) / 2 / (1000 if self.metric else 12)
            frame |= {"lc": self._length(height + to_centres), "top": top, "bottom": bottom}
            may_sway = sway or (may_sway and (top, bottom) != ("pinned", "pinned"))
            if any(row[8:9]):
                self.doubts[f"ends_{axis}"] = (
                    f"The .cti file's end condition about {axis} is not read. Check top and bottom in [{axis}]."
                )
        Pc_ratio, P_ratio = map(tidy, ratios)
        if sway or (may_sway and Pc_ratio >= 0.01 and P_ratio >= 1):
            frame["story"] = {"Pc_ratio": Pc_ratio, "P_ratio": P_ratio}
        return frame

    def _beam_share(self) -> dict[str, float]:
        """The job's own cracked inertias, where they raise ψ, as for a flat slab."""
        if not (self.blocks.has("SldOptFact") and self.blocks.row("SldOptFact", 1)[0] and self.blocks.has("Cracked I")):
            return {}
        beam, column = self.blocks.row("Cracked I", 2)[:2]
        if min(beam, column) <= 0:
            raise self.blocks.error("Cracked I", "A coefficient is not positive.")
        share = round(beam / CRACKED_SHARES["beam"] * CRACKED_SHARES["column"] / column, 4)
        used = "are carried as each beam's share" if share < 1 else "are not carried over: the code's are used"
        self.notes[f"Its own cracked inertias {used}."] = None
        return {"share": share} if share < 1 else {}

    def _modulus(self, Ec: float) -> dict[str, float]:
        return {"Ec": tidy(Ec)} if Ec > 0 and abs(Ec - self.Ec) > 1e-3 * self.Ec else {}

    def _joint(self, axis: str, end: int, later_format: bool) -> tuple[Any, float]:
        """With the mean depth of its beams."""
        first = 4 * "xy".index(axis) + 2 * end
        rows = [self.blocks.row("Slenderness: Beams", 7, first + side) for side in (0, 1)]
        if any(row[0] == 2 for row in rows):
            return "fixed", 0.0
        beams, rows = [], [row for row in rows if row[0] == 0 and row[1] > 0]
        for _, span, b, h, I, _, Ec, *_ in rows:
            if I > 0 and min(b, h) < 1e-3:
                b = h = (12 * I) ** 0.25
            elif I > 0 and abs(b * h**3 / 12 / I - 1) > 1e-3:
                b = 12 * I / h**3
                self.notes["A beam with its own inertia is given the width that has that inertia."] = None
            sizes = {"b": tidy(b), "h": tidy(h), "length": self._length(span)}
            beams.append(sizes | self._modulus(Ec) | self._beam_share())
        if not beams:
            return "pinned", 0.0
        joint: dict[str, Any] = {"beams": beams}
        flag, height, b, h, _, Ec = self.blocks.row(f"{_COLUMN} Above And Below", 6, end)[:6]
        later_format |= flag > 1
        if height > 0 and (flag != 0) == later_format:
            round_ = flag == 1 if later_format else not h
            size = {} if flag == 3 or not b else {"d": tidy(b)} if round_ else {"b": tidy(b), "h": tidy(h)}
            joint["column"] = {"length": self._length(height), **size} | ({} if flag == 3 else self._modulus(Ec))
        return joint, sum(row[3] for row in rows) / len(rows)
