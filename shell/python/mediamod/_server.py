"""One `mediamod serve` process."""

import contextlib
import json
import os
import queue
import subprocess
import threading
import time
from collections.abc import Callable
from typing import IO, Any, Literal

from ._errors import MediaModError
from ._program import find_program

Json = dict[str, Any]
Progress = Callable[[str, float], object]
"""Takes the current activity, such as "fitting", and the fraction of it that is done."""

_Source = Literal["output", "error"]

_CHUNK_BYTES = 1 << 16

# On Windows, a wait without a timeout cannot be interrupted.
_POLLING_SECONDS = 0.1


class Server:
    """Sends one request at a time. Threads read the process's output, so no wait blocks Ctrl-C."""

    def __init__(self) -> None:
        program = find_program()
        pipe = subprocess.PIPE
        try:
            # A buffer's lock would stay held for ever in a forked child, so there are no buffers.
            self._process = subprocess.Popen(
                [program, "serve"], stdin=pipe, stdout=pipe, stderr=pipe, bufsize=0
            )
        except OSError as failure:
            raise MediaModError(f"cannot start '{program}': {failure.strerror}") from None

        self._latest_id = 0
        self._lines: queue.SimpleQueue[tuple[_Source, bytes | None]] = queue.SimpleQueue()
        pipes = {"output": self._process.stdout, "error": self._process.stderr}
        for source_and_pipe in pipes.items():
            threading.Thread(target=self._read, args=source_and_pipe, daemon=True).start()

    @property
    def is_running(self) -> bool:
        return self._process.poll() is None

    def ask(self, request: Json, progress: Progress | None) -> Json:
        self._latest_id += 1
        self._send({"id": self._latest_id, **request, "progress": progress is not None})
        return self._await_answer(progress, deadline=float("inf"))

    def cancel(self, seconds: float) -> Json:
        """Stops the latest request, and returns its answer. Raises TimeoutError if that is late."""
        self._send({"cancel": self._latest_id})
        return self._await_answer(progress=None, deadline=time.monotonic() + seconds)

    def close(self) -> None:
        """Ends the process at once. That is safe, since it writes no files."""
        with contextlib.suppress(OSError):
            self._process.kill()
        self._process.wait()
        if self._process.stdin is not None:
            self._process.stdin.close()

    def _send(self, request: Json) -> None:
        unsent = memoryview(json.dumps(request).encode() + b"\n")

        # If the process has ended, the wait for the answer finds out why.
        with contextlib.suppress(OSError):
            while unsent and self._process.stdin is not None:
                unsent = unsent[self._process.stdin.write(unsent) :]

    def _await_answer(self, progress: Progress | None, deadline: float) -> Json:
        open_pipes = {"output", "error"}
        last_words: list[str] = []
        while open_pipes:
            source, line = self._next_line(deadline)
            if line is None:
                open_pipes.remove(source)
            elif source == "output":
                answer: Json = json.loads(line)
                return answer
            elif not line.startswith(b"{"):
                last_words.append(line.decode(errors="replace"))
            elif progress is not None and (step := json.loads(line))["id"] == self._latest_id:
                progress(step["activity"], step["done"])

        status = self._process.wait()
        raise MediaModError(f"the mediamod process ended with status {status}", *last_words)

    def _next_line(self, deadline: float) -> tuple[_Source, bytes | None]:
        while time.monotonic() < deadline:
            with contextlib.suppress(queue.Empty):
                return self._lines.get(timeout=_POLLING_SECONDS)
        raise TimeoutError

    def _read(self, source: _Source, pipe: IO[bytes]) -> None:
        """Queues each whole line of a pipe, and then None for its end."""
        pieces: list[bytes] = []
        with pipe:
            while chunk := os.read(pipe.fileno(), _CHUNK_BYTES):
                *line_ends, rest = chunk.split(b"\n")
                for line_end in line_ends:
                    self._lines.put((source, b"".join([*pieces, line_end])))
                    pieces = []
                pieces.append(rest)
        self._lines.put((source, None))
