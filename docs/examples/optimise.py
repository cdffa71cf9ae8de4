"""One lamp feeds both EX and TX. Finds the weakest lamp, and its best split, for a BER of 1e-4."""

from scipy import optimize

import mediamod

TARGET_LOG10_BER = -4
PAPER = mediamod.init()
EX_AREA = PAPER["ex.length"] * PAPER["duct.width"]
TX_AREA = PAPER["tx.length"] * PAPER["duct.width"]


def log10_ber(ex_fraction: float, watts: float) -> float:
    scenario = {
        "ex.power": watts * ex_fraction / EX_AREA,
        "tx.power": watts * (1 - ex_fraction) / TX_AREA,
    }
    return float(mediamod.evaluate(scenario).log10_ber)


def best_split(watts: float) -> float:
    best = optimize.minimize_scalar(log10_ber, bounds=(0, 1), args=(watts,), method="bounded")
    return float(best.x)


def excess(watts: float) -> float:
    return log10_ber(best_split(watts), watts) - TARGET_LOG10_BER


lamp = optimize.brentq(excess, 1, 1000)
print(f"a lamp of {lamp:.0f} W, with {best_split(lamp):.0%} of its light for EX")
