using System.Net;
using System.Net.Http.Json;
using System.Net.NetworkInformation;
using System.Text;
using MediaMod.Shell.Explorer;
using MediaMod.Workbench.Input;

namespace MediaMod.Snapshots.Exploring;

/// <summary>What the server of explore refuses.</summary>
public class Guards(Server server) : InScratchFolder, IClassFixture<Server>
{
    private string Token => server.Address.AbsolutePath.Trim('/');

    [Fact]
    public void It_listens_only_on_the_loopback_address_whatever_its_settings_say()
    {
        const string Elsewhere = "http://127.0.0.2:0";
        Scratch.Write("appsettings.json", $$"""{"Kestrel": {"Endpoints": {"Other": {"Url": "{{Elsewhere}}"} } } }""");

        using var started = new Server(
            Scratch.Folder,
            "explore",
            ("ASPNETCORE_URLS", Elsewhere),
            ("ASPNETCORE_PREFERHOSTINGURLS", "true")
        );

        var listeners = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();
        Assert.Equal(IPAddress.Loopback, Assert.Single(listeners, end => end.Port == started.Address.Port).Address);
        Assert.DoesNotContain(listeners, end => end.Address.ToString() == "127.0.0.2");
        Assert.Matches("^http://127.0.0.1:[0-9]+/[0-9a-f]{32}/$", started.Address.ToString());
        Assert.NotEqual(server.Address.AbsolutePath, started.Address.AbsolutePath);
    }

    [Theory]
    [InlineData("GET", "")]
    [InlineData("GET", "main.js")]
    [InlineData("GET", "api/catalogue")]
    [InlineData("POST", "api/jobs")]
    [InlineData("POST", "api/uploads?name=log.csv")]
    public async Task Every_request_needs_the_token(string method, string path)
    {
        string[] prefixes =
        [
            "/",
            $"/{Token[..^1]}/",
            $"/{Token}0/",
            $"/{new string('0', Token.Length)}/",
            $"/x/{Token}/",
        ];
        foreach (var prefix in prefixes)
        {
            using var response = await server.Client.SendAsync(new(new(method), prefix + path));

            Assert.Equal(HttpStatusCode.Forbidden, response.StatusCode);
            Assert.DoesNotContain(Token, await response.Content.ReadAsStringAsync(), StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData("Host", "127.0.0.1:PORT", true)]
    [InlineData("Host", "localhost:PORT", true)]
    [InlineData("Host", "other.example:PORT", false)]
    [InlineData("Host", "localhost.other.example:PORT", false)]
    [InlineData("Host", "127.0.0.1", false)]
    [InlineData("Origin", "http://127.0.0.1:PORT", true)]
    [InlineData("Origin", "http://other.example", false)]
    [InlineData("Origin", "http://127.0.0.1:1", false)]
    [InlineData("Origin", "https://127.0.0.1:PORT", false)]
    [InlineData("Origin", "null", false)]
    public async Task Only_its_own_host_and_origin_are_admitted(string header, string value, bool isAdmitted)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "api/catalogue");
        request.Headers.Add(header, value.Replace("PORT", $"{server.Address.Port}", StringComparison.Ordinal));

        using var response = await server.Client.SendAsync(request);

        Assert.Equal(isAdmitted ? HttpStatusCode.OK : HttpStatusCode.Forbidden, response.StatusCode);
        Assert.False(response.Headers.Contains("Access-Control-Allow-Origin"));
    }

    [Theory]
    [InlineData("evaluate docs/examples/loop.toml")]
    [InlineData("evaluate -")]
    [InlineData("evaluate @docs/examples/pilot.txt")]
    [InlineData("keys docs/examples/loop.toml")]
    [InlineData("read --data docs/examples/pulse.csv")]
    [InlineData("sweep --cases docs/examples/cases.csv")]
    [InlineData("fit --set model=physical --data docs/examples/pulse.csv")]
    [InlineData("fit --set model=physical --traces traces.csv")]
    [InlineData("decode --data traces.csv --interval 1 --sent docs/examples/sent.txt")]
    public async Task It_reads_no_path_that_a_request_names(string line)
    {
        var table = await server.Upload("traces.csv", "file,tx.power\ndocs/examples/pulse.csv,1\n"u8.ToArray());

        var (_, answer) = await server.Run(line, new() { ["traces.csv"] = table });

        Assert.EndsWith(
            "the page reads only files that were dropped on it",
            Server.ProblemsOf(answer),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task It_follows_no_file()
    {
        var (_, answer) = await server.Run("decode --data docs/examples/pulse.csv --interval 1 --follow");

        Assert.Equal("--follow runs only in a terminal", Server.ProblemsOf(answer));
    }

    [Theory]
    [InlineData("README.md")]
    [InlineData("..%2FREADME.md")]
    [InlineData("mediamod.runtimeconfig.json")]
    [InlineData("api/jobs/none/files/README.md")]
    public async Task It_serves_only_the_files_of_its_page(string path) =>
        Assert.Equal(HttpStatusCode.NotFound, (await server.Client.GetAsync(path)).StatusCode);

    [Fact]
    public async Task It_writes_no_path_that_a_request_names()
    {
        await server.Upload(Scratch.PathOf("upload.csv"), [1]);

        var (_, answer) = await server.Run(
            $"evaluate --output \"{Scratch.PathOf("result.json")}\" --plot \"{Scratch.PathOf("plot.svg")}\""
        );

        Assert.True(answer.GetProperty("hasChart").GetBoolean());
        Assert.Empty(Directory.GetFileSystemEntries(Scratch.Folder));
    }

    [Theory]
    [InlineData("""{"command": {"name": "init", "arguments": [], "files": {}}}""")]
    [InlineData("""{"command": {"name": "explore", "arguments": [], "files": {}}}""")]
    [InlineData("""{"command": {"name": "evaluate"}}""")]
    [InlineData("""{"command": null}""")]
    [InlineData("{")]
    public async Task Another_command_or_a_malformed_one_is_refused_in_one_line(string json)
    {
        using var body = new StringContent(json, Encoding.UTF8, "application/json");

        using var response = await server.Client.PostAsync("api/jobs", body);

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Matches("^.+$", await response.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task An_upload_may_be_as_large_as_a_log_and_no_larger()
    {
        const int Limit = TraceFile.MaxMegabytes * InputFile.Megabyte;
        using var request = new HttpRequestMessage(HttpMethod.Post, "api/uploads?name=log.csv");
        request.Content = new ByteArrayContent(new byte[Limit + 1]);
        request.Headers.ExpectContinue = true;

        using var response = await server.Client.SendAsync(request);

        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, response.StatusCode);
        Assert.Equal(
            "log.csv: the file is larger than the limit of 100 MB",
            await response.Content.ReadAsStringAsync()
        );
        Assert.NotEmpty(await server.Upload("log.csv", new byte[Limit]));
    }

    [Theory]
    [InlineData("evaluate FILE", ScenarioFile.MaxMegabytes)]
    [InlineData("decode --data FILE --interval 1 --sent FILE", Symbols.MaxMegabytes)]
    public async Task Each_kind_of_file_has_the_limit_of_the_command_line(string line, int megabytes)
    {
        Scratch.Write("large.txt", new string('#', megabytes * InputFile.Megabyte + 1));
        var id = await server.Upload("large.txt", File.ReadAllBytes(Scratch.PathOf("large.txt")));

        var (_, answer) = await server.Run(
            line.Replace("FILE", "large.txt", StringComparison.Ordinal),
            new() { ["large.txt"] = id }
        );

        var inTerminal = Scratch.Run(line.Replace("FILE", "~/large.txt", StringComparison.Ordinal));
        Assert.Contains($"limit of {megabytes} MB", inTerminal.Error, StringComparison.Ordinal);
        Assert.Equal(inTerminal.Error, $"error: {Server.ProblemsOf(answer)}\n");
    }

    [Fact]
    public void The_oldest_upload_makes_room_and_an_example_never_does()
    {
        var uploads = new Uploads();
        var largest = new byte[Uploads.MaxMegabytes * InputFile.Megabyte];
        var example = uploads.AddPermanently(largest);

        var ids = Enumerable.Range(0, 5).Select(_ => uploads.Add(largest)).ToArray();

        Assert.Contains("drop it on the page again", uploads.Get("first", ids[0]).Refusal(), StringComparison.Ordinal);
        Assert.All([example, .. ids[1..]], id => Assert.True(uploads.Get("log", id).IsRight));
    }

    [Fact]
    public async Task A_plot_of_an_absurd_size_is_refused()
    {
        var (id, _) = await server.Run("evaluate");

        using var response = await server.Client.PostAsJsonAsync(
            $"api/jobs/{id}/plot",
            new
            {
                width = 1e9,
                height = 400,
                marks = Array.Empty<int>(),
            }
        );

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
    }

    [Theory]
    [InlineData("")]
    [InlineData("main.js")]
    [InlineData("api/catalogue")]
    [InlineData("/refused")]
    public async Task Every_response_carries_a_strict_content_security_policy(string path)
    {
        using var response = await server.Client.GetAsync(path);

        var policy = response.Headers.GetValues("Content-Security-Policy").Single();
        Assert.StartsWith("default-src 'none'; script-src 'self'; style-src 'self';", policy, StringComparison.Ordinal);
        Assert.Contains("frame-ancestors 'none'", policy, StringComparison.Ordinal);
        Assert.DoesNotMatch(@"unsafe|\*|https?:", policy);
        Assert.Equal("nosniff", response.Headers.GetValues("X-Content-Type-Options").Single());
    }
}
