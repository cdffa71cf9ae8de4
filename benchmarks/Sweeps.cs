using MediaMod.Core.Links;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Studies;
using static MediaMod.Benchmarks.Measured;

namespace MediaMod.Benchmarks;

/// <summary>A million points of the closed form, in vectorised NumPy and SciPy and in MediaMod.</summary>
internal static class Sweeps
{
    private const int Side = 1000;
    private const int Runs = 9;

    public static string Command(int powers, string file) =>
        $"sweep --vary tx.power=1e3:1e8:{powers}:log --vary flow.velocity=0.009:0.09:{Side}:log --columns log10_ber --output \"{file}\"";

    /// <summary>The three take turns, so that all meet the same machine.</summary>
    public static void Beside(string python, string tool)
    {
        using var scratch = new Scratch();
        List<Measured> scripts = [];
        List<Measured> commands = [];
        List<double> rates = [];
        for (var turn = 0; turn < Runs; turn++)
        {
            scripts.Add(Once(python, $"\"{Measured.Beside("peers/scipy_model.py")}\""));
            rates.Add(PointsPerCpuSecond("tx.power"));
            commands.Add(Once(tool, Command(Side, scratch["sweep.csv"])));
        }

        var peerRate = Median(scripts.Select(script => Number(script.Output)));
        var peerComputing = Side * Side / peerRate;
        Print(
            "SciPy script",
            $"{peerRate:0.0e0} points per CPU s, {peerComputing:0.00} CPU s of computing; {MedianOf(scripts)}"
        );

        var rate = Median(rates);
        Print(
            "core, one thread, validation included",
            $"{rate:0.0e0} points per CPU s, {rate / peerRate:0.00} x SciPy"
        );

        var unshared = PointsPerCpuSecond("ex.power");
        Print("the same over EX's power, where points share less", $"{unshared:0.0e0} points per CPU s");

        var command = MedianOf(commands);
        Print("whole command, to CSV", $"{command}; {command.Cpu / peerComputing:0.00} x the script's computing");
        Print("whole command, ten times the points", $"{Once(tool, Command(10 * Side, scratch["sweep.csv"]))}");
    }

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(Runs / 2);

    private static double PointsPerCpuSecond(string powerKey)
    {
        var start = Environment.CpuUsage.TotalTime;
        Axis[] axes =
        [
            Axis.Logarithmic(powerKey, 1e3, 1e8, Side),
            Axis.Logarithmic("flow.velocity", 0.009, 0.09, Side),
        ];
        var sweep = (Sweep)Sweep.Over(Scenario.Paper, axes);
        var sum = 0.0;
        for (var point = 0; point < sweep.Count; point++)
        {
            sum += ((LinkReport)sweep.Evaluate(point)).Log10Ber;
        }

        var cpu = Environment.CpuUsage.TotalTime - start;
        return sum < 0 ? sweep.Count / cpu.TotalSeconds : double.NaN;
    }
}
