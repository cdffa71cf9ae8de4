using MediaMod.Shell.Arguments;
using MediaMod.Shell.Files;
using MediaMod.Shell.Serving;

namespace MediaMod.Shell.Commands;

internal static class ServeCommand
{
    public static Verb Create()
    {
        var verb = new Verb("serve", "Answer requests from another program, as JSON lines.", "serve");
        return verb.Runs(call =>
        {
            using var server = new LineServer(call.Terminal);
            server.Run(StandardStreams.OpenInput());
        });
    }
}
