using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace MediaMod.Benchmarks;

/// <summary>A whole process, start-up included, as GNU time saw it.</summary>
internal sealed record Measured(double Cpu, double Wall, double Megabytes, string Output)
{
    public double this[string field] =>
        JsonSerializer.Deserialize<JsonElement>(Output).GetProperty("result").GetProperty(field).GetDouble();

    public static string Beside(string name) => Path.Join(AppContext.BaseDirectory, name);

    public static Measured Tool(string arguments, int runs = 3, string environment = "") =>
        Of("env", $"{environment} \"{Beside("mediamod")}\" {arguments}", runs);

    /// <summary>The median run, by wall time.</summary>
    public static Measured Of(string program, string arguments, int runs = 3) =>
        Enumerable.Range(0, runs).Select(_ => Once(program, arguments)).OrderBy(run => run.Wall).ElementAt(runs / 2);

    public static void Print(string what, FormattableString figure) =>
        Console.WriteLine($"{what, -58} {FormattableString.Invariant(figure)}");

    public override string ToString() =>
        FormattableString.Invariant($"{Cpu:0.00} CPU s, {Wall:0.00} s, {Megabytes:0} MB");

    private static Measured Once(string program, string arguments)
    {
        var start = new ProcessStartInfo("/usr/bin/time", $"-f \"%U %S %M\" \"{program}\" {arguments}")
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start) ?? throw new InvalidOperationException("GNU time is needed");
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEnd());
        process.WaitForExit();
        var usage =
            process.ExitCode == 0
                ? Array.ConvertAll(error.TrimEnd().Split('\n')[^1].Split(' '), number =>
                    double.Parse(number, CultureInfo.InvariantCulture)
                )
                : throw new InvalidOperationException($"{program} {arguments}: {error}");
        return new(usage[0] + usage[1], clock.Elapsed.TotalSeconds, usage[2] / 1024, output.Result);
    }
}
