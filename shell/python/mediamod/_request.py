"""Turns Python's values into a request of `mediamod serve`."""

from __future__ import annotations

import base64
import math
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, SupportsFloat, TypeAlias

from ._errors import BadInputError
from ._result import Result
from ._server import Json
from ._tables import rows_as_csv, table_as_rows, trace_as_csv

if TYPE_CHECKING:
    import numpy.typing as npt
    import pandas as pd

PathLike: TypeAlias = str | os.PathLike[str]
Quantity: TypeAlias = SupportsFloat | str
Keys: TypeAlias = Mapping[str, Any]
Scenario: TypeAlias = Keys | PathLike | Result | None
Bounds: TypeAlias = Mapping[str, str | Iterable[Quantity]]
Values: TypeAlias = str | Iterable[Quantity]
Symbols: TypeAlias = PathLike | Iterable[int]
Table: TypeAlias = "PathLike | pd.DataFrame | Iterable[Keys]"
Trace: TypeAlias = "PathLike | pd.DataFrame | npt.ArrayLike"


class Request:
    """Collects a command's arguments. Each method takes None for an argument that is not given."""

    def __init__(self, command: str, **flags: object) -> None:
        """Takes the flags that need no conversion, with underscores in place of their hyphens."""
        self._flags = {name.replace("_", "-"): _plain(value) for name, value in flags.items()}
        self._files: dict[str, Json] = {}
        self.line: Json = {"command": command, "flags": self._flags, "files": self._files}

    def add_scenario(self, scenario: Scenario, changes: Keys | None) -> None:
        self.line["scenario"] = _path_or_object(scenario)
        self._flags["set"] = [f"{key}={_text(value)}" for key, value in (changes or {}).items()]

    def add_shards(self, shards: Iterable[Result | PathLike]) -> None:
        self.line["shards"] = [_path_or_object(shard) for shard in shards]

    def add_bounds(self, flag: str, bounds: Bounds | None) -> None:
        self._flags[flag] = [f"{key}={joined(ends, ':')}" for key, ends in (bounds or {}).items()]

    def add_symbols(self, flag: str, symbols: Symbols | None) -> None:
        if isinstance(symbols, str):
            names_file = not symbols.isdigit() and os.path.exists(symbols)  # noqa: PTH110
            self._flags[flag] = _absolute(symbols) if names_file else symbols
        elif isinstance(symbols, os.PathLike):
            self._flags[flag] = _absolute(symbols)
        elif symbols is not None:
            self._flags[flag] = self._attach(flag, "".join(map(_digit, symbols)))

    def add_trace(self, flag: str, trace: Trace | None) -> None:
        if trace is not None:
            self._flags[flag] = self._name_of_trace(flag, trace)

    def add_table(self, flag: str, table: Table | None) -> None:
        """A cell of the column "file" may be any trace, as well as a path."""
        if isinstance(table, str | os.PathLike):
            self._flags[flag] = _absolute(table)
        elif table is not None:
            rows = table_as_rows(table)
            for number, row in enumerate(rows, start=1):
                if "file" in row:
                    row["file"] = self._name_of_trace(f"trace {number}", row["file"])
            self._flags[flag] = self._attach(flag, rows_as_csv(rows))

    def add_bytes(self, flag: str, content: bytes | os.PathLike[str] | None) -> None:
        if isinstance(content, str | os.PathLike):
            self._flags[flag] = _absolute(content)
        elif content is not None:
            self._files[flag] = {"base64": base64.b64encode(content).decode()}
            self._flags[flag] = flag

    def _name_of_trace(self, name: str, trace: Trace) -> str:
        if isinstance(trace, str | os.PathLike):
            return _absolute(trace)
        return self._attach(name, trace_as_csv(name, trace))

    def _attach(self, name: str, text: str) -> str:
        self._files[name] = {"text": text}
        return name


def joined(values: Values, separator: str) -> str:
    """A text is taken as it is, since it has the form of the command line already."""
    if isinstance(values, str) or not isinstance(values, Iterable):
        return _text(values)
    return separator.join(map(_text, values))


def _path_or_object(source: Scenario) -> object:
    if isinstance(source, str | os.PathLike):
        return _absolute(source)
    if isinstance(source, Result):
        return {name: value for name, value in source.document.items() if name != "rows"}
    return _plain(source)


def _absolute(path: PathLike) -> str:
    """The server keeps the working folder in which it was started."""
    return str(Path(path).expanduser().absolute())


def _digit(symbol: int) -> str:
    if symbol not in range(10):
        raise BadInputError(f"{symbol!r} is no symbol; symbols are whole numbers from 0 up to 7")
    return str(int(symbol))


def _text(value: object) -> str:
    return "none" if value is None else str(_plain(value))


def _plain(value: Any) -> object:
    """The value in JSON's types. JSON has no infinity, so MediaMod reads it from a text."""
    if getattr(value, "size", None) == 1:
        value = value.item()
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_plain(item) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        return str(value)
    return value if isinstance(value, str | int | float | None) else str(value)
