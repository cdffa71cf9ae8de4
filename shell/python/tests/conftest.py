from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def examples():
    return Path(__file__).parents[3] / "docs" / "examples"


@pytest.fixture(scope="session")
def link():
    """A link with a stream that is quick to solve."""
    return {"model": "physical", "system.molecules": 1e6, "modulation.interval": "20 s"}
