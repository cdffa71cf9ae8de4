using LanguageExt;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Studies;

/// <summary>Finds the most likely noise of a stream's residuals, with a fluctuation or without one.</summary>
internal sealed class NoiseSearch(StreamResiduals data)
{
    // The bounds of the logarithm of a variance, which is in units of the signal's squared range.
    private static readonly (double From, double To) Variances = (Log(1e-10), Log(100));

    private const int InitialTimes = 6;
    private const int MaxIterations = 40;

    /// <summary>The search ends when a step lowers the deviance by less than this.</summary>
    private const double DevianceTolerance = 0.05;

    /// <summary>The white noise is first shared equally between its floor and the shot noise.</summary>
    private readonly double _whiteGuess = Max(Variances.From, Log(Pow(WhiteNoise.RobustRms(data.Residuals), 2) / 2));

    /// <summary>Starts from the result for similar data, if there is one.</summary>
    public NoiseFit Fluctuating(Option<NoiseFit> similar = default)
    {
        // A shorter correlation time is white noise to these samples, and a longer one is drift.
        var spacing = data.MedianSpacing;
        var span = data.Times[^1] - data.Times[0];
        (double From, double To) times = (Log(spacing / 4), Log(Max(spacing, span / 4)));

        var relativeSquare =
            Vectors.Dot(data.Residuals, data.Residuals) / Max(Vectors.Dot(data.Pulses, data.Pulses), double.Epsilon);
        var fluctuationGuess = Clamp(Log(relativeSquare / 2), Variances.From, 0);
        var starts = Search
            .Linear(times.From, times.To, InitialTimes)
            .Select(time => new[] { _whiteGuess, _whiteGuess, fluctuationGuess, time });
        return MostLikely(
            new(data, [Variances, Variances, Variances, times]),
            similar.Match(fit => [fit.Unknowns], () => starts)
        );
    }

    public NoiseFit Steady()
    {
        var likelihood = new NoiseLikelihood(data, [Variances, Variances, (Variances.From, Variances.From), (0, 0)]);
        return MostLikely(
            likelihood,
            [
                [_whiteGuess, _whiteGuess, Variances.From, 0],
            ]
        );
    }

    private NoiseFit MostLikely(NoiseLikelihood likelihood, IEnumerable<double[]> starts)
    {
        var start = starts.Select(likelihood.At).MinBy(point => point.Deviance)!;
        var search = new LevenbergMarquardt(MaxIterations, DevianceTolerance / data.Times.Length);
        var best = search.Minimise(likelihood, start, new(Progress: _ => { }, ShouldStop: () => false));
        return new(data, best, likelihood.Information(best));
    }
}
