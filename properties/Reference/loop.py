"""Recomputes the values of loop.json for the scenarios in it. Needs NumPy and SciPy.

The whole loop is divided into finite volumes with central fluxes, and is stepped by the
Crank-Nicolson method. The kernel, in contrast, has a grid only around TX.
"""

import json
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.linalg import splu, spsolve

from physical_scenario import (
    Scenario,
    dark_rates,
    ex_rates,
    scenario_of,
    tube_area,
    tx_rates,
)

TABLE = Path(__file__).with_name("loop.json")
CELL_LENGTH = 0.25e-3  # m
TIME_STEP = 2e-3  # s
WRITTEN_DECIMALS = 5

Vector = NDArray[np.float64]


class Loop:
    """The system dy/dt = matrix · y + source, while TX is lit or while it is dark.

    y holds the state-A fraction of each cell from EX's entrance on, then that of the
    reservoir, and last that of the flow cell's stagnant liquid.
    """

    def __init__(self, s: Scenario, *, is_lit: bool, cell_length: float = CELL_LENGTH) -> None:
        self._cell_length = cell_length
        self._cells = round(s["loop.length"] / self._cell_length)
        self._holdup = s["rx.holdup"]
        rx_start = s["ex.length"] + s["tx.length"] + s["rx.gap"]
        in_rx = self._zone(rx_start, s["rx.length"])
        self._rx_weights = in_rx / in_rx.sum()

        in_ex = self._zone(0, s["ex.length"])
        in_pulse = self._zone(s["ex.length"], s["tx.length"]) * is_lit
        self._off_by_light = in_ex * ex_rates(s).off + in_pulse * tx_rates(s).off
        on = dark_rates(s).on + in_ex * ex_rates(s).on + in_pulse * tx_rates(s).on
        off = dark_rates(s).off + self._off_by_light
        self._source = on
        self._matrix = (self._transport(s) - sparse.diags(on + off)).tocsc()

        identity = sparse.identity(self._cells + 2, format="csc")
        self._implicit_half = splu(identity - TIME_STEP / 2 * self._matrix)

    def stationary(self) -> Vector:
        """The state that no longer changes."""
        if not self._source.any():
            return np.zeros_like(self._source)
        return np.asarray(spsolve(self._matrix, -self._source))

    def step(self, state: Vector) -> Vector:
        """The state one time step later, by way of the state at the step's middle."""
        middle = self._implicit_half.solve(state + TIME_STEP / 2 * self._source)
        return np.asarray(2 * middle - state)

    def reading(self, state: Vector) -> float:
        """The state-A fraction that RX reads."""
        flowing = self._rx_weights @ state
        return float((1 - self._holdup) * flowing + self._holdup * state[-1])

    def switching_off(self, state: Vector) -> float:
        """How fast light switches molecules from A to B, as a fraction times a velocity."""
        return float(self._off_by_light @ state) * self._cell_length

    def _zone(self, start: float, length: float) -> Vector:
        """1 for each cell of a zone, and 0 for the rest of the state."""
        inside = np.zeros(self._cells + 2)
        inside[round(start / self._cell_length) : round((start + length) / self._cell_length)] = 1
        return inside

    def _transport(self, s: Scenario) -> Any:
        """The matrix of flow, dispersion and exchange."""
        last = self._cells - 1
        reservoir = self._cells
        stagnant = self._cells + 1
        flow = s["flow.velocity"] / self._cell_length
        dispersion = (s["flow.dispersion"] + s["molecule.diffusion"]) / self._cell_length**2
        matrix = sparse.lil_matrix((self._cells + 2, self._cells + 2))

        # Across each inner face, forward · y[cell] - backward · y[cell + 1] moves on.
        forward = dispersion + flow / 2
        backward = dispersion - flow / 2
        for cell in range(last):
            matrix[cell, cell] -= forward
            matrix[cell, cell + 1] += backward
            matrix[cell + 1, cell] += forward
            matrix[cell + 1, cell + 1] -= backward

        # Only the flow crosses the tube's ends. Without a reservoir, they are joined.
        matrix[last, last] -= flow
        if s["loop.reservoir"] > 0:
            flow_rate = s["flow.velocity"] * tube_area(s)
            matrix[reservoir, last] += flow_rate / s["loop.reservoir"]
            matrix[reservoir, reservoir] -= flow_rate / s["loop.reservoir"]
            matrix[0, reservoir] += flow
        else:
            matrix[0, last] += flow

        matrix[stagnant, :] = self._rx_weights / s["rx.holdup_time"]
        matrix[stagnant, stagnant] = -1 / s["rx.holdup_time"]
        return matrix


def fractions(s: Scenario, row: dict[str, Any]) -> list[float]:
    """What RX reads at each of a row's times, which count from the first symbol."""
    dark = Loop(s, is_lit=False)
    lit = Loop(s, is_lit=True)
    starts = [i * row["interval"] for i, bit in enumerate(row["symbols"]) if bit == "1"]

    state = dark.stationary()
    readings = [dark.reading(state)]
    for step in range(round(max(row["times"]) / TIME_STEP)):
        middle = (step + 0.5) * TIME_STEP
        is_lit = any(start < middle < start + s["tx.duration"] for start in starts)
        state = (lit if is_lit else dark).step(state)
        readings.append(dark.reading(state))

    return [readings[round(time / TIME_STEP)] for time in row["times"]]


def main() -> None:
    """Rewrites the table."""
    rows = json.loads(TABLE.read_text())
    lines = []
    for row in rows:
        rounded = [round(a, WRITTEN_DECIMALS) for a in fractions(scenario_of(row), row)]
        lines.append(json.dumps({**row, "a_fraction": rounded}))
    TABLE.write_text("[\n" + ",\n".join(lines) + "\n]\n")


if __name__ == "__main__":
    main()
