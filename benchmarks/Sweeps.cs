using System.Globalization;
using MediaMod.Core.Links;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Studies;
using static MediaMod.Benchmarks.Measured;

namespace MediaMod.Benchmarks;

/// <summary>A million points of the closed form, in vectorised NumPy and SciPy and in MediaMod.</summary>
internal static class Sweeps
{
    public static void Beside(string python)
    {
        var script = Of(python, $"\"{Measured.Beside("peers/scipy_model.py")}\"", runs: 5);
        var peerRate = double.Parse(script.Output, CultureInfo.InvariantCulture);
        Print("SciPy script", $"{peerRate:0.0e0} points per CPU s; {script}");

        var rate = Enumerable.Range(0, 5).Select(_ => PointsPerCpuSecond()).Order().ElementAt(2);
        Print(
            "core, one thread, validation included",
            $"{rate:0.0e0} points per CPU s, {rate / peerRate:0.00} x SciPy"
        );

        var file = Path.Join(Path.GetTempPath(), Path.GetRandomFileName() + ".csv");
        foreach (var (powers, runs) in new[] { (1000, 5), (10_000, 1) })
        {
            var run = Tool(
                $"sweep --vary tx.power=1e3:1e8:{powers}:log --vary flow.velocity=0.009:0.09:1000:log --columns log10_ber --output \"{file}\"",
                runs
            );
            Print(
                $"whole command, {powers / 1000} million points",
                $"{run}; {run.Cpu / script.Cpu:0.00} x the script's CPU time"
            );
        }

        File.Delete(file);
    }

    private static double PointsPerCpuSecond()
    {
        var start = Environment.CpuUsage.TotalTime;
        var sweep = (Sweep)
            Sweep.Over(
                Scenario.Paper,
                [Axis.Logarithmic("tx.power", 1e3, 1e8, 1000), Axis.Logarithmic("flow.velocity", 0.009, 0.09, 1000)]
            );
        var sum = 0.0;
        for (var point = 0; point < sweep.Count; point++)
        {
            sum += ((LinkReport)sweep.Evaluate(point)).Log10Ber;
        }

        return sum < 0 ? sweep.Count / (Environment.CpuUsage.TotalTime - start).TotalSeconds : double.NaN;
    }
}
