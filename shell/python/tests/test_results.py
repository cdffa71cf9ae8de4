"""Results, problems and warnings behave as Python's own do."""

import math
import pickle

import numpy as np
import pytest

import mediamod


def test_fields_have_names():
    result = mediamod.evaluate()

    assert result.threshold == result["threshold"] == result.fields["threshold"] == 10
    assert "ber" in dir(result)
    assert "1.3364e-05" in repr(result)
    assert pickle.loads(pickle.dumps(result)).ber == result.ber
    with pytest.raises(AttributeError, match="no field 'bre'"):
        _ = result.bre


def test_infinity_is_a_number_but_a_text_stays_a_text(link):
    stable = mediamod.check({"molecule.half_life": math.inf})

    assert stable.rows["value"].max() == math.inf
    assert mediamod.stream(link, text="inf").received == "inf"


def test_a_plot_shows_the_scenario_as_it_was_evaluated(tmp_path):
    path = tmp_path / "link.toml"
    path.write_text("system.molecules = 5000")
    result = mediamod.evaluate(path)
    expected = mediamod.evaluate(path, plot=True).plot
    path.write_text("system.molecules = 10")

    assert result.plot == expected != mediamod.evaluate(path).plot
    assert "<svg" in result.plot._repr_svg_()


def test_jupyter_shows_a_users_text_as_text(link):
    page = mediamod.stream(link, text="<b>")._repr_html_()

    assert "<img" in page
    assert "&lt;b&gt;" in page
    assert "<b>" not in page


def test_a_sweep_with_too_many_curves_still_shows_its_rows():
    result = mediamod.sweep(vary={"tx.power": [1e5, 1e6], "rx.gap": "0.1:0.3:50"})

    assert "<table" in result._repr_html_()
    with pytest.raises(mediamod.BadInputError, match="curves"):
        _ = result.plot


def test_every_bad_value_is_named():
    with pytest.raises(mediamod.BadInputError) as raised:
        mediamod.evaluate({"rx.gap": -1, "tx.powr": 1, "ex.power": math.nan})

    assert len(pickle.loads(pickle.dumps(raised.value)).problems) == 3
    assert "did you mean 'tx.power'?" in str(raised.value)


def test_a_failed_condition_is_an_error_or_else_a_warning_at_the_callers_line():
    too_fast = {"flow.velocity": 5}
    with pytest.raises(mediamod.ConditionError, match="static_tx") as raised:
        mediamod.check(too_fast)
    with pytest.warns(mediamod.MediaModWarning, match="static_tx") as warned:
        result = mediamod.evaluate(too_fast, allow_violations=True)

    assert raised.value.result.all_hold is False
    assert warned[0].filename == __file__
    assert result.warnings == [str(warning.message) for warning in warned]


def test_an_unreachable_target_has_no_solution():
    with pytest.raises(mediamod.NoSolutionError):
        mediamod.design(adjust={"system.molecules": (1, 10)}, target_ber=1e-9)


@pytest.mark.parametrize("data", [([1, 2, 3], [1, 2]), np.zeros((20, 3)), [], ["a", "b"]])
def test_an_array_that_is_no_trace_is_refused(data):
    with pytest.raises(mediamod.BadInputError, match="data"):
        mediamod.decode(data, interval=1)


@pytest.mark.parametrize("send", [[0, 10], [0.5], [-1]])
def test_a_number_that_is_no_symbol_is_refused(link, send):
    with pytest.raises(mediamod.BadInputError, match="no symbol"):
        mediamod.stream(link, send=send)
