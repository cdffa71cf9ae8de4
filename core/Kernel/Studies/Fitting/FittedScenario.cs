using LanguageExt;
using MediaMod.Core.Detection;
using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Studies;

/// <summary>What became of the noise that a fit measured.</summary>
internal enum NoiseOutcome
{
    /// <summary>The measured noise is the fitted scenario's <c>rx.noise</c>.</summary>
    Adopted,

    /// <summary>The scenario keeps its own <c>rx.noise</c>, which the user set or which is above 0.</summary>
    OwnValueKept,

    /// <summary>The measured noise is out of the key's range, or would break a condition of the sensor.</summary>
    Rejected,
}

/// <summary>A scenario with fitted keys, the measured noise, and the largest state-A fraction in RX.</summary>
internal sealed record FittedScenario(Scenario WithoutNoise, double Noise, double MaxFraction)
{
    /// <summary>A stream's noise. It is measured far better than a user can guess it, so it replaces the scenario's own.</summary>
    public Option<NoiseComponents> Components { get; init; }

    /// <summary>Gives the scenario that results from the fit, and says whether it has the measured noise.</summary>
    /// <param name="userSetNoise">Whether the user set <c>rx.noise</c>, even if to 0.</param>
    public (Scenario Scenario, NoiseOutcome Noise) Decide(bool userSetNoise)
    {
        if (Components.IsNone && (userSetNoise || WithoutNoise.RxNoise > 0))
        {
            return (WithoutNoise, NoiseOutcome.OwnValueKept);
        }

        var fluctuating = Components.Match(WithFluctuation, WithoutNoise);
        var noisy = fluctuating with { RxNoise = Noise };

        // The condition must hold without the fluctuation, which is 0 at the background.
        var isValid =
            ScenarioValidation.InvalidValues(noisy).Count == 0
            && (Sensor.Of(noisy.Resolved()) with { Background = MaxFraction })
                .Conditions(MaxFraction, noisy.Chi)
                .All(condition => condition.Holds);
        return isValid ? (noisy, NoiseOutcome.Adopted) : (WithoutNoise, NoiseOutcome.Rejected);
    }

    /// <summary>Pulses that do not overlap cannot show how they add. On the one rig that was checked, independent ones predict better.</summary>
    private Scenario WithFluctuation(NoiseComponents measured) =>
        WithoutNoise with
        {
            RxFluctuation = measured.Fluctuation.Value,
            RxFluctuationTime = measured.FluctuationTime.Match(time => time.Value, Scenario.Paper.RxFluctuationTime),
            RxFluctuationOverlap = measured.FluctuationTime.IsSome
                ? measured.Overlap.IfNone(FluctuationOverlap.Independent)
                : Scenario.Paper.RxFluctuationOverlap,
        };
}
