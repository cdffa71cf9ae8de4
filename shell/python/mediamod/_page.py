"""Runs `mediamod explore`, which needs a process of its own."""

import json
import subprocess

from ._errors import MediaModError
from ._program import find_program
from ._server import Json


def serve_page(scenario: Json, port: int, opens_browser: bool) -> None:
    """Returns on an interrupt. The output goes through `print`, so that a notebook shows it."""
    command = [find_program(), "explore", "-", f"--port={port}"]
    if not opens_browser:
        command.append("--no-browser")

    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe, encoding="utf-8") as page:
        assert page.stdin and page.stdout and page.stderr
        try:
            with page.stdin:
                json.dump(scenario, page.stdin)
            print(page.stdout.readline(), end="", flush=True)
            messages = page.stderr.read().splitlines()
        except KeyboardInterrupt:
            page.terminate()
            return

    if page.returncode != 0:
        raise MediaModError(*(line.removeprefix("error: ") for line in messages))
