"""The server that all calls share, which is started when it is needed."""

import atexit
import contextlib
import os
import threading

from ._errors import INTERRUPTED, MediaModError
from ._server import Json, Progress, Server

_KEEP_PARTIAL_RESULTS = {"simulate", "fit", "decode"}

# How long an interrupted command may take to hand over what it has.
_GRACE_SECONDS = 5


class _Client:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._server: Server | None = None

    def ask(self, request: Json, progress: Progress | None) -> Json:
        with self._lock:
            server = self._running_server()
            try:
                return server.ask(request, progress)
            except BaseException as failure:
                # Only the end of the process stops all work, and leaves no answer unread.
                with contextlib.closing(self):
                    is_interrupt = isinstance(failure, KeyboardInterrupt)
                    if is_interrupt and (answer := _partial_answer(server, request)):
                        return answer
                raise

    def close(self) -> None:
        server, self._server = self._server, None
        if server is not None:
            server.close()

    def _running_server(self) -> Server:
        if self._server is None or not self._server.is_running:
            self.close()
            self._server = Server()
        return self._server


def _partial_answer(server: Server, request: Json) -> Json | None:
    """What an interrupted command has computed so far, if it is of a kind that keeps its work."""
    if request["command"] not in _KEEP_PARTIAL_RESULTS:
        return None
    try:
        answer = server.cancel(_GRACE_SECONDS)
    except (TimeoutError, MediaModError):
        return None

    # The command may have finished just in time, but the interrupt must still reach the caller.
    return {**answer, "status": INTERRUPTED, "problems": answer.get("problems", ["interrupted"])}


# A forked child must not use the pipes of its parent, so each process id has its own client.
_clients: dict[int, _Client] = {}


def _own_client() -> _Client:
    return _clients.setdefault(os.getpid(), _Client())


def ask(request: Json, progress: Progress | None = None) -> Json:
    """Sends a request, and waits for its answer. Calls from several threads take turns."""
    return _own_client().ask(request, progress)


@atexit.register
def close() -> None:
    """Ends the mediamod process, which frees its memory. The next command starts a new one."""
    _own_client().close()
