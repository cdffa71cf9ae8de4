using System.Globalization;
using FsCheck.Xunit;

namespace MediaMod.Properties.Support;

/// <summary>A seeded property. MEDIAMOD_SOAK=100 runs a hundred times the cases, from fresh seeds.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class LawAttribute : PropertyAttribute
{
    public LawAttribute(int cases = 300)
    {
        var soak = Environment.GetEnvironmentVariable("MEDIAMOD_SOAK");
        Cases = cases;
        MaxTest = cases * (soak is null ? 1 : int.Parse(soak, CultureInfo.InvariantCulture));
        QuietOnSuccess = true;
        if (soak is null)
        {
            Replay = "(2203,722001)";
        }
    }

    public int Cases { get; }
}
