using MediaMod.Core.Links;
using MediaMod.Workbench.Output;
using MediaMod.Workbench.Reports;

namespace MediaMod.Shell;

/// <summary>
/// Most of a short command's time goes to loading types and code, even where it is precompiled. Nearly every command
/// needs those of scenarios, results and reports, so a second thread uses them once while the first parses the flags.
/// </summary>
internal static class Preloading
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(UseCommonCode) { IsBackground = true }.Start();
        }
    }

    private static void UseCommonCode()
    {
        if (Scenario.Paper.Validate().Bind(Link.Evaluate).Fails(out _, out var link))
        {
            return;
        }

        var report = new Report("evaluate", Scenario.Paper, link.Conditions)
        {
            Fields = LinkFields.Of(link),
            Notes = [.. LinkNotes.Of(link)],
        };
        report.Write(Format.Table, Stream.Null);
    }
}
