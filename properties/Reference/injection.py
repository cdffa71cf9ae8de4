"""Computes the values of injection.json again, and prints both. Needs NumPy and SciPy.

It uses the finite volumes of loop.py, and takes about two minutes.
"""

import json
import math
from pathlib import Path

from loop import TIME_STEP, Loop, Vector, fractions
from physical_scenario import AVOGADRO, Scenario, scenario_of, tube_area

TABLE = Path(__file__).with_name("injection.json")

# An open tube is a loop with clean liquid upstream of TX, in which no pulse returns in time.
OPEN_TUBE = {"loop.length": 2.0, "ex.length": 0.1}

# Wear needs hundreds of symbols, so its cells are longer.
WEAR_CELL_LENGTH = 1e-3  # m

# The mean state counts as settled when a symbol changes no fraction by more than this.
SETTLED = 1e-6


def one_symbol(s: Scenario, pulse: Loop, dark: Loop, state: Vector) -> tuple[Vector, float]:
    """The state after one interval, and the amount that light switched from A to B in it."""
    switched = 0.0
    for step in range(round(s["modulation.interval"] / TIME_STEP)):
        system = pulse if (step + 0.5) * TIME_STEP < s["tx.duration"] else dark
        following = system.step(state)
        switched += system.switching_off((state + following) / 2) * TIME_STEP
        state = following
    return state, switched


def switched_per_bit(s: Scenario) -> float:
    """The mean over random bits. Each bit is independent of the state before it."""
    dark = Loop(s, is_lit=False, cell_length=WEAR_CELL_LENGTH)
    lit = Loop(s, is_lit=True, cell_length=WEAR_CELL_LENGTH)
    state = dark.stationary()
    while True:
        after_0, switched_by_0 = one_symbol(s, dark, dark, state)
        after_1, switched_by_1 = one_symbol(s, lit, dark, state)
        mean = (after_0 + after_1) / 2
        if abs(mean - state).max() < SETTLED:
            return (switched_by_0 + switched_by_1) / 2
        state = mean


def wear(s: Scenario) -> dict[str, float]:
    """The two fields of bleaching."""
    density = s["system.concentration"] * AVOGADRO
    switches = density * tube_area(s) * switched_per_bit(s)
    molecules = density * (tube_area(s) * s["loop.length"] + s["loop.reservoir"])
    switches_per_second = switches / s["modulation.interval"]
    return {
        "bleaching_half_life": molecules * s["molecule.cycles"] / switches_per_second,
        "molecules_per_bit": switches * math.log(2) / s["molecule.cycles"],
    }


def main() -> None:
    """Prints each value of the table beside the new one."""
    for row in json.loads(TABLE.read_text()):
        print(row["name"])
        s = scenario_of(row)
        if "times" in row:
            closed = s if "loop.length" in s else {**s, **OPEN_TUBE}
            pairs = list(zip(row["a_fraction"], fractions(closed, row), strict=True))
        else:
            pairs = [(row[field], value) for field, value in wear(s).items()]
        for listed, computed in pairs:
            print(f"  {listed:12.5g} {computed:12.5g}")


if __name__ == "__main__":
    main()
