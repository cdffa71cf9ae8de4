using MediaMod.Core.Links;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Studies;
using static MediaMod.Benchmarks.Measured;

namespace MediaMod.Benchmarks;

/// <summary>A million points of the closed form over each of four pairs of keys, in vectorised SciPy and in MediaMod.</summary>
internal static class Sweeps
{
    private const int Side = 1000;
    private const int Runs = 7;

    private static readonly KeyRange TxPower = new("tx.power", 1e3, 1e8);
    private static readonly KeyRange Velocity = new("flow.velocity", 0.009, 0.09);

    /// <summary>The first two pairs change the impulse response at every point. The last two leave it unchanged.</summary>
    private static readonly KeyRange[][] Grids =
    [
        [TxPower, Velocity],
        [new("molecule.diffusion", 1e-12, 1e-7), new("rx.gap", 0.01, 1)],
        [new("system.molecules", 1e2, 1e6), TxPower],
        [new("ex.power", 1e3, 1e8), new("rx.power", 1e7, 1e12)],
    ];

    /// <summary>The command for the first pair of keys.</summary>
    public static string Command(int powers, string file) => Command(Grids[0], powers, file);

    public static void Beside(string python, string tool)
    {
        using var scratch = new Scratch();
        var file = scratch["sweep.csv"];
        foreach (var grid in Grids)
        {
            Compare(python, tool, grid, file);
        }

        Print("whole command, first pair, ten times the points", $"{Once(tool, Command(10 * Side, file))}");
    }

    private static string Command(KeyRange[] grid, int outerPoints, string file) =>
        $"sweep {grid[0].AsFlag(outerPoints)} {grid[1].AsFlag(Side)} --columns log10_ber --output \"{file}\"";

    /// <summary>The script, the library and the command alternate, so that all run under the same load.</summary>
    private static void Compare(string python, string tool, KeyRange[] grid, string file)
    {
        var script = $"\"{Measured.Beside("peers/scipy_model.py")}\" {Side} {grid[0]} {grid[1]}";
        List<Measured> scripts = [];
        List<Timing> libraries = [];
        List<Measured> commands = [];
        for (var turn = 0; turn < Runs; turn++)
        {
            scripts.Add(Once(python, script));
            libraries.Add(TimeLibrary(grid));
            commands.Add(Once(tool, Command(grid, Side, file)));
        }

        var peer = Median(scripts.Select(run => Timing.Parse(run.Output)));
        var ours = Median(libraries);
        var command = MedianOf(commands);
        var peerSeconds = Side * Side / peer.PointsPerCpuSecond;
        Print($"{grid[0].Key} by {grid[1].Key}", $"{ours.PointsPerCpuSecond / peer.PointsPerCpuSecond:0.00} x SciPy");
        Print("  the library, on one thread", $"{ours}");
        Print("  SciPy, without its start-up", $"{peer}; whole process {MedianOf(scripts)}");
        Print("  whole command, to CSV", $"{command}; {command.Wall / peerSeconds:0.0} x SciPy's computing");
    }

    private static Timing Median(IEnumerable<Timing> timings) =>
        timings.OrderBy(timing => timing.PointsPerCpuSecond).ElementAt(Runs / 2);

    private static Timing TimeLibrary(KeyRange[] grid)
    {
        var start = Environment.CpuUsage.TotalTime;
        var axes = Array.ConvertAll(grid, range => Axis.Logarithmic(range.Key, range.From, range.To, Side));
        var sweep = (Sweep)Sweep.Over(Scenario.Paper, axes);
        var sum = 0.0;
        for (var point = 0; point < sweep.Count; point++)
        {
            sum += ((LinkReport)sweep.Evaluate(point)).Ber;
        }

        var cpu = Environment.CpuUsage.TotalTime - start;
        return new(sweep.Count / cpu.TotalSeconds, MeanBer: sum / sweep.Count);
    }

    private sealed record KeyRange(string Key, double From, double To)
    {
        public string AsFlag(int points) => FormattableString.Invariant($"--vary {Key}={From}:{To}:{points}:log");

        public override string ToString() => FormattableString.Invariant($"{Key} {From} {To}");
    }

    /// <summary>The mean BER is printed to show that both sides computed the same grid.</summary>
    private sealed record Timing(double PointsPerCpuSecond, double MeanBer)
    {
        public static Timing Parse(string printed)
        {
            var numbers = Array.ConvertAll(printed.Split(' '), Number);
            return new(numbers[0], numbers[1]);
        }

        public override string ToString() =>
            FormattableString.Invariant($"{PointsPerCpuSecond:0.0e0} points per CPU s, mean BER {MeanBer:G7}");
    }
}
