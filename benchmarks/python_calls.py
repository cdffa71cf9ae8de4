"""Times `mediamod.evaluate` of the paper's model, with another power in each call.

Usage: python_calls.py CALLS
Prints the seconds of the first call, which starts the server, and the mean of the others.
"""

import sys
import time

import mediamod


def seconds_for(tx_power: float) -> float:
    start = time.perf_counter()
    ber = mediamod.evaluate({"tx.power": tx_power}).ber
    seconds = time.perf_counter() - start
    assert 0 < ber < 0.5
    return seconds


calls = int(sys.argv[1])
first, *others = (seconds_for(1e5 + 1e3 * call) for call in range(1 + calls))
print(first, sum(others) / calls)
