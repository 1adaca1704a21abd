"""The named sets of load combinations."""

from collections.abc import Iterator, Mapping
from itertools import product
from typing import NamedTuple

from calcs.equation import Provision

LATERAL_KINDS = ("W", "E")
TRANSIENT_KINDS = ("L", "Lr", "S", "R")
BOTH_DIRECTIONS = {"W": (0.75, 0.75), "E": (1.0, 0.3)}  # the shares of a case, and of one at right angles to it
EARTH_FACTORS = {"ASCE": 1.6, "NBCC": 1.5}  # on lateral earth pressure that adds to the other loads
SERVICE_FACTOR = 1.4  # on loads that are not told apart: between those on dead and live load
Factors = dict[str, float]


class Rule(NamedTuple):
    """Dead load, with one of the `principal` loads, and with one or none of each group of `companions`."""

    dead: float
    principal: Factors
    companions: tuple[Factors, ...] = ()
    vertical_seismic: float = 0.0  # added to the dead load's factor for each unit of SDS


def _asce(live: float, wind: float = 1.0, snow: tuple[float, float, float] = (0.5, 1.6, 0.2)) -> list[Rule]:
    roof = {"Lr": 0.5, "S": snow[0], "R": 0.5}
    return [
        Rule(1.4, {}),
        Rule(1.2, {"L": 1.6}, (roof,)),
        Rule(1.2, {"Lr": 1.6, "S": snow[1], "R": 1.6}, ({"L": live, "W": wind / 2},)),
        Rule(1.2, {"W": wind}, ({"L": live}, roof)),
        Rule(1.2, {"E": 1.0}, ({"L": live}, {"S": snow[2]}), 0.2),
        Rule(0.9, {"W": wind}),
        Rule(0.9, {"E": 1.0}, (), -0.2),
    ]


def _nbcc(companion: float) -> list[Rule]:
    cases = (
        ({"L": 1.5}, {"S": companion, "W": 0.4}),
        ({"S": 1.5}, {"L": companion, "W": 0.4}),
        ({"W": 1.4}, {"L": 0.5, "S": 0.5}),
    )
    return [
        Rule(1.4, {}),
        *(Rule(dead, principal, (others,)) for principal, others in cases for dead in (1.25, 0.9)),
        Rule(1.0, {"E": 1.0}, ({"L": 0.5}, {"S": 0.25})),
    ]


def load_sets(light_live_load: bool = False) -> dict[str, list[Rule]]:
    live = 0.5 if light_live_load else 1.0
    return {
        "ASCE 7-05": _asce(live, wind=1.6),
        "ASCE 7-10": _asce(live),
        "ASCE 7-16": _asce(live),
        "ASCE 7-22": _asce(live, snow=(0.3, 1.0, 0.15)),
        "NBCC 2005": _nbcc(0.5),
        "NBCC 2010": _nbcc(0.5),
        "NBCC 2015": _nbcc(1.0),
        "NBCC 2020": _nbcc(1.0),
    }


UNCONFIRMED_SETS = {
    "NBCC 2010": Provision("Companion factors of 0.5 on L and S in NBCC 2010", ("aci08", "aci14", "csa04")),
}


def kinds_in(rules: list[Rule]) -> list[str]:
    named = (kind for rule in rules for group in (rule.principal, *rule.companions) for kind in group)
    return list(dict.fromkeys(["D", *named]))


def expand(rules: list[Rule], kinds: Mapping[str, str | None], S_DS: float) -> Iterator[Factors]:
    """The factor on each case, for each combination. A rule whose principal load is absent gives none."""

    def choices(group: Factors) -> list[Factors]:
        found: list[Factors] = []
        for kind, factor in group.items():
            cases = [case for case in kinds if kinds[case] == kind]
            if kind in LATERAL_KINDS:
                found += [{case: sign * factor} for case in cases for sign in (1, -1)]
            elif cases:
                found.append(dict.fromkeys(cases, factor))
        return found

    for rule in rules:
        dead = choices({"D": round(rule.dead + rule.vertical_seismic * S_DS, 10)}) or [{}]
        principal = choices(rule.principal) if rule.principal else [{}]
        for parts in product(dead, principal, *([*choices(group), {}] for group in rule.companions)):
            if factors := {case: factor for part in parts for case, factor in part.items()}:
                yield factors
