using static MediaMod.Benchmarks.Measured;

namespace MediaMod.Benchmarks;

/// <summary>An installed tool beside that of an earlier release: its start, calls from Python, and the heavy work.</summary>
internal sealed class Releases(string tool, string earlier)
{
    private const int PythonCalls = 1000;
    private const int PythonTurns = 7;
    private const string Laminar = "--set model=physical --set flow.profile=laminar";

    public void Measure(string python, string? traces)
    {
        Both("evaluate", "evaluate");
        CallsFromPython(python);
        Both("particles, plug flow", "simulate --method stepped --realizations 1000");
        Both("particles, laminar tube", $"simulate {Laminar} --set duct.shape=tube --realizations 1000");
        Both("particles, laminar rectangle", $"simulate {Laminar} --realizations 1000");
        RandomDucts();

        using var scratch = new Scratch();
        var recording = scratch["recording.csv"];
        foreach (var symbols in (int[])[5000, 50_000])
        {
            Both(
                $"decode, {symbols} symbols",
                Recordings.Command(recording, sent: Recordings.Record(recording, symbols))
            );
        }

        if (traces is not null)
        {
            Both("joint fit", Loops.JointFitOf(traces));
        }
    }

    private void Both(string what, string arguments) =>
        Compare(what, () => Once(tool, arguments), () => Once(earlier, arguments), otherName: "earlier");

    /// <summary>The package is that of the clone. Its first call starts the server, and is shown apart.</summary>
    private void CallsFromPython(string python)
    {
        var script =
            $"PYTHONPATH=shell/python \"MEDIAMOD_PROGRAM={tool}\" \"{python}\" -B benchmarks/python_calls.py {PythonCalls}";
        List<(double First, double Later)> calls = [];
        List<Measured> starts = [];
        for (var turn = 0; turn < PythonTurns; turn++)
        {
            var seconds = Array.ConvertAll(Once("env", script).Output.Split(' '), Number);
            calls.Add((seconds[0], seconds[1]));
            starts.Add(Once(earlier, "evaluate"));
        }

        var (first, later) = calls.OrderBy(call => call.Later).ElementAt(PythonTurns / 2);
        var start = MedianOf(starts).Wall;
        Print(
            "evaluate from Python",
            $"{1e3 * later:0.00} ms, 1 / {start / later:0} of the earlier {start:0.000} s; first call {first:0.00} s"
        );
    }

    private void RandomDucts()
    {
        var ours = 0.0;
        var theirs = 0.0;
        foreach (var arguments in Ducts.Commands())
        {
            ours += Once(tool, arguments, allowsNoSolution: true).Wall;
            theirs += Once(earlier, arguments, allowsNoSolution: true).Wall;
        }

        Print("all random ducts", $"{ours:0.0} s; earlier {theirs:0.0} s; {ours / theirs:0.00} x its time");
    }
}
