"""Writes arrays and tables as CSV, so that the program reads and checks them as it does a file."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from ._errors import BadInputError

if TYPE_CHECKING:
    import numpy.typing as npt
    import pandas as pd

# NumPy and pandas are imported where they are used, since that takes longer than most commands.


def trace_as_csv(name: str, trace: pd.DataFrame | npt.ArrayLike) -> str:
    """Takes a pair of time and signal, an array of those two columns, a signal alone or a table."""
    import numpy as np
    import pandas as pd

    if isinstance(trace, pd.Series):
        trace = trace.to_frame("signal")
    if isinstance(trace, pd.DataFrame):
        return _frame_as_csv(trace)

    forms = "give (time, signal) of equal length, or a signal alone with sample_period"
    try:
        # A masked sample becomes NaN, which is left out with a warning.
        samples: npt.NDArray[np.float64] = np.ma.asarray(trace, dtype=float).filled(np.nan)
    except (TypeError, ValueError):
        raise BadInputError(f"{name}: this is no array of numbers; {forms}") from None

    if samples.ndim == 1:
        return _frame_as_csv(pd.DataFrame({"signal": samples}))
    if samples.ndim != 2 or 2 not in samples.shape:
        raise BadInputError(f"{name}: an array of shape {samples.shape} is no trace; {forms}")
    time, signal = samples if len(samples) == 2 else samples.T
    return _frame_as_csv(pd.DataFrame({"time": time, "signal": signal}))


def table_as_rows(table: pd.DataFrame | Iterable[Mapping[str, Any]]) -> list[dict[str, Any]]:
    import pandas as pd

    if isinstance(table, pd.DataFrame):
        names = [str(name) for name in table.columns]
        return [dict(zip(names, row, strict=True)) for row in table.itertuples(index=False)]
    if isinstance(table, Mapping):
        return table_as_rows(pd.DataFrame(table))
    return [dict(row) for row in table]


def rows_as_csv(rows: list[dict[str, Any]]) -> str:
    text = io.StringIO()
    names = dict.fromkeys(name for row in rows for name in row)
    writer = csv.DictWriter(text, list(names), lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


def _frame_as_csv(frame: pd.DataFrame) -> str:
    """An index holds the times, unless it only numbers the rows."""
    import pandas as pd

    if frame.index.name is not None or not pd.api.types.is_integer_dtype(frame.index.dtype):
        frame = frame.reset_index(names=frame.index.name or "time")

    durations = frame.select_dtypes("timedelta")
    in_seconds = {str(name): column.dt.total_seconds() for name, column in durations.items()}
    return frame.assign(**in_seconds).to_csv(index=False, na_rep="nan", lineterminator="\n")
