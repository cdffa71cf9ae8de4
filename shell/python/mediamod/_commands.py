"""One function for each command. `mediamod COMMAND --help` gives the default of each flag."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Mapping
from typing import Any, Literal

from ._client import ask
from ._errors import MediaModWarning, error_for
from ._page import serve_page
from ._request import (
    Bounds,
    Keys,
    PathLike,
    Quantity,
    Request,
    Scenario,
    Symbols,
    Table,
    Trace,
    Values,
    joined,
)
from ._result import Result, with_numbers
from ._server import Json, Progress

Detector = Literal["threshold", "sequence", "adaptive"]

# A warning names the line that called the command, which is so many frames up from it.
_CALLER_OF_COMMAND = 3


def init(scenario: Scenario = None, *, set: Keys | None = None) -> dict[str, Any]:
    """Every key of a scenario, in SI units."""
    request = Request("init")
    request.add_scenario(scenario, set)
    return with_numbers(_keys(_answer(request)))


def check(
    scenario: Scenario = None,
    *,
    set: Keys | None = None,
    allow_violations: bool = False,
) -> Result:
    """The model's conditions and their margins, as rows."""
    request = Request("check", allow_violations=allow_violations)
    request.add_scenario(scenario, set)
    return Result(_answer(request), request.line)


def evaluate(
    scenario: Scenario = None,
    *,
    set: Keys | None = None,
    allow_violations: bool = False,
    plot: bool = False,
) -> Result:
    """Every stage of a link, its `threshold` and its bit error rate `ber`.

    `set` changes keys of the scenario. The plot is drawn when it is first shown, or with
    `plot=True` at once.
    """
    request = Request("evaluate", allow_violations=allow_violations, plot=plot)
    request.add_scenario(scenario, set)
    return Result(_answer(request), request.line)


def simulate(
    scenario: Scenario = None,
    *,
    method: Literal["jump", "stepped", "counts"] | None = None,
    realizations: float | None = None,
    time_step: Quantity | None = None,
    seed: int | None = None,
    shard: tuple[int, int] | None = None,
    positions: bool = False,
    threads: int | None = None,
    set: Keys | None = None,
    allow_violations: bool = False,
    plot: bool = True,
    progress: Progress | None = None,
) -> Result:
    """Checks the model with particles, or with a Monte Carlo of counts.

    `shard=(i, n)` runs part i, from 0, of n, for `merge`.
    """
    request = Request(
        "simulate",
        method=method,
        realizations=realizations,
        time_step=time_step,
        seed=seed,
        shard=None if shard is None else joined(shard, "/"),
        positions=positions,
        threads=threads,
        allow_violations=allow_violations,
        plot=plot,
    )
    request.add_scenario(scenario, set)
    return Result(_answer(request, progress), request.line)


def merge(shards: Iterable[Result | PathLike] | PathLike, *, plot: bool = True) -> Result:
    """Joins the shards of a simulation, given as results or as paths, which may hold * and ?."""
    request = Request("merge", plot=plot)
    request.add_shards([shards] if isinstance(shards, str | os.PathLike) else shards)
    return Result(_answer(request), request.line)


def sweep(
    scenario: Scenario = None,
    *,
    vary: Mapping[str, Values] | None = None,
    cases: Table | None = None,
    columns: str | Iterable[str] | None = None,
    threads: int | None = None,
    set: Keys | None = None,
    allow_violations: bool = False,
    plot: bool = False,
    map: bool = False,
    progress: Progress | None = None,
) -> Result:
    """A row for each point of a grid, or for each row of `cases`.

    `vary` gives each key its values, or a range such as "1e4:1e7:31:log". The last key runs
    fastest. An invalid point keeps its row, and the column `problem` says why. With `map=True`,
    the plot is a map of the BER over two keys.
    """
    request = Request(
        "sweep",
        vary=[f"{key}={joined(values, ',')}" for key, values in (vary or {}).items()],
        columns=None if columns is None else joined(columns, ","),
        threads=threads,
        allow_violations=allow_violations,
        plot=plot,
        map=map,
    )
    request.add_scenario(scenario, set)
    request.add_table("cases", cases)
    return Result(_answer(request, progress), request.line)


def response(
    scenario: Scenario = None,
    *,
    times: str | None = None,
    set: Keys | None = None,
    allow_violations: bool = False,
    plot: bool = False,
) -> Result:
    """The mean signal of each symbol, over `times` such as "30s:50s:201"."""
    request = Request("response", times=times, allow_violations=allow_violations, plot=plot)
    request.add_scenario(scenario, set)
    return Result(_answer(request), request.line)


def design(
    scenario: Scenario = None,
    *,
    adjust: Bounds,
    target_ber: float | None = None,
    seek: Literal["least", "most"] | None = None,
    detector: Detector | None = None,
    sample_period: Quantity | None = None,
    seed: int | None = None,
    set: Keys | None = None,
    allow_violations: bool = False,
) -> Result:
    """The best values of up to four keys, each between the two ends that `adjust` gives it.

    With `target_ber`, the first key is pushed as far as that allows, in the direction of `seek`.
    """
    request = Request(
        "design",
        target_ber=target_ber,
        seek=seek,
        detector=detector,
        sample_period=sample_period,
        seed=seed,
        allow_violations=allow_violations,
    )
    request.add_scenario(scenario, set)
    request.add_bounds("adjust", adjust)
    return Result(_answer(request), request.line)


def figures() -> Result:
    """The paper's Figs. 5 to 9. The result's `files` hold each as SVG and CSV, and index.html."""
    request = Request("figures")
    return Result(_answer(request), request.line)


def stream(
    scenario: Scenario = None,
    *,
    symbols: float | None = None,
    send: Symbols | None = None,
    text: str | None = None,
    detector: Detector | None = None,
    seed: int | None = None,
    record: bool = False,
    sample_period: Quantity | None = None,
    set: Keys | None = None,
    allow_violations: bool = False,
    plot: bool = True,
) -> Result:
    """Sends a number of random `symbols`, the given ones of `send` or a `text`, and reads them.

    With `record=True` and a `sample_period`, the result has the detector's `recording`.
    """
    request = Request(
        "stream",
        symbols=symbols,
        text=text,
        detector=detector,
        seed=seed,
        record=record,
        sample_period=sample_period,
        allow_violations=allow_violations,
        plot=plot,
    )
    request.add_scenario(scenario, set)
    request.add_symbols("send", send)
    return Result(_answer(request), request.line)


def fit(
    scenario: Scenario = None,
    *,
    data: Trace | None = None,
    traces: Table | None = None,
    send: Symbols | None = None,
    adjust: Bounds | None = None,
    adjust_each: Bounds | None = None,
    until: Quantity | None = None,
    sheet: str | None = None,
    run: int | None = None,
    time_column: str | int | None = None,
    signal_column: str | int | None = None,
    time_unit: str | None = None,
    sample_period: Quantity | None = None,
    set: Keys | None = None,
    allow_violations: bool = False,
    plot: bool = True,
    progress: Progress | None = None,
) -> Result:
    """Fits the keys of `adjust`, each between its two ends, to measured pulses.

    `data` is one trace: a path, a pair of arrays (time, signal), or a DataFrame. `traces` is a
    table of several, whose column "file" holds the traces, and whose other columns are keys.
    """
    request = Request(
        "fit",
        until=until,
        sheet=sheet,
        run=run,
        time_column=time_column,
        signal_column=signal_column,
        time_unit=time_unit,
        sample_period=sample_period,
        allow_violations=allow_violations,
        plot=plot,
    )
    request.add_scenario(scenario, set)
    request.add_trace("data", data)
    request.add_table("traces", traces)
    request.add_symbols("send", send)
    request.add_bounds("adjust", adjust)
    request.add_bounds("adjust-each", adjust_each)
    return Result(_answer(request, progress), request.line)


def encode(
    scenario: Scenario = None,
    *,
    text: str | None = None,
    message: bytes | os.PathLike[str] | None = None,
    set: Keys | None = None,
    allow_violations: bool = False,
) -> Result:
    """Turns a `text`, or the bytes or file of `message`, into `symbols` and a lamp's schedule."""
    request = Request("encode", text=text, allow_violations=allow_violations)
    request.add_scenario(scenario, set)
    request.add_bytes("message", message)
    return Result(_answer(request), request.line)


def decode(
    data: Trace,
    *,
    interval: Quantity,
    levels: int | None = None,
    pilot: Symbols | None = None,
    symbols: int | None = None,
    sent: Symbols | None = None,
    follow: bool = False,
    sheet: str | None = None,
    run: int | None = None,
    time_column: str | int | None = None,
    signal_column: str | int | None = None,
    time_unit: str | None = None,
    sample_period: Quantity | None = None,
    plot: bool = True,
) -> Result:
    """Reads the message in a recording, or its symbols after a known `pilot`.

    A message's bytes are in `files["message-output"]`. With `follow=True`, a pipe is read until it
    ends, and a growing file until an interrupt. There is then no plot.
    """
    request = Request(
        "decode",
        interval=interval,
        levels=levels,
        symbols=symbols,
        follow=follow,
        message_output=pilot is None,
        sheet=sheet,
        run=run,
        time_column=time_column,
        signal_column=signal_column,
        time_unit=time_unit,
        sample_period=sample_period,
        plot=None if follow else plot,
    )
    request.add_trace("data", data)
    request.add_symbols("pilot", pilot)
    request.add_symbols("sent", sent)
    return Result(_answer(request), request.line)


def explore(
    scenario: Scenario = None, *, port: int = 0, browser: bool = True, set: Keys | None = None
) -> None:
    """Serves the page that follows a link's sliders, and prints its address, until an interrupt."""
    request = Request("init")
    request.add_scenario(scenario, set)
    serve_page(_keys(_answer(request)), port, browser)


def _keys(answer: Json) -> Json:
    """The scenario in an answer of `init`."""
    return {key: answer[key] for key in answer if key not in ("id", "warnings")}


def _answer(request: Request, progress: Progress | None = None) -> Json:
    """Sends a request. Its warnings become Python's, and its problems an exception."""
    answer = ask(request.line, progress)
    for warning in answer.get("warnings", []):
        warnings.warn(warning, MediaModWarning, stacklevel=_CALLER_OF_COMMAND)

    if "problems" in answer:
        error = error_for(answer["status"], answer["problems"])
        error.result = Result(answer, request.line) if "result" in answer else None
        raise error
    return answer
