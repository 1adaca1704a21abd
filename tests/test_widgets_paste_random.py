"""Seeded tables, pasted into the form and checked as a schedule."""

import random

import pytest
from schedules import BASE, HEAD, rows, write_schedule

import calcs
from calcs.widgets.entries import Entries
from calcs.widgets.paste import pasted

SEVERITY = {True: 0, None: 1, False: 2}
NAMES = {True: ["1.4D", "DCon1", "1.2D+1.6L", "-1.4X+1.2D", "Comb7", "U2"], False: ["Dead", "Live", "Wind", "EQX"]}
FRAME = {"lu": "16 ft", "sway": False}


def _case(draw, name, column, count, scale, sort):
    """An export's rows, with the column's own weight, rounding, and at times a load between the ends."""
    at = [step / (count - 1) for step in range(count)]
    P, bow = scale * draw.uniform(100, 330), draw.choice([0, 0, 0, 30]) * scale * (count > 2)
    ends = [[scale * draw.uniform(-most, most) for _ in "ab"] for most in (70, draw.choice([0, 30]))]
    Mx, My = (
        [a + (b - a) * z + 4 * more * z * (1 - z) for z in at] for (a, b), more in zip(ends, (bow, 0), strict=True)
    )
    V = [(ends[0][1] - ends[0][0] + 4 * bow * (1 - 2 * z)) / 16 for z in at]
    forces = [[P * (1 - 0.04 * z) for z in at], Mx, My, V]

    def made(step, change):
        P, Mx, My, V = ([round(change(value), 3) for value in values] for values in forces)
        return rows(name, P, Mx, My, column, step=step, V=V)

    if sort == "spectrum":
        return [[*row[:5], *map(abs, row[5:9]), ""] for row in made("Max", abs)]
    if sort == "envelope":
        both = zip(made("", lambda value: value), made("", lambda value: 0.5 * value - 9), strict=True)
        return [
            [*one[:3], step, one[4], *map(pick, one[5:9], other[5:9]), ""]
            for one, other in both
            for step, pick in (("Max", max), ("Min", min))
        ]
    return made("", lambda value: value)


def _table(draw, factored):
    names = draw.sample(NAMES[True], 3) if factored else NAMES[False][: draw.randint(2, 4)]
    sorts = {name: draw.choice(["", "", "envelope"]) if factored else "spectrum" * (name == "EQX") for name in names}
    scales = {name: 1 if factored else {"Dead": 0.6, "Live": 0.3}.get(name, 0.2) for name in names}
    count = draw.choice([2, 3, 5])
    table = [row for c in ("C1", "C2") for n in names for row in _case(draw, n, c, count, scales[n], sorts[n])]
    if draw.random() < 0.7:
        return [*HEAD, *draw.sample(table, len(table))]
    ends = {station: [row for row in table if row[4] == station] for station in (0, 192)}
    plain = [[*top[:4], abs(top[5]), top[7], bottom[7]] for bottom, top in zip(*ends.values(), strict=True)]
    return [["Story", "Column", "Case", "Step Type", "P (kip)", "Mx top (kip-ft)", "Mx bottom (kip-ft)"], *plain]


@pytest.mark.parametrize("seed", range(20))
def test_a_pasted_table_has_the_ratios_of_a_schedule_and_no_milder_verdict(tmp_path, seed):
    draw = random.Random(seed)
    factored, share, units = draw.random() < 0.6, draw.choice([1, 0.6]), draw.choice(["US", "SI"])
    text = "\n".join("\t".join(map(str, line)) for line in _table(draw, factored))
    section = BASE["section"] | {"b": "16 in", "h": "16 in", "cover": "1.5 in"}
    common = {"units": units, "section": section, "materials": {"fc": "4 ksi", "fy": "60 ksi"}, "x": FRAME, "y": FRAME}
    common["combinations"] = ["ASCE 7-16"]
    how = {"sustained": share, "combinations": None} if factored else {}
    schedule = calcs.check_schedule(write_schedule(tmp_path, text, **common | how))
    for column in ("C1", "C2"):
        reply = pasted(Entries(BASE | common), text, member=f"S1/{column}", sustained=share)
        tree = reply["change"]
        if factored:  # as the browser does
            tree["combinations"] = [row["name"] for row in tree["loads"]]
        found, expected = calcs.check(Entries(tree).column()), schedule["S1", column]
        assert SEVERITY[found.ok] >= SEVERITY[expected.ok]
        ratios, wanted = (
            {check["id"]: check["ratio"] for check in result.to_dict()["checks"] if check["ratio"] is not None}
            for result in (found, expected)
        )
        if "may be dead load alone" in reply["say"]:  # the schedule tries that reading, and the form takes it
            assert (found.ratio or 9) >= (expected.ratio or 9) * (1 - 1e-5)
        else:
            assert ratios == pytest.approx(wanted, rel=1e-4) and found.ok == expected.ok
