using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace MediaMod.Benchmarks;

/// <summary>The time and memory of a whole process, including its start-up, as measured by GNU time.</summary>
internal sealed record Measured(double Cpu, double Wall, double Megabytes, string Output)
{
    /// <summary>In a comparison, short commands are repeated for about this many seconds.</summary>
    private const double SecondsEach = 10;

    /// <summary>A field of the JSON result.</summary>
    public JsonElement this[string field] =>
        JsonSerializer.Deserialize<JsonElement>(Output).GetProperty("result").GetProperty(field);

    public static string ToolPath => Beside("mediamod");

    public static string Beside(string name) => Path.Join(AppContext.BaseDirectory, name);

    public static Measured Tool(string arguments, int runs = 3, string environment = "") =>
        Of("env", $"{environment} \"{ToolPath}\" {arguments}", runs);

    public static Measured Of(string program, string arguments, int runs = 3) =>
        MedianOf([.. Enumerable.Range(0, runs).Select(_ => Once(program, arguments))]);

    /// <summary>The run with the median wall time.</summary>
    public static Measured MedianOf(IReadOnlyList<Measured> runs) =>
        runs.OrderBy(run => run.Wall).ElementAt(runs.Count / 2);

    /// <summary>Runs a command once. Any failure throws, except an allowed exit status of 1, for no solution.</summary>
    public static Measured Once(string program, string arguments, bool allowsNoSolution = false)
    {
        var start = new ProcessStartInfo("/usr/bin/time", $"-f \"%U %S %M\" \"{program}\" {arguments}")
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start) ?? throw new InvalidOperationException("GNU time is needed");
        var output = process.StandardOutput.ReadToEndAsync();
        var messages = process.StandardError.ReadToEnd();
        process.WaitForExit();
        var wall = clock.Elapsed.TotalSeconds;
        if (process.ExitCode != 0 && !(allowsNoSolution && process.ExitCode == 1))
        {
            throw new InvalidOperationException($"{program} {arguments}: {messages}");
        }

        var usage = messages.TrimEnd().Split('\n')[^1].Split(' ');
        var cpu = Number(usage[0]) + Number(usage[1]);
        var kilobytes = Number(usage[2]);
        return new(cpu, wall, kilobytes / 1024, output.Result);
    }

    /// <summary>Prints the medians of two commands. They alternate, so that both run under the same load.</summary>
    public static void Compare(string what, Func<Measured> run, Func<Measured> runOther, string otherName)
    {
        var turns = Math.Clamp((int)(SecondsEach / run().Wall), 3, 21);
        List<Measured> ours = [];
        List<Measured> others = [];
        for (var turn = 0; turn < turns; turn++)
        {
            ours.Add(run());
            others.Add(runOther());
        }

        var ourMedian = MedianOf(ours);
        var otherMedian = MedianOf(others);
        Print(what, $"{ourMedian}; {otherName} {otherMedian}; {ourMedian.Wall / otherMedian.Wall:0.00} x its time");
    }

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    public static void Print(string what, FormattableString figure) =>
        Console.WriteLine($"{what, -58} {FormattableString.Invariant(figure)}");

    public override string ToString() =>
        FormattableString.Invariant($"{Cpu:0.00} CPU s, {Wall:0.000} s, {Megabytes:0} MB");
}
