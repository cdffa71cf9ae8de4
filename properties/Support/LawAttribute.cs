using System.Globalization;
using FsCheck.Xunit;

namespace MediaMod.Properties.Support;

/// <summary>A seeded property. MEDIAMOD_CASES multiplies the number of cases, and MEDIAMOD_FRESH_SEEDS=1 draws new seeds.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class LawAttribute : PropertyAttribute
{
    private const int Fewest = 12;
    private const ulong Seed = 2203;
    private const ulong Gamma = 722001;

    public LawAttribute(int cases = 300)
    {
        Cases = cases;
        MaxTest = Scaled(cases);
        QuietOnSuccess = true;
        if (!HasFreshSeeds)
        {
            Replay = $"({Seed},{Gamma})";
        }
    }

    public int Cases { get; }

    private static bool HasFreshSeeds => Environment.GetEnvironmentVariable("MEDIAMOD_FRESH_SEEDS") == "1";

    public static int Scaled(int cases)
    {
        var factor = double.Parse(
            Environment.GetEnvironmentVariable("MEDIAMOD_CASES") ?? "1",
            CultureInfo.InvariantCulture
        );
        return Math.Max(Math.Min(cases, Fewest), (int)(cases * factor));
    }

    /// <summary>The same settings, for a law that a test runs itself.</summary>
    public static FsCheck.Config Configuration(int cases)
    {
        var quiet = FsCheck.Config.QuickThrowOnFailure.WithMaxTest(cases).WithQuietOnSuccess(true);
        return HasFreshSeeds ? quiet : FsCheck.ConfigExtensions.WithReplay(quiet, Seed, Gamma);
    }
}
