"""Runs the prototype receiver: RECORDING.csv INTERVAL PILOT SYMBOLS. Prints its CPU seconds, then its decisions."""

import sys
import time

import numpy as np
from receiver import decode

path, interval, pilot, symbols = sys.argv[1:]
times, signal = np.loadtxt(path, delimiter=",", skiprows=1, unpack=True)

start = time.process_time()
decisions = decode(times, signal, float(interval), 2, [int(digit) for digit in pilot], int(symbols))
print(time.process_time() - start)
print("".join(str(decision) for decision in decisions))
