using LanguageExt;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Scenarios;

/// <summary>The Reynolds numbers at which each flow profile holds, and the advice for a scenario outside them.</summary>
internal static class FlowRegime
{
    public const string LaminarCondition = "laminar";
    public const string TurbulentCondition = "turbulent";

    private const double MaxLaminarReynolds = 2000;
    private const double MinTurbulentReynolds = 4000;

    /// <summary>Just under 1, so that a Reynolds number of 4000 is not refused for its rounding.</summary>
    private const double TurbulentLimit = 1 - 1e-12;

    public static Condition Laminar(Scenario s) =>
        new(
            LaminarCondition,
            MaxLaminarReynolds * s.FlowViscosity / (s.FlowVelocity * s.HydraulicDiameter),
            limit: 1,
            "the Reynolds number is below 2000"
        );

    public static Condition Turbulent(Scenario s) =>
        new(
            TurbulentCondition,
            s.ReynoldsNumber / MinTurbulentReynolds,
            TurbulentLimit,
            "the Reynolds number is at least 4000"
        );

    /// <summary>The change to the flow profile that suits the Reynolds number. There is none in transitional flow.</summary>
    public static Option<string> ChangeOfProfile(Scenario s)
    {
        if (Turbulent(s).Holds)
        {
            var shape = s.IsTube ? "" : " in a duct.shape = \"tube\"";
            return $"set flow.profile = \"turbulent\"{shape}";
        }

        if (!Laminar(s).Holds)
        {
            return Option<string>.None;
        }

        var allowsLaminarProfile = s.LoopLength is null && s.FlowDispersion == 0;
        return allowsLaminarProfile
            ? "set flow.profile = \"laminar\""
            : "set flow.profile = \"uniform\" with a measured flow.dispersion";
    }

    /// <summary>Says so if the flow lies between the two regimes.</summary>
    public static Option<string> Transition(Scenario s) =>
        Laminar(s).Holds || Turbulent(s).Holds
            ? Option<string>.None
            : $"at a Reynolds number of {NumberText.Rounded(s.ReynoldsNumber)} the flow is transitional, and neither the laminar nor the turbulent model holds";
}
