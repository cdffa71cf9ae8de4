"""A sweep and a fit through the command line, with the rows in pandas. See docs/python.md."""

import json
import subprocess
import warnings
from pathlib import Path

import pandas as pd


class MediaModError(RuntimeError):
    """MediaMod's own message, with its exit status."""

    def __init__(self, message: str, status: int) -> None:
        super().__init__(message)
        self.status = status


def mediamod(*arguments: str | Path) -> dict:
    """Runs a command, and returns its JSON. Its warnings become Python's."""
    command = ["mediamod", *arguments, "--format", "json"]
    run = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)

    def messages(kind: str) -> list[str]:
        prefix = f"{kind}: "
        return [line.removeprefix(prefix) for line in run.stderr.splitlines() if line.startswith(prefix)]

    for warning in messages("warning"):
        warnings.warn(warning, stacklevel=2)
    if run.returncode != 0:
        raise MediaModError("\n".join(messages("error")) or run.stderr, run.returncode)
    return json.loads(run.stdout)


def main() -> None:
    examples = Path(__file__).parent

    sweep = mediamod("sweep", "--vary", "system.molecules=500,1000,2000", "--columns", "threshold,log10_ber")
    rows = pd.DataFrame(sweep["rows"])
    print(rows.drop(columns="problem").round(2).to_string(index=False))

    pulse = examples / "pulse.csv"
    fit = mediamod("fit", examples / "testbed.toml", "--data", pulse, "--adjust", "flow.velocity=0.02:1")
    fitted = pd.Series(fit["result"])
    print(f"velocity: {fitted['flow.velocity']:.3f} +- {fitted['flow.velocity_error']:.3f} m/s")

    try:
        mediamod("evaluate", "--set", "rx.gap=-1")
    except MediaModError as error:
        print(f"exit {error.status}: {error}")


if __name__ == "__main__":
    main()
