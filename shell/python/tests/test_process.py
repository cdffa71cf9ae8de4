"""One process serves all calls, and never outlives its use."""

import multiprocessing
import os
import signal
import subprocess
import sys
import urllib.request
from concurrent.futures import ThreadPoolExecutor

import pytest

import mediamod
from mediamod._client import _own_client


def process():
    mediamod.evaluate()
    return _own_client()._server._process


def interrupt(_activity, _done):
    signal.raise_signal(signal.SIGINT)


def molecules_evaluated(molecules):
    return mediamod.evaluate({"system.molecules": molecules}).scenario["system.molecules"]


def test_calls_share_one_process_even_after_an_error():
    first = process()
    with pytest.raises(mediamod.BadInputError):
        mediamod.evaluate({"rx.gap": -1})

    assert process() is first


def test_an_interrupt_stops_the_work():
    busy = process()
    with pytest.raises(KeyboardInterrupt):
        mediamod.sweep(vary={"tx.power": "1:1e6:1e9"}, columns="threshold", progress=interrupt)

    assert busy.poll() is not None
    assert mediamod.evaluate().threshold == 10


def test_an_interrupted_simulation_keeps_what_it_has():
    with pytest.raises(mediamod.Interrupted) as raised:
        mediamod.simulate(method="counts", realizations=1e12, progress=interrupt)

    assert raised.value.result.partial
    assert 0 < raised.value.result.realizations < 1e12


def test_a_process_that_dies_is_an_error_and_is_replaced():
    doomed = process()
    with pytest.raises(mediamod.MediaModError, match="ended with status"):
        mediamod.simulate(method="counts", realizations=1e12, progress=lambda *_: doomed.kill())

    assert mediamod.evaluate().threshold == 10


def test_a_missing_program_is_named(monkeypatch):
    mediamod.close()
    monkeypatch.setenv("MEDIAMOD_PROGRAM", "no-such-program")
    with pytest.raises(mediamod.MediaModError, match="cannot start 'no-such-program'"):
        mediamod.evaluate()


def test_threads_and_forked_children_each_get_their_own_answers():
    numbers = list(range(1, 200))
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(molecules_evaluated, numbers)) == numbers
    with multiprocessing.Pool(2) as children:
        assert children.map(molecules_evaluated, numbers) == numbers


def test_the_process_ends_with_python():
    script = (
        "import mediamod as m; m.evaluate(); print(m._client._own_client()._server._process.pid)"
    )
    run = subprocess.run(
        [sys.executable, "-W", "error", "-c", script], capture_output=True, check=True
    )

    assert run.stderr == b""
    with pytest.raises(ProcessLookupError):
        os.kill(int(run.stdout), 0)


def test_explore_serves_its_page_until_an_interrupt():
    script = (
        "import mediamod, signal; signal.signal(signal.SIGINT, signal.default_int_handler);"
        "mediamod.explore({'tx.power': 5e5}, browser=False)"
    )
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as python:
        address = python.stdout.readline().decode().strip()
        without_proxy = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        try:
            with without_proxy.open(address) as page:
                assert b"<title>MediaMod" in page.read()
        finally:
            python.send_signal(signal.SIGINT)

    assert python.returncode == 0
