using System.Net;
using System.Text.Json;
using System.Text.Json.Serialization;
using MediaMod.Workbench.Commands;
using MediaMod.Workbench.Input;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace MediaMod.Shell.Explorer;

/// <summary>Serves the page on the loopback interface.</summary>
internal static class ExploreServer
{
    /// <summary>The size of any request but an upload. The symbols that a user can paste fit into it.</summary>
    private const long MaxRequestBytes = 2 * InputFile.Megabyte;

    /// <summary>The threads that wait for a job's steps, and those that answer requests meanwhile.</summary>
    private const int SpareThreads = 16;

    /// <summary>Serves until a signal asks it to stop.</summary>
    /// <param name="scenario">The link that the page starts from.</param>
    /// <param name="port">The port, or 0 for any free one.</param>
    /// <param name="announce">Is given the page's address, once the server listens.</param>
    public static void Run(ScenarioSource scenario, int port, Action<string> announce)
    {
        var token = RandomId.Next();
        var uploads = new Uploads();
        var jobs = new Jobs(uploads);

        // The pool would add threads only slowly, and requests would wait behind the solver until then.
        ThreadPool.GetMinThreads(out _, out var ioThreads);
        ThreadPool.SetMinThreads(jobs.MostThreads + SpareThreads, ioThreads);

        using var app = Build(port);
        app.Use(new Guard(token).Admit);
        app.Use(ExplainFailures);
        app.UseRouting();
        new Endpoints(Catalogue.Of(scenario, uploads), jobs, uploads).MapTo(app.MapGroup(token));
        app.Lifetime.ApplicationStopping.Register(jobs.ForgetAll);

        Listen(app, port);
        announce($"{app.Urls.Single()}/{token}/");
        app.WaitForShutdown();
    }

    /// <summary>The empty builder reads no settings, so no file or environment variable can make it listen elsewhere.</summary>
    private static WebApplication Build(int port)
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.Listen(IPAddress.Loopback, port);
                kestrel.AddServerHeader = false;
                kestrel.Limits.MaxRequestBodySize = MaxRequestBytes;
            });
        builder.Services.AddRoutingCore();
        builder.Services.Configure<RouteHandlerOptions>(handlers => handlers.ThrowOnBadRequest = true);
        builder.Services.ConfigureHttpJsonOptions(json =>
        {
            json.SerializerOptions.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase));
            json.SerializerOptions.RespectNullableAnnotations = true;
            json.SerializerOptions.RespectRequiredConstructorParameters = true;
        });
        return builder.Build();
    }

    private static void Listen(WebApplication app, int port)
    {
        try
        {
            app.Start();
        }
        catch (Exception failure) when (failure is IOException or System.Net.Sockets.SocketException)
        {
            throw new Refusal(
                ExitStatus.CouldNotBeDone,
                $"cannot listen on port {port}: {failure.GetBaseException().Message}; leave out --port to get a free one"
            );
        }
    }

    /// <summary>One request that fails must not end the server, and its page must learn why.</summary>
    private static async Task ExplainFailures(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (Exception failure) when (!context.Response.HasStarted)
        {
            var status = (failure as BadHttpRequestException)?.StatusCode ?? StatusCodes.Status500InternalServerError;
            await Replies.Error(status, failure.Message).ExecuteAsync(context);
        }
    }
}
