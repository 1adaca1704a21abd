"""Columns that slope, fork or are set off, and more of what a model holds against the schedule."""

import re

import pytest
from building.frames import tower
from building.table_export import model_tables
from building.text_export import e2k
from test_model_doubts import CASE, M3, P
from test_model_import import FORCES, RESULTS, TEXT, changed, column, shed, states
from test_model_import import job as job
from test_model_slips import C1, FAR_WALL, ONLY_FORCES, asked, flat, plus, with_p_delta
from test_model_slips import facts as facts

CORE = FAR_WALL.replace("20 0", "2 3").replace("26 0", "4 3")


def standing(label, foot, story, top="1"):
    return (
        f'POINT "{label}" {foot}\nLINE "{label}" COLUMN "{label}" "{top}" 1\n'
        f'LINEASSIGN "{label}" "{story}" SECTION "C350x400"\n'
    )


def sloping(*offsets):
    """The feet of the first columns are moved along X."""
    text = TEXT
    for number, (offset, (x, y)) in enumerate(zip(offsets, [(0, 0), (6, 0)], strict=False), 1):
        text = re.sub(f'.*LINEASSIGN  "C{number}"  "Attic".*\n|.*LINE  "C{number}".*\n', "", text)
        text = plus(standing(f"C{number}", f"{x + offset} {y}", "Ground", number), text)
        text = plus(f'POINTASSIGN "C{number}" "Base" RESTRAINT "UX UY UZ RX RY RZ"', text)
    return text


def test_the_beams_at_a_fork_are_shared_by_all_of_its_columns(facts):
    found = facts(plus(standing("V", "-1.5 0", "Ground")))
    below, above, branch = 1 / 4.5, 1 / 3.5, 1 / (4.5**2 + 1.5**2) ** 0.5
    shares = [found.columns["Ground", label].settings["x"]["top"]["beams"][0]["share"] for label in ("C1", "V")]
    whole = below + above + branch
    assert shares == pytest.approx([below / whole, (branch + above) / whole], abs=1e-4)


def test_a_column_that_is_set_off_has_the_joint_of_the_one_below(facts):
    text = re.sub('.*LINEASSIGN  "C1"  "Attic".*\n', "", TEXT)
    found, plumb = facts(plus(standing("U", "0.1 0", "Attic", "U"), text)), facts(TEXT)
    for axis in "xy":
        below, above = C1(found).settings[axis]["top"], found.columns["Attic", "U"].settings[axis]["bottom"]
        for joint, right in (
            (below, C1(plumb).settings[axis]["top"]),
            (above, C1(plumb, "Attic").settings[axis]["bottom"]),
        ):
            assert joint["column"] == right["column"]
            assert [float(beam["length"].split()[0]) for beam in joint["beams"]] == pytest.approx([6], abs=0.11)


def test_gravity_sways_a_story_whose_slopes_do_not_balance(job):
    results = changed(FORCES, lambda row: (row[0] == "Ground" or row[1] not in ("C1", "C2")) and row)
    said = "[loads]\n" + "".join(f"{name} = {{ sway = false }}\n" for name in ("Dead", "SDL", "Live"))

    def is_tried(text, entries=""):
        found = column(job(text, {FORCES: results[FORCES]}, entries), label="C3")
        return "Sloping columns" in str(found)

    assert is_tried(sloping(0.5))
    assert not is_tried(sloping(0.5), said)
    assert not is_tried(sloping(0.5, -0.5))


def test_a_default_k_is_tried_against_the_joints(job):
    def heavy(row):
        row[P] -= 500 * (row[CASE] == "Dead")
        row[M3] *= 3 if row[CASE] == "Wind X" else 1
        return row

    text, results = TEXT.replace("UZ RX RY RZ", "UZ"), {FORCES: changed(FORCES, heavy)[FORCES]}
    k = "x = { k_sway = 1 }\ny = { k_sway = 1 }\n"
    assert column(job(text, results))["ok"] is False
    assert states(column(job(text, results, k)))["default_k"] == "not_made"
    assert column(job(text, results, f"[[groups]]\n{k}"))["ok"]


def test_two_diaphragms_do_not_join_their_floors(facts):
    def tied(name):
        points = {"1": "D1", "a": name}
        return plus(FAR_WALL + "".join(f'POINTASSIGN "{at}" "Ground" DIAPH "{it}"\n' for at, it in points.items()))

    assert C1(facts(tied("D2"))).detached
    assert not C1(facts(tied("D1"))).detached


def test_forces_from_before_P_delta_was_set(facts):
    text = with_p_delta(Dead=1.2, SDL=1.2, Live=1)
    for method in ("None", "Iterative Based on Loads"):
        option = {"P-Delta Option Definition": ("Automation Method", [[method]])}
        assert facts(text, model_tables(shed()) | option | RESULTS).second_order == (method != "None")


def test_a_pattern_that_is_in_no_case(job):
    text = plus('LOADPATTERN "Cladding" TYPE "Super Dead"')
    assert states(column(job(text)))["missing_cases"] == "not_made"
    assert job(text, entries='skip_cases = ["Cladding"]').ok


def test_a_concrete_shape_that_was_left_with_a_steel_material(facts):
    text = plus('MATERIAL "A992" TYPE "Steel"').replace('"C350x400"  MATERIAL "C35"', '"C350x400"  MATERIAL "A992"')
    assert "A992" in C1(facts(text)).unreadable
    assert C1(facts(text.replace("D 0.4 B 0.35", "D 0.4 B 0.05"))).left_out


def test_an_envelope_in_place_of_a_sum(facts):
    text = TEXT.replace('"1.2D+1.6L"  TYPE "Linear Add"', '"1.2D+1.6L"  TYPE "Envelope"')
    assert facts(text).unread_combinations == ("1.2D+1.6L",)


def test_one_beam_of_many_with_no_modifier_leaves_the_drift_in_no_doubt(facts):
    def with_gross(*beams):
        gross = "".join(f'LINEASSIGN "B{n}" "Story1" PROPMODI33 2.86\n' for n in beams)
        return asked(C1(facts(plus(gross, e2k(tower(1, 4))).replace('"NONE"', '"ITERATIVE"')), "Story1"))

    assert "cracked_x" not in with_gross(1)
    assert "cracked_x" in with_gross(1, 2, 3, 4)


def test_a_flat_slabs_width_is_not_asked_where_walls_resist_the_sway(facts):
    assert {"slab_x", "slab_y"} & set(asked(C1(facts(plus(CORE, flat()))))) == {"slab_y"}


def test_an_import_with_P_delta_asks_for_the_drifts_of_a_story_with_walls(job):
    for walls in ("", CORE):
        job(plus(walls, with_p_delta(Dead=1.2, SDL=1.2, Live=1)), ONLY_FORCES)
        assert ("so that Q can decide" in re.sub(r"\n#: +", " ", job.path.read_text("utf-8"))) == bool(walls)
