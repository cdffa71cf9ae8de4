using System.Net;
using System.Text.Json;
using MediaMod.Shell.Explorer;

namespace MediaMod.Snapshots.Exploring;

/// <summary>How the server of explore starts, runs jobs and ends.</summary>
public class Serving(Server server) : InScratchFolder, IClassFixture<Server>
{
    /// <summary>It would take hours.</summary>
    private const string LongSweep =
        "sweep --set model=physical --set flow.profile=laminar --vary rx.gap=0.1:0.5:1e5 --columns ber";

    [Theory]
    [InlineData("evaluate loop.toml")]
    [InlineData("response --set tx.power=5e5")]
    [InlineData("sweep --vary tx.power=1e4:1e7:300:log --vary flow.velocity=0.005,0.01")]
    [InlineData("fit testbed.toml --data pulse.csv")]
    public async Task A_saved_result_is_that_of_the_command_line(string line)
    {
        Scratch.CopyFrom("docs/examples");
        Dictionary<string, string> files = [];
        foreach (var name in (string[])["loop.toml", "testbed.toml", "pulse.csv"])
        {
            files[name] = await server.Upload(name, File.ReadAllBytes(Scratch.PathOf(name)));
        }

        var (id, _) = await server.Run(line, files);

        foreach (var format in (string[])["csv", "json"])
        {
            var inTerminal = await Tool.Run(Scratch.Folder, $"{line} --format {format}");
            Assert.Equal(inTerminal.Output, await server.Client.GetStringAsync($"api/jobs/{id}/files/{format}"));
        }
    }

    [Fact]
    public async Task Long_work_shows_its_progress_and_can_be_stopped()
    {
        var id = (await server.Start(LongSweep)).GetProperty("id").GetString()!;
        JsonElement status;
        do
        {
            status = await server.Poll(id);
        } while (status.GetProperty("done").GetDouble() == 0);

        await server.Client.PostAsync($"api/jobs/{id}/stop", content: null);

        Assert.Equal("sweeping", status.GetProperty("activity").GetString());
        var answer = await server.AnswerOf(id);
        Assert.Equal("interrupted", Server.ProblemsOf(answer));
        Assert.Equal(0, answer.GetProperty("files").GetArrayLength());
    }

    [Fact]
    public async Task A_newer_job_cancels_the_one_that_it_replaces()
    {
        var jobs = new Jobs(new());
        var older = jobs.Start(CommandOf(LongSweep), replacedId: null).Right();

        var newer = jobs.Start(CommandOf("sweep --vary tx.power=1,2"), older.Id).Right();

        Assert.Equal("interrupted", (await older.Result).Answer.Problems.Single().Message);
        Assert.Equal(2, (await newer.Result).Answer.RowCount);
        Assert.True(jobs.Find(older.Id).IsNone);
    }

    [Fact]
    public void The_jobs_of_closed_pages_make_room_for_those_in_use()
    {
        var jobs = new Jobs(new());
        var forgotten = jobs.Start(CommandOf("keys"), replacedId: null).Right();
        var inUse = jobs.Start(CommandOf("keys"), replacedId: null).Right();

        for (var more = 0; more < 100; more++)
        {
            jobs.Start(CommandOf("keys"), replacedId: null).Right();
            Assert.True(jobs.Find(inUse.Id).IsSome);
        }

        Assert.True(jobs.Find(forgotten.Id).IsNone);
    }

    [Fact]
    public async Task A_sweep_too_long_to_hold_is_refused()
    {
        var (_, answer) = await server.Run("sweep --vary tx.power=1:1e6:1e9 --columns threshold");

        Assert.Equal("the page holds at most 250000 rows; run this on the command line", Server.ProblemsOf(answer));
    }

    [Fact]
    public async Task The_address_also_works_without_its_last_slash()
    {
        using var response = await server.Client.GetAsync(server.Address.ToString().TrimEnd('/'));

        Assert.Equal(HttpStatusCode.OK, response.StatusCode);
        Assert.Equal(server.Address, response.RequestMessage!.RequestUri);
    }

    [Fact]
    public async Task A_port_that_is_in_use_is_an_error()
    {
        var outcome = await Tool.Run(Scratch.Folder, $"explore --no-browser --port {server.Address.Port}");

        Assert.Equal((1, ""), (outcome.Status, outcome.Output));
        Assert.Matches($"^error: cannot listen on port {server.Address.Port}: .*\n$", outcome.Error);
    }

    [Theory]
    [InlineData("explore --no-browser --set tx.power=-1", "tx.power = -1 W/m^2 is out of range")]
    [InlineData("explore --no-browser ~/none.toml", "there is no such file")]
    [InlineData("explore --no-browser --port 70000", "from 0 to 65535")]
    public void Bad_input_is_refused_before_anything_is_served(string command, string message)
    {
        var outcome = Scratch.Run(command);

        Assert.Equal((2, ""), (outcome.Status, outcome.Output));
        Assert.Contains(message, outcome.Error, StringComparison.Ordinal);
    }

    [UnixTheory]
    [InlineData("TERM")]
    public async Task A_signal_ends_it_quietly_even_during_long_work(string signal)
    {
        using var started = new Server();
        await started.Start(LongSweep);

        await Tool.Signal(started.Process, signal);

        await started.Process.WaitForExitAsync();
        Assert.Equal(0, started.Process.ExitCode);
        Assert.Matches("^note: .*\n$", await started.Process.StandardError.ReadToEndAsync());
    }

    private static PageCommand CommandOf(string line) => new(Scratch.Words(line)[0], Scratch.Words(line)[1..], []);
}
