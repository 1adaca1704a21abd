"""spColumn's .cti files, in that layout, of a published example."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import calcs
from calcs.errors import InputError
from calcs.schedule.importing import import_exports
from calcs.spcolumn.column import Job

NO_BEAM = "1,0,0,0,0,3,3122"


def options(**changes):
    at = {"design": 1, "axis": 4, "slender": 6, "shape": 9, "loads": 13, "pattern": 15, "cover": 24}
    values = [0, 0, 8, *[0] * 24]
    for name, value in ({"axis": 1, "slender": 1, "loads": 1, "pattern": 2, "cover": 1} | changes).items():
        values[at[name] - 1] = value
    return ",".join(map(str, values))


# Wang, Salmon and Pincheira's Example 13.17.3, as StructurePoint ran it about y.
WANG = {
    "spColumn Version": "7.000",
    "Column ID": "#1 exterior",
    "User Options": options(),
    "Ties": "0,1,7",
    "Investigation Reinforcement": "2,2,3,3,6,6,6,6,1.936,1.936,1.936,1.936",
    "Design Reinforcement": "4,20,0,0,3,8,0,0,1.5,0,0,0",
    "Investigation Section Dimensions": "17.000000,17.000000",
    "Design Section Dimensions": "15,15,21,21,1,1",
    "Material Properties": "3,3122.018555,2.55,0.85,0.003,80,29000,0,1,1,0.002759",
    "External Points": "5\n0,0\n20,0\n20,12\n0,12\n0,0",
    "Internal Points": "0",
    "Reinforcement Bars": "4\n1.0,3,3\n1.0,17,3\n0.44,3,9\n0.44,17,9",
    "Factored Loads": "2\n300,0,50\n300,0,50",
    "Slenderness: Column": "0,0,0,1,0,1,1,0\n10,0,0,1,0,1,1,0",
    "Slenderness: Column Above And Below": "0,12,17,17,3,3122\n1,0,0,0,3,3122",
    "Slenderness: Beams": "\n".join([NO_BEAM] * 4 + ["0,30,14,24,16128,3,3122"] + [NO_BEAM] * 3),
    "Service Loads": "1\n273,0,0,42,0,409.5,0,0,63,0" + ",0" * 15,
    "Load Combinations": "1\n1,1,0,0,0",
    "BarGroupType": "1",
    "Sustained Load Factors": "100,0,0,0,0",
}


def text_of(blocks):
    return "#spColumn Text Input (CTI) File\n" + "".join(f"[{name}]\n{body}\n" for name, body in blocks.items())


def imported(tmp_path, **changes):
    (tmp_path / "job.cti").write_text(text_of(WANG | {name.replace("_", " "): body for name, body in changes.items()}))
    return calcs.read_column(import_exports([tmp_path / "job.cti"], tmp_path / "job.toml").path)


def test_the_published_run_is_reproduced(tmp_path):
    column = imported(tmp_path)
    keys = column.to_dict()
    assert (keys["title"], keys["y"]["lc"], keys["y"]["sway"]) == ("#1 exterior", "11 ft", False)
    assert keys["section"]["bars"] == {"size": "#9", "along_b": 2, "along_h": 5}
    typed = calcs.read_column("notebooks/columns/wang-13-17-3-spcolumn.toml")
    # That file reproduces the printout. Its ψ of 999 stands for the pin.
    assert calcs.check(column).ratio == pytest.approx(calcs.check(typed).ratio, rel=1e-3)


def test_the_sway_flag_and_the_signs_are_asked_only_if_they_matter(tmp_path):
    def open_doubts(P, name, wind=0):
        (folder := tmp_path / name).mkdir()
        loads = f"1\n{P},0,0,60,60,0,0,0,0,0,0,0,0,{wind},{wind}" + ",0" * 10
        frame = {"Slenderness: Column": "0,0,0,1,0,1,1,0\n20,1,1.2,1,1,1,1,0"}
        column = imported(folder, Service_Loads=loads, Load_Combinations="1\n1,0,1,0,0", **frame)
        assert column.to_dict()["loads"]["D"]["My"] == [60, -60]
        checks = calcs.check(column).to_dict()["checks"]
        return {check["id"] for check in checks if check["state"] == "not_made"} & {"sway", "moment_signs"}

    assert open_doubts(30, "light") == set()
    assert open_doubts(300, "heavy") == {"moment_signs"}
    assert "sway" in open_doubts(300, "windy", wind=150)


def test_an_irregular_section_under_factored_loads(tmp_path):
    keys = imported(tmp_path, User_Options=options(shape=2, pattern=3, slender=0, loads=0)).to_dict()
    assert [bar["size"] for bar in keys["section"]["bars"]] == ["#9", "#9", "#6", "#6"]
    assert (keys["loads"], list(keys["doubts"])) == (
        {"U1": {"P": 300, "My": [50, 50], "sustained": 1}},
        ["moment_faces"],
    )


def test_sides_that_differ_are_placed(tmp_path):
    bars = imported(tmp_path, Investigation_Reinforcement="3,2,1,0,5,5,3,3,2,2,2,2").to_dict()["section"]["bars"]
    assert [(bar["x"], bar["y"]) for bar in bars] == [(-6, 6), (0, 6), (6, 6), (-6, -6), (6, -6), (-6.125, 0)]


def test_a_design_job_has_no_bars(tmp_path):
    choices = options(design=1).split(",")
    choices[13] = "1"
    assert imported(tmp_path, User_Options=",".join(choices)).to_dict()["section"] == {
        **{"b": 15, "h": 15, "cover": 1.5, "tie": "#3"}
    }


def test_an_edited_column_file_is_not_overwritten(tmp_path):
    imported(tmp_path)
    with (tmp_path / "job.toml").open("a") as file:
        file.write("# mine\n")
    with pytest.raises(InputError, match="left alone"):
        imported(tmp_path)


def service(**cases):
    return "1\n" + ",".join(str(value) for kind in "DLWES" for value in cases.get(kind, [0] * 5))


def keys_of(**changes):
    """Frame, Above and Beams stand for the blocks of slenderness."""
    short = {"Frame": "Column", "Above": "Column Above And Below", "Beams": "Beams"}
    short = {name: f"Slenderness: {block}" for name, block in short.items()} | {"Phi_Delta": "Phi_Delta"}
    blocks = {short.get(name, name.replace("_", " ")): body for name, body in changes.items()}
    return Job(text_of(WANG | blocks), "job.cti").keys()


def test_what_a_job_holds_about_the_axis_that_was_not_run_is_carried():
    keys = keys_of(Service_Loads=service(D=[200, 70, 0, 40, 0]), Frame="30,1,0,1,1,1,1,0\n10,0,0,1,0,1,1,0")
    assert (keys["loads"]["D"]["Mx"], keys["x"]["lu"]) == ([-70, 0], "30 ft")
    assert "x" not in keys_of()


@pytest.mark.parametrize(
    ("row", "asked"),
    [
        ("10,1,0,1,1,1,1,0", False),  # no k in sway
        ("10,1,1.5,1,1,1,1,0", True),
        ("10,0,0,1,0,1,1,0", True),
        ("10,0,0,1,0,1,1,0,0", False),  # the later format
        ("10,0,0,1,0,20,20,0,0", True),
    ],
)
def test_the_sway_flag_is_in_doubt_only_where_the_job_could_be_the_other(row, asked):
    assert ("sway" in keys_of(Frame=f"0,0,0,1,0,1,1,0\n{row}").get("doubts", {})) == asked


def test_factored_moments_in_a_sway_frame_are_magnified():
    frame = "0,0,0,1,0,1,1,0\n10,0.9,1.9,0,1,20,20,0"
    factored = keys_of(User_Options=options(loads=0), Factored_Loads="1\n300,0,50", Frame=frame)
    cases = keys_of(Service_Loads=service(D=[300, 0, 0, 0, 0], W=[0, 0, 0, 50, -50]), Frame=frame)
    ratios = [calcs.check(calcs.Column(**keys)).ratio for keys in (factored, cases | {"combinations": ["D + W"]})]
    assert ratios[0] == pytest.approx(ratios[1])


def test_sustained_shares():
    loads = service(D=[300, 0, 0, 0, 0], L=[90, 0, 0, 0, 0], W=[0, 0, 0, 50, 0])
    keys = keys_of(Service_Loads=loads, Sustained_Load_Factors="1,0.25,0.5,0,0")
    assert [load.get("sustained") for load in keys["loads"].values()] == [None, 0.25, 0.5]
    assert keys["y"]["beta_ds"] == 0.5


def test_end_moments_in_different_cases_have_their_signs_in_doubt():
    assert "moment_signs" in keys_of(Service_Loads=service(D=[200, 0, 0, 40, 0], L=[50, 0, 0, 0, 40]))["doubts"]


def test_what_raises_psi_is_carried():
    beams = "\n".join([NO_BEAM] * 4 + ["0,30,14,24,16128,3,2000"] + [NO_BEAM] * 3)
    top = keys_of(Beams=beams, Above="2,12,20,24,3,3122\n1,0,0,0,3,3122", SldOptFact="1", Cracked_I="0.175,0.7")
    beam, above = top["y"]["top"]["beams"][0], top["y"]["top"]["column"]
    assert (beam["Ec"], beam["share"], above["h"]) == (2000, 0.5, 24)


@pytest.mark.parametrize(
    ("changes", "id"),
    [
        ({"Reduction_Factors": "0.8,0.9,0.55,0.1,0"}, "own_factors"),
        ({"SldOptFact": "1", "Phi_Delta": "0.6"}, "own_factors"),
        ({"Material_Properties": "3,3122,2.0,0.85,0.003,80,29000,0,0,1,0.002"}, "own_factors"),
    ],
)
def test_what_cannot_be_carried_stays_open(changes, id):
    assert id in keys_of(**changes)["doubts"]
    assert id not in keys_of(Reduction_Factors="0.8,0.9,0.65,0.1,0", SldOptFact="1", Phi_Delta="0.75")["doubts"]


def test_a_square_cage_in_a_round_column():
    cage = {"Investigation_Reinforcement": "8,0,0,0,5,0,0,0,2,0,0,0", "Investigation_Section_Dimensions": "25,0"}
    bars = keys_of(User_Options=options(shape=1, pattern=0), **cage)["section"]["bars"]
    assert sorted(round(bar["x"] ** 2 + bar["y"] ** 2) for bar in bars) == [50] * 4 + [100] * 4


def test_a_comma_in_a_load_is_refused():
    with pytest.raises(InputError, match="comma"):
        keys_of(User_Options=options(loads=0), Factored_Loads="1\n1,200,30,0")


ODD = st.sampled_from(["0", "-1", "1", "2", "3", "1e-9", "1e14", "nan", "", "x", "9999", "\n", "[Ties]"])


@settings(derandomize=True, max_examples=150, deadline=None, database=None)
@given(st.lists(st.tuples(st.sampled_from(list(WANG)), st.integers(0, 60), ODD), max_size=4))
def test_any_file_is_read_or_refused(changes):
    blocks = dict(WANG)
    for name, at, value in changes:
        values = blocks[name].split(",")
        values[at % len(values)] = value
        blocks[name] = ",".join(values)
    try:
        assert calcs.Column(**Job(text_of(blocks), "job.cti").keys()).combinations
    except InputError as error:
        assert error.problems[0].field
