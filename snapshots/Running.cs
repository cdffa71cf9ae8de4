using System.Diagnostics;
using System.Globalization;

namespace MediaMod.Snapshots;

public class Running : AtDesk
{
    [Theory]
    [InlineData("simulate --method stepped --realizations 5")]
    [InlineData("simulate --set model=physical --set flow.profile=laminar --set duct.shape=tube --realizations 10")]
    public async Task The_vector_width_changes_no_bit(string run) =>
        Assert.Equal(
            $"{(await Tool.Run(Desk.Folder, run + " --format json")).Json}",
            $"{(await Tool.Run(Desk.Folder, run + " --format json", ("DOTNET_EnableAVX512", "0"))).Json}"
        );

    [UnixTheory]
    [InlineData("TERM")]
    public async Task A_signal_leaves_exactly_a_shorter_run_marked_as_partial(string signal)
    {
        using var process = Tool.Start(
            Desk.Folder,
            "simulate --method counts --realizations 1e11 --threads 1 --output partial.json"
        );
        Assert.StartsWith("progress:", await process.StandardError.ReadLineAsync(), StringComparison.Ordinal);
        await Process
            .Start("sh", ["-c", $"kill -{signal} {process.Id.ToString(CultureInfo.InvariantCulture)}"])
            .WaitForExitAsync();
        await process.WaitForExitAsync();

        var partial = new Outcome(0, Desk.Read("partial.json"), "");
        Assert.Equal(
            (130, true),
            (process.ExitCode, partial.Json.GetProperty("result").GetProperty("partial").GetBoolean())
        );
        Assert.Equal(
            partial["variance_1"],
            Desk.Run(
                $"simulate --method counts --realizations {partial.Json.GetProperty("result").GetProperty("realizations")} --format json"
            )["variance_1"]
        );
    }

    [UnixTheory]
    [InlineData("csv")]
    [InlineData("json")]
    public async Task A_closed_pipe_ends_a_sweep_quietly(string format)
    {
        using var process = Tool.Start(Desk.Folder, "sweep --vary tx.power=1:1e6:1e9 --format " + format);
        await process.StandardOutput.ReadLineAsync();
        process.StandardOutput.Close();
        await process.WaitForExitAsync();
        Assert.Equal(0, process.ExitCode);
        Assert.DoesNotMatch("(?m)^(?!progress:).", await process.StandardError.ReadToEndAsync());
    }
}
