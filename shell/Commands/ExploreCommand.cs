using System.ComponentModel;
using System.Diagnostics;
using System.Net;
using MediaMod.Shell.Arguments;
using MediaMod.Shell.Explorer;
using MediaMod.Workbench.Commands;
using MediaMod.Workbench.Output;

namespace MediaMod.Shell.Commands;

internal static class ExploreCommand
{
    private const int AnyFreePort = 0;

    public static Verb Create()
    {
        var verb = new Verb(
            "explore",
            "Open a page that shows the link, and follows its sliders.",
            "explore docs/examples/loop.toml"
        );
        var scenario = new ScenarioFlags(verb);
        var port = verb.Take(
            Flags.Whole("--port", "NUMBER", "On 127.0.0.1. Default: any free one.", AnyFreePort, IPEndPoint.MaxPort)
        );
        var noBrowser = verb.Take(Flags.Switch("--no-browser", "Only print the page's address."));
        return verb.Runs(call =>
        {
            var source = scenario.Read(call);

            // A scenario with invalid values is refused here, as by any other command.
            call.Run(new InitRequest(source));

            ExploreServer.Run(source, (int)(call.Get(port) ?? AnyFreePort), address =>
            {
                PlainText.Write(address + "\n", call.Terminal.Output);
                call.Terminal.Output.Flush();
                call.Runner.Note("the page is served at this address until you press Ctrl-C");
                if (!call.Has(noBrowser))
                {
                    OpenBrowser(address, call.Runner);
                }
            });
        });
    }

    private static void OpenBrowser(string address, Runner runner)
    {
        try
        {
            using var opener = Process.Start(new ProcessStartInfo(address) { UseShellExecute = true });
        }
        catch (Win32Exception)
        {
            runner.Warn("no browser could be started; open the address yourself");
        }
    }
}
