using MediaMod.Core.Studies;
using MediaMod.Workbench.Input;

namespace MediaMod.Workbench.Reports;

/// <summary>The warnings that say why the values of a fit may be wrong.</summary>
internal static class FitWarnings
{
    /// <summary>Warns before the fit if the trace's time scale is implausible for its scenario.</summary>
    public static IEnumerable<string> OfScale(FitCase measured, Adjustment[] adjustments, TraceFile file) =>
        from mismatch in TraceScale.Mismatch(measured, adjustments).AsEnumerable()
        select $"{file.Name}: {mismatch}; check the unit of time, and give --time-unit or --sample-period";

    public static IEnumerable<string> Of(FitResult fit, TraceFile file)
    {
        var damage = DamageWarnings.Of(fit.Screened, file, clippedSamplesAre: "fitted as bounds");
        var transmitter = fit.Scenario.Transmitter;
        var misfit = fit.Misfit.AsEnumerable().Select(found => $"{file.Name}: {Describe(found, transmitter)}");
        return damage.Concat(misfit);
    }

    private static string Describe(Misfit misfit, Transmitter transmitter) =>
        misfit switch
        {
            LargeResiduals large =>
                $"the model does not explain the data, so the fitted values may be far off. It fails most at {NumberText.Exact(Math.Round(large.Time, 3))} s, "
                    + $"where the RMS residual is {Percent(large.Residual)} of the signal's range, and the noise {Percent(large.Noise)}. "
                    + AdviceOn(large.Place, transmitter),
            SystematicResiduals systematic =>
                $"the model does not explain the data, so the fitted values may be far off. Its misfit is {Percent(systematic.Residual)} of the signal's range. "
                    + "Look at --plot: adjust more keys if the residual repeats with the pulses, and record again if the baseline drifts",
            OtherSymbols other =>
                $"the model does not explain the data: the pulses differ from it by {Percent(other.Fluctuation)}, which is hardly a fluctuation. "
                    + "Check the symbols of --send, and modulation.interval",
            _ =>
                "the model does not explain the data: no pulse stands out of the noise, so the fitted values mean nothing. "
                    + "Check --signal-column, the unit of time, and that the trace covers the pulse",
        };

    private static string Percent(double fraction) => NumberText.Rounded(100 * fraction, 2) + " %";

    private static string AdviceOn(MisfitPlace place, Transmitter transmitter) =>
        place switch
        {
            MisfitPlace.BaselineStep =>
                "The baseline jumps there, which no key describes: cut the trace, as with --until, or record it again",
            MisfitPlace.BeforePulse =>
                "That is before the pulse: look for a drifting baseline or an earlier pulse, which no key describes",
            MisfitPlace.LeadingEdge =>
                "That is the pulse's leading edge: try flow.velocity, flow.dispersion or another flow.profile, or look for drift",
            MisfitPlace.Peak =>
                $"That is within the pulse: try tx.length, tx.duration, {transmitter.PulseKeys[0]} or flow.velocity",
            MisfitPlace.Tail =>
                "That is the pulse's tail: try rx.holdup with rx.holdup_time, flow.dispersion or another flow.profile",
            _ => "That is after the pulse: an echo needs loop.length, and a drifting baseline is cut off by --until",
        };
}
