using MediaMod.Core.Studies;
using MediaMod.Workbench.Output;

namespace MediaMod.Workbench.Reports;

/// <summary>Fitted values and their standard errors as fields of a report.</summary>
internal static class EstimateFields
{
    private const string ErrorLabel = "  standard error";

    public static Field[] Of(string section, Estimate estimate, string label, string unit = "")
    {
        // An estimate keeps one digit beyond its standard error.
        var shown = ((Value)estimate.Value).Within(estimate.StandardError / 100);
        return [new(section, estimate.Name, label, shown, unit), ErrorOf(section, estimate, unit)];
    }

    /// <summary>The fields that follow the white noise, which every fit reports.</summary>
    public static Field[] OfNoise(string section, NoiseComponents noise)
    {
        const string Rest = "The rest of the residuals";
        const string TimeLabel = "its correlation time";
        Field[] withoutTime =
        [
            new(Rest, "fluctuation_time", TimeLabel, default),
            new(Rest, "fluctuation_time_error", ErrorLabel, default),
        ];
        return
        [
            ErrorOf(section, noise.White, unit: ""),
            .. Of(Rest, noise.Fluctuation, "relative fluctuation of the pulses"),
            .. noise.FluctuationTime.Match(time => Of(Rest, time, TimeLabel, "s"), withoutTime),
            new(
                Rest,
                "fluctuation_overlap",
                "how overlapping pulses add theirs",
                noise.Overlap.Match(overlap => Value.OfWord(overlap), () => default(Value))
            ),
            .. Of(Rest, noise.Misfit, "misfit, as a fraction of the gain"),
        ];
    }

    private static Field ErrorOf(string section, Estimate estimate, string unit) =>
        new(section, estimate.Name + "_error", ErrorLabel, Value.OfError(estimate.StandardError), unit);
}
