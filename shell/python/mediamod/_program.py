"""Finds the mediamod program."""

import os
import shutil
import sys
from pathlib import Path

from ._errors import MediaModError

BUNDLED = (
    Path(__file__).parent / "bin" / ("mediamod.exe" if sys.platform == "win32" else "mediamod")
)


def find_program() -> str:
    """The program that MEDIAMOD_PROGRAM names, or else the wheel's own, or one on the path."""
    if chosen := os.environ.get("MEDIAMOD_PROGRAM"):
        return chosen
    if BUNDLED.is_file():
        return str(BUNDLED)
    if installed := shutil.which("mediamod"):
        return installed
    raise MediaModError("there is no mediamod program; install the wheel, or set MEDIAMOD_PROGRAM")
