using System.Globalization;
using FsCheck.Xunit;

namespace MediaMod.Properties.Support;

/// <summary>
/// A seeded property. MEDIAMOD_CASES multiplies the number of cases, and MEDIAMOD_FRESH_SEEDS=1 draws new seeds.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class LawAttribute : PropertyAttribute
{
    private const int Fewest = 12;

    public LawAttribute(int cases = 300)
    {
        var factor = double.Parse(
            Environment.GetEnvironmentVariable("MEDIAMOD_CASES") ?? "1",
            CultureInfo.InvariantCulture
        );
        (Cases, MaxTest, QuietOnSuccess) = (cases, Math.Max(Math.Min(cases, Fewest), (int)(cases * factor)), true);
        if (Environment.GetEnvironmentVariable("MEDIAMOD_FRESH_SEEDS") != "1")
        {
            Replay = "(2203,722001)";
        }
    }

    public int Cases { get; }
}
