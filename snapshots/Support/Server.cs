using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json;

namespace MediaMod.Snapshots.Support;

/// <summary>A process of `mediamod explore`, and the requests that its page makes.</summary>
public sealed class Server : IDisposable
{
    public const string HelpExample = "explore docs/examples/loop.toml";

    /// <summary>The server of a test class, on the paper's link.</summary>
    public Server()
        : this(Checkout.Root, "explore") { }

    internal Server(string folder, string command, params (string Name, string Value)[] environment)
    {
        Process = Tool.Start(folder, command + " --no-browser", environment);
        var firstLine = Process.StandardOutput.ReadLine();
        Address = new(firstLine ?? throw new InvalidOperationException(Process.StandardError.ReadToEnd()));
        Client = new(new HttpClientHandler { UseProxy = false }) { BaseAddress = Address };
    }

    public Process Process { get; }

    public Uri Address { get; }

    public HttpClient Client { get; }

    public async Task<string> Upload(string name, byte[] content)
    {
        using var body = new ByteArrayContent(content);
        var response = await Client.PostAsync($"api/uploads?name={Uri.EscapeDataString(name)}", body);
        return (await JsonOf(response)).GetProperty("id").GetString()!;
    }

    /// <summary>Starts a command line, and returns the job's first status.</summary>
    public async Task<JsonElement> Start(string line, Dictionary<string, string>? files = null)
    {
        var words = Scratch.Words(line);
        var command = new
        {
            name = words[0],
            arguments = words[1..],
            files = files ?? [],
        };
        return await JsonOf(await Client.PostAsJsonAsync("api/jobs", new { command }));
    }

    public async Task<JsonElement> Poll(string id) => await JsonOf(await Client.GetAsync($"api/jobs/{id}"));

    public async Task<(string Id, JsonElement Answer)> Run(string line, Dictionary<string, string>? files = null)
    {
        var id = (await Start(line, files)).GetProperty("id").GetString()!;
        return (id, await AnswerOf(id));
    }

    public async Task<JsonElement> AnswerOf(string id)
    {
        JsonElement answer;
        do
        {
            answer = (await Poll(id)).GetProperty("answer");
        } while (answer.ValueKind == JsonValueKind.Null);

        return answer;
    }

    /// <summary>The messages of an answer's problems, one on each line.</summary>
    public static string ProblemsOf(JsonElement answer) =>
        string.Join(
            '\n',
            answer.GetProperty("problems").EnumerateArray().Select(problem => problem.GetProperty("message"))
        );

    public void Dispose()
    {
        Client.Dispose();
        Process.Kill();
        Process.WaitForExit();
        Process.Dispose();
    }

    private static async Task<JsonElement> JsonOf(HttpResponseMessage response)
    {
        var text = await response.Content.ReadAsStringAsync();
        Assert.True(response.IsSuccessStatusCode, text);
        return JsonSerializer.Deserialize<JsonElement>(text);
    }
}
