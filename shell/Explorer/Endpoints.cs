using LanguageExt;
using MediaMod.Workbench.Explorer;
using MediaMod.Workbench.Input;
using MediaMod.Workbench.Plotting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.StaticFiles;
using Results = Microsoft.AspNetCore.Http.Results;

namespace MediaMod.Shell.Explorer;

/// <summary>The addresses that the page calls. They are no public interface, and may change with any release.</summary>
internal sealed class Endpoints(Catalogue catalogue, Jobs jobs, Uploads uploads)
{
    private const string IndexPage = "index.html";

    private readonly SortedDictionary<string, ArraySegment<byte>> _pageFiles = BundledFiles.In("page/");
    private readonly FileExtensionContentTypeProvider _contentTypes = new();

    private static IResult NoSuchJob => Replies.NotFound("this result is no longer in memory");

    public void MapTo(IEndpointRouteBuilder routes)
    {
        routes.MapGet("{**path}", PageFile);
        routes.MapGet("api/catalogue", () => catalogue);
        routes.MapPost("api/uploads", Receive);
        routes.MapPost("api/jobs", Start);
        routes.MapGet("api/jobs/{id}", Poll);
        routes.MapDelete("api/jobs/{id}", jobs.Forget);
        routes.MapPost("api/jobs/{id}/stop", Stop);
        routes.MapPost("api/jobs/{id}/plot", Draw);
        routes.MapPost("api/jobs/{id}/svg", DrawAsSvg);
        routes.MapGet("api/jobs/{id}/files/{name}", Download);
    }

    private IResult PageFile(HttpRequest request, string? path)
    {
        // The page's relative addresses keep the token only if a slash follows it.
        if (path is null && request.Path.Value is [.., not '/'])
        {
            return Results.Redirect(request.Path + "/");
        }

        var name = path ?? IndexPage;
        return _pageFiles.TryGetValue(name, out var content) && _contentTypes.TryGetContentType(name, out var type)
            ? Results.Bytes(content, type)
            : Replies.NotFound("the page has no such file");
    }

    private async Task<IResult> Receive(HttpRequest request, string name)
    {
        const long MaxBytes = Uploads.MaxMegabytes * InputFile.Megabyte;
        if (request.ContentLength is not { } length)
        {
            return Replies.Error(StatusCodes.Status411LengthRequired, "an upload must state its length");
        }

        if (length > MaxBytes)
        {
            var tooLarge = InputFile.TooLarge(name, Uploads.MaxMegabytes).Head;
            return Replies.Error(StatusCodes.Status413PayloadTooLarge, tooLarge.Message);
        }

        request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = MaxBytes;
        var content = new byte[length];
        await request.Body.ReadExactlyAsync(content);
        return Results.Json(new Upload(name, uploads.Add(content)));
    }

    private async Task<IResult> Start(NewJob wanted) =>
        jobs.Start(wanted.Command, wanted.Replaces).Fails(out var problems, out var job)
            ? Replies.BadRequest(problems)
            : Results.Json(await job.Poll());

    private async Task<IResult> Poll(string id) =>
        jobs.Find(id).Case is Job job ? Results.Json(await job.Poll()) : NoSuchJob;

    /// <summary>The job stays, because a fit that is stopped still gives its best result so far.</summary>
    private void Stop(string id) => jobs.Find(id).IfSome(job => job.Cancel());

    private IResult Draw(string id, NewPlot wanted) =>
        ChartOf(id).Case is Chart chart
            ? Screen.Draw(chart, ViewportOf(wanted)).Match(plot => Results.Json(plot), Replies.BadRequest)
            : NoSuchJob;

    private IResult DrawAsSvg(string id, NewPlot wanted) =>
        ChartOf(id).Case is Chart chart
            ? Screen
                .ToSvg(chart, ViewportOf(wanted))
                .Match(svg => Results.Text(svg, "image/svg+xml"), Replies.BadRequest)
            : NoSuchJob;

    private Viewport ViewportOf(NewPlot wanted) =>
        new(wanted.Width, wanted.Height)
        {
            Zoom = wanted.Zoom,
            Marks = wanted.Marks,
            Pinned = Prelude.Optional(wanted.PinnedJob).Bind(ChartOf).Case as Chart,
        };

    private IResult Download(string id, string name)
    {
        var found = ResultOf(id).Bind(result => result.Files.Find(file => file.Name == name));
        if (found.Case is not Workbench.Output.Attachment attachment)
        {
            return NoSuchJob;
        }

        using var content = new MemoryStream();
        var problems = attachment.Write(content);
        return problems.IsEmpty ? Results.Bytes(content.ToArray()) : Replies.BadRequest(problems);
    }

    private Option<HeldResult> ResultOf(string id) =>
        jobs.Find(id).Filter(job => job.Result.IsCompletedSuccessfully).Map(job => job.Result.Result);

    private Option<Chart> ChartOf(string id) => ResultOf(id).Bind(result => result.Chart);

    /// <summary>A command to run, and the id of the job that it makes needless.</summary>
    private sealed record NewJob(PageCommand Command, string? Replaces = null);

    /// <summary>A <see cref="Viewport"/>, in which the pinned chart is named by its job.</summary>
    private sealed record NewPlot(
        double Width,
        double Height,
        Mark[] Marks,
        Extent? Zoom = null,
        string? PinnedJob = null
    );
}
