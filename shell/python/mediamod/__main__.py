"""The command line of the program that the wheel holds."""

import os
import signal
import subprocess
import sys

from ._program import BUNDLED


def main() -> None:
    if not BUNDLED.is_file():
        sys.exit(f"error: this copy of the package holds no program at {BUNDLED}")

    command = [str(BUNDLED), *sys.argv[1:]]
    if sys.platform == "win32":
        # Windows cannot replace a process, so this one waits, and leaves Ctrl-C to the program.
        signal.signal(signal.SIGINT, lambda *_: None)
        sys.exit(subprocess.call(command))
    os.execv(command[0], command)


if __name__ == "__main__":
    main()
