"""The keys and rates of the physical model, as docs/physical.md defines them."""

import math
from dataclasses import dataclass
from typing import Any

import generate

AVOGADRO = 6.02214076e23
PLANCK_TIMES_LIGHT_SPEED = 6.62607015e-34 * 299792458

DEFAULTS = {
    **generate.DEFAULTS,
    "duct.shape": "rectangle",
    "flow.profile": "uniform",
    "tx.switches": "on",
    "tx.injection": None,
    "molecule.degradation_half_life": math.inf,
    "loop.reservoir": 0,
    "rx.holdup": 0,
    "rx.holdup_time": 1,
}

Scenario = dict[str, Any]


@dataclass(frozen=True)
class Rates:
    """Switching rates in 1/s: on is from state B to A, and off is from A to B."""

    on: float
    off: float


def scenario_of(row: dict[str, Any]) -> Scenario:
    """The defaults with the changes of one row of a table."""
    return {**DEFAULTS, **row["set"]}


def spontaneous_rate(s: Scenario) -> float:
    """The rate from state B to A in the dark."""
    return math.log(2) / float(s["molecule.half_life"])


def tube_area(s: Scenario) -> float:
    """The cross-section of a round tube."""
    return math.pi * float(s["duct.diameter"]) ** 2 / 4


def dark_rates(s: Scenario) -> Rates:
    """What acts everywhere: spontaneous switching, or the degradation of injected molecules."""
    if s["tx.injection"] is None:
        return Rates(on=spontaneous_rate(s), off=0)
    return Rates(on=0, off=math.log(2) / s["molecule.degradation_half_life"])


def tx_rates(s: Scenario) -> Rates:
    """What TX's light or injection adds during a pulse."""
    if s["tx.injection"] is not None:
        return Rates(on=s["tx.injection"] / (tube_area(s) * s["tx.length"]), off=0)
    return _light(s, s["tx.power"], switches_on=s["tx.switches"] == "on")


def ex_rates(s: Scenario) -> Rates:
    """What EX's light adds. It drives the opposite way to TX."""
    if s["tx.injection"] is not None:
        return Rates(on=0, off=0)
    return _light(s, s["ex.power"], switches_on=s["tx.switches"] != "on")


def _light(s: Scenario, power: float, *, switches_on: bool) -> Rates:
    transition = "molecule.switch_on" if switches_on else "molecule.switch_off"
    photon_flux = power * s[f"{transition}.wavelength"] / PLANCK_TIMES_LIGHT_SPEED
    cross_section = math.log(10) * s[f"{transition}.absorption"] / AVOGADRO
    rate = s[f"{transition}.quantum_yield"] * cross_section * photon_flux
    return Rates(on=rate, off=0) if switches_on else Rates(on=0, off=rate)
