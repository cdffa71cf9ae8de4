using LanguageExt;
using MediaMod.Workbench;
using Microsoft.AspNetCore.Http;
using Results = Microsoft.AspNetCore.Http.Results;

namespace MediaMod.Shell.Explorer;

/// <summary>Failures as HTTP responses, each with its cause as plain text.</summary>
internal static class Replies
{
    public static IResult NotFound(string message) => Error(StatusCodes.Status404NotFound, message);

    public static IResult BadRequest(Seq<Problem> problems) =>
        Error(StatusCodes.Status400BadRequest, string.Join('\n', problems.Messages()));

    public static IResult Error(int status, string message) =>
        Results.Text(message, "text/plain; charset=utf-8", statusCode: status);
}
