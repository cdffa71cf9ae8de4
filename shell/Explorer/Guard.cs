using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace MediaMod.Shell.Explorer;

/// <summary>Admits only the requests of the page that was opened at the printed address.</summary>
/// <param name="token">The first segment of every path. Unlike a cookie, it is never sent to another port.</param>
internal sealed class Guard(string token)
{
    /// <summary>The page loads only its own files, and no script of its can turn a text into markup.</summary>
    private const string ContentSecurityPolicy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

    public Task Admit(HttpContext context, RequestDelegate next)
    {
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = ContentSecurityPolicy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "same-origin";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";

        var request = context.Request;
        if (!IsOwnHost(request.Host, context.Connection.LocalPort))
        {
            return Refuse(context, "this server answers only to 127.0.0.1 and localhost, with its own port");
        }

        if (request.Headers.Origin is not [] && request.Headers.Origin != $"http://{request.Host}")
        {
            return Refuse(context, "this server answers only to its own page");
        }

        return HasToken(request.Path)
            ? next(context)
            : Refuse(context, "open the whole address that 'mediamod explore' printed");
    }

    /// <summary>Another site can give its own name our address (DNS rebinding), but its requests still carry that name.</summary>
    private static bool IsOwnHost(HostString host, int port)
    {
        const int DefaultPort = 80;
        var isLocal = host.Host == IPAddress.Loopback.ToString() || host.Host == "localhost";
        return isLocal && (host.Port ?? DefaultPort) == port;
    }

    private static Task Refuse(HttpContext context, string reason) =>
        Replies.Error(StatusCodes.Status403Forbidden, reason).ExecuteAsync(context);

    private bool HasToken(PathString path) =>
        path.Value?.Split('/') is [_, var first, ..]
        && CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(first), Encoding.UTF8.GetBytes(token));
}
