"""The result of a command."""

from __future__ import annotations

import base64
import html
import io
from collections.abc import Collection
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ._client import ask
from ._errors import MediaModError, error_for
from ._server import Json

if TYPE_CHECKING:
    import pandas as pd

_DOCUMENT_MEMBERS = ("format", "version", "command", "scenario", "conditions", "result", "rows")
_NON_FINITE = ("inf", "-inf", "nan")
_SHOWN_ROWS = 10
_SHOWN_CHARACTERS = 80


@dataclass(frozen=True)
class Plot:
    """A plot, which Jupyter shows. To keep it, write its `svg` to a file as UTF-8."""

    svg: str = field(repr=False)

    def _repr_svg_(self) -> str:
        return self.svg


class Result:
    """What a command found. Read a field as `result.ber`, or as `result["flow.velocity"]`."""

    def __init__(self, answer: Json, request: Json) -> None:
        self._answer = answer
        self._request = request

    @cached_property
    def fields(self) -> dict[str, Any]:
        """The single values, by name. One that does not exist for this link is None."""
        values = self._answer["result"]
        named = {name: values[name] for name in values if name not in ("notes", "warnings")}
        return with_numbers(named, self._text_fields)

    @cached_property
    def rows(self) -> pd.DataFrame:
        """The table of a command that has one, such as the points of a sweep."""
        return _frame(self._answer.get("rows", []), self._text_fields)

    @cached_property
    def conditions(self) -> pd.DataFrame:
        """The model's conditions, each with its value and its limit."""
        return _frame(self._answer["conditions"])

    @property
    def scenario(self) -> dict[str, Any]:
        """Every key, in SI units. After `design` or `fit`, it holds the values that were found."""
        return with_numbers(self._answer["scenario"])

    @property
    def notes(self) -> list[str]:
        """What a reader must know about the numbers, and how the inputs were read."""
        of_result = self._answer["result"].get("notes")
        return [*self._answer.get("notes", []), *([of_result] if of_result else [])]

    @property
    def warnings(self) -> list[str]:
        """The warnings that the command gave."""
        return list(self._answer.get("warnings", []))

    @property
    def document(self) -> Json:
        """The JSON that the command line writes. Saved to a file, it is a scenario or a shard."""
        return {name: self._answer[name] for name in _DOCUMENT_MEMBERS if name in self._answer}

    @cached_property
    def files(self) -> dict[str, bytes]:
        """The other outputs by name, such as "message-output" of `decode`, or "figure-8.svg"."""
        attachments = self._answer.get("attachments", {})
        return {name: _content(attachment) for name, attachment in attachments.items()}

    @cached_property
    def recording(self) -> pd.DataFrame:
        """The time and signal of `stream(record=True)`, which `decode` and `fit` take as data."""
        return self._table("record")

    @cached_property
    def positions(self) -> pd.DataFrame:
        """The molecules of `simulate(positions=True)`."""
        return self._table("positions")

    @cached_property
    def plot(self) -> Plot | None:
        """The command's plot, if it has one. One that was not drawn takes a second run."""
        for name in ("map", "plot"):
            if name in self.files:
                return Plot(self.files[name].decode())
        return self._draw() if self._request["flags"].get("plot") is False else None

    def __getitem__(self, name: str) -> Any:
        return self.fields[name]

    def __contains__(self, name: object) -> bool:
        return name in self.fields

    def __getattr__(self, name: str) -> Any:
        # Pickle asks for private names before the object has its answer.
        if not name.startswith("_") and name in self.fields:
            return self.fields[name]
        raise AttributeError(f"this result has no field '{name}'", name=name, obj=self)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *filter(str.isidentifier, self.fields)]

    def __repr__(self) -> str:
        width = max(map(len, self.fields), default=0)
        lines = [f"{name:{width}}  {_shown(value)}" for name, value in self.fields.items()]
        if self._answer.get("rows"):
            lines.append(self.rows.to_string(max_rows=_SHOWN_ROWS))
        return "\n".join([f"Result of {self._answer['command']}", *lines, *self.notes])

    def _repr_html_(self) -> str:
        """Jupyter shows this. A plot is an image of its own, since two plots share their ids."""
        parts = [_image(svg) for svg in self._svgs()]
        if self.fields:
            cells = [
                f"<tr><th>{html.escape(name)}</th><td>{html.escape(_shown(value))}</td></tr>"
                for name, value in self.fields.items()
            ]
            parts.append(f"<table>{''.join(cells)}</table>")
        if self._answer.get("rows"):
            parts.append(self.rows.to_html(max_rows=_SHOWN_ROWS))
        parts.extend(f"<p>{html.escape(note)}</p>" for note in self.notes)
        return "\n".join(parts)

    @property
    def _text_fields(self) -> list[str]:
        return list(self._answer.get("text_fields", []))

    def _svgs(self) -> list[bytes]:
        try:
            plots = [self.plot.svg.encode()] if self.plot else []
        except MediaModError:
            # A sweep may have too many curves to draw. Reading `plot` then says so.
            plots = []
        return plots + [content for name, content in self.files.items() if name.endswith(".svg")]

    def _draw(self) -> Plot:
        """The result's own scenario is sent, since the scenario file may have changed by now."""
        flags = {**self._request["flags"], "plot": True, "set": None}
        answer = ask({**self._request, "scenario": self._answer["scenario"], "flags": flags})
        if "problems" in answer:
            raise error_for(answer["status"], answer["problems"])
        return Plot(answer["attachments"]["plot"]["text"])

    def _table(self, flag: str) -> pd.DataFrame:
        import pandas as pd

        if flag not in self.files:
            raise MediaModError(f"this result has no such table; ask for it with {flag}=True")
        return pd.read_csv(io.BytesIO(self.files[flag]), float_precision="round_trip")


def with_numbers(values: Json, text_fields: Collection[str] = ()) -> dict[str, Any]:
    """Turns the texts that JSON has in place of infinity and NaN back into numbers."""
    return {
        name: float(value) if value in _NON_FINITE and name not in text_fields else value
        for name, value in values.items()
    }


def _frame(rows: list[Json], text_fields: Collection[str] = ()) -> pd.DataFrame:
    import pandas as pd

    return pd.DataFrame([with_numbers(row, text_fields) for row in rows])


def _content(attachment: dict[str, str]) -> bytes:
    if "text" in attachment:
        return attachment["text"].encode()
    return base64.b64decode(attachment["base64"])


def _shown(value: object) -> str:
    text = f"{value:.5g}" if isinstance(value, float) else str(value)
    return text if len(text) <= _SHOWN_CHARACTERS else text[:_SHOWN_CHARACTERS] + "..."


def _image(svg: bytes) -> str:
    return f'<img alt="plot" src="data:image/svg+xml;base64,{base64.b64encode(svg).decode()}">'
