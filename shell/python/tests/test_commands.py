"""Each function gives what its command gives."""

import inspect
import json
import re
import subprocess

import numpy as np
import pandas as pd
import pytest

import mediamod
from mediamod._program import find_program

BITS = "110100111000101101001110010101101000111011010010"


def command_line(*arguments):
    run = subprocess.run([find_program(), *arguments], capture_output=True, check=True)
    return run.stdout.decode()


def document(*arguments):
    return json.loads(command_line(*map(str, arguments), "--format", "json"))


def test_each_command_is_a_function_that_takes_each_of_its_flags():
    commands = re.findall(r"(?m)^  (\w+)", command_line("--help").split("Commands:")[1])
    not_arguments = {"format", "output", "bom", "help", "message_output", "no_browser"}
    assert "evaluate" in commands
    for command in set(commands) - {"serve", "mediamod"}:
        flags = re.findall(r"(?m)^  --([\w-]+)", command_line(command, "--help"))
        names = {flag.replace("-", "_") for flag in flags} - not_arguments
        if command in ("init", "explore"):
            names.remove("allow_violations")
        assert names <= set(inspect.signature(getattr(mediamod, command)).parameters), command


def test_a_scenario_is_a_dict_a_path_or_a_result(examples):
    expected = document("evaluate", examples / "chip.toml")
    result = mediamod.evaluate(examples / "chip.toml")

    assert result.document == expected
    for same in (str(examples / "chip.toml"), result, result.scenario, expected):
        assert mediamod.evaluate(same).ber == result.ber


def test_values_may_be_nested_have_units_be_infinite_or_come_from_numpy():
    scenario = {
        "tx": {"power": "50 W/cm2"},
        "system.molecules": np.int64(2000),
        "molecule.half_life": np.inf,
        "rx.gap": np.array([0.25]),
    }
    found = mediamod.evaluate(scenario, set={"rx.length": np.float32(0.03125)}).scenario

    assert found["tx.power"] == 5e5
    assert found["system.molecules"] == 2000
    assert found["molecule.half_life"] == np.inf
    assert (found["rx.gap"], found["rx.length"]) == (0.25, 0.03125)


def test_a_relative_path_follows_the_working_folder(examples, monkeypatch):
    mediamod.evaluate()
    monkeypatch.chdir(examples)
    assert mediamod.init("chip.toml")["model"] == "physical"


def test_a_sweep_takes_arrays_ranges_and_a_table_of_cases():
    cases = pd.DataFrame({"label": ["inf", "a, b"], "rx.gap (cm)": [20, 30]})
    vary = {"tx.power": "1e4:1e6:3:log", "system.molecules": np.array([100, 1000])}
    rows = mediamod.sweep(cases=cases, vary=vary, columns=["threshold", "ber"]).rows
    last = mediamod.evaluate({"rx.gap": 0.3})

    assert list(rows["label"]) == ["inf"] * 6 + ["a, b"] * 6
    assert list(rows["tx.power"][:6]) == [1e4, 1e4, 1e5, 1e5, 1e6, 1e6]
    assert (rows["threshold"].iloc[-1], rows["ber"].iloc[-1]) == (last.threshold, last.ber)


def test_check_response_and_design_give_the_documents_of_the_command_line():
    design = mediamod.design(adjust={"system.molecules": (1, 1e6)}, target_ber=1e-9)
    flags = ("--adjust", "system.molecules=1:1e6", "--target-ber", "1e-9")

    assert design.document == document("design", *flags)
    assert mediamod.check().document == document("check")
    assert mediamod.response(times="30:50:5").document == document("response", "--times", "30:50:5")


def test_shards_merge_to_the_whole_run(tmp_path):
    first, second = (mediamod.simulate(realizations=64, seed=7, shard=(i, 2)) for i in range(2))
    (tmp_path / "second.json").write_text(json.dumps(second.document))
    whole = mediamod.simulate(realizations=64, seed=7, positions=True)

    assert mediamod.merge([first, tmp_path / "second.json"]).document == whole.document
    assert list(whole.positions.columns) == ["x", "y", "z", "state"]


def test_a_trace_gives_the_same_fit_in_every_form(link):
    pulse = mediamod.response(link, set={"modulation.interval": None}, times="25:55:61").rows
    time, signal = pulse["time"].to_numpy(), pulse["mean_1"].to_numpy()
    signal = signal + np.random.default_rng(1).normal(scale=100, size=len(signal))
    forms = [
        (time, signal),
        np.column_stack([time, signal]),
        pd.Series(signal, index=time),
        pd.DataFrame({"time": pd.to_timedelta(time, unit="s"), "counts": signal}),
    ]
    adjust = {"flow.velocity": (0.008, 0.013)}
    fits = [mediamod.fit(link, data=form, adjust=adjust)["flow.velocity"] for form in forms]
    joint = mediamod.fit(link, traces=[{"file": form} for form in forms[:2]], adjust=adjust)

    assert fits == [pytest.approx(0.01, rel=0.02)] * len(forms)
    assert len(set(fits)) == 1
    assert list(joint.rows["file"]) == ["trace 1", "trace 2"]


def test_symbols_pass_from_stream_to_decode_as_arrays(link):
    bits = np.array([int(bit) for bit in BITS])
    recording = mediamod.stream(link, send=bits, record=True, sample_period=2).recording
    signal = recording["signal"].to_numpy()
    decoded = mediamod.decode(signal, sample_period=2, interval=20, pilot=bits[:24], sent=BITS)

    assert (decoded.decoded, decoded.errors) == (BITS, 0)


@pytest.mark.parametrize("follow", [False, True])
def test_any_bytes_pass_through_a_link(link, follow):
    message = b"\xff\x00\xfe\r\n"
    symbols = mediamod.encode(link, message=message).symbols
    recording = mediamod.stream(link, send=symbols, record=True, sample_period=2).recording

    assert mediamod.decode(recording, interval=20, follow=follow).files["message-output"] == message


def test_the_figures_come_as_files():
    figures = mediamod.figures()

    assert figures.files["figure-8.csv"].startswith(b"curve,")
    assert figures._repr_html_().count("<img") == 5
