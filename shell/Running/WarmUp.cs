using MediaMod.Core.Links;
using MediaMod.Core.Scenarios;

namespace MediaMod.Shell.Running;

/// <summary>A short command is mostly compiling. A spare core compiles validation and the closed form while the flags are read.</summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(() => _ = Scenario.Paper.Validate().Bind(Link.Evaluate)) { IsBackground = true }.Start();
        }
    }
}
