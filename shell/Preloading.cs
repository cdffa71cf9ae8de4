using MediaMod.Core.Links;
using MediaMod.Workbench.Commands;
using MediaMod.Workbench.Output;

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
        if (!Scenario.Paper.Validate().Fails(out _, out var valid) && !valid.Evaluate().Fails(out _, out var link))
        {
            EvaluateRequest.ReportOf(valid, link).Write(Format.Table, Stream.Null);
        }
    }
}
