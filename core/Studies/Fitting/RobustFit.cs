using LanguageExt;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Transport;

namespace MediaMod.Core.Studies;

/// <summary>The solution for some traces, and how each was screened for it.</summary>
internal sealed record ScreenedSolution(ScreenedTrace[] Traces, FitSolution Solution)
{
    /// <summary>A trace's mean squared residual, relative to its range.</summary>
    public double MeanSquareOf(int trace) => Solution.Best.Matches[trace].SumOfSquares * Solution.Stage.WeightOf(trace);
}

/// <summary>Fits traces that may be damaged. A trace without outliers or piled-up samples is searched once, as it is.</summary>
/// <param name="search">Finds the best point for some traces.</param>
/// <param name="monitor">For the whole work.</param>
internal sealed class RobustFit(Func<Trace[], FitMonitor, Either<Seq<Problem>, FitSolution>> search, FitMonitor monitor)
{
    /// <summary>A fit that outliers have spoilt shows the worst of them, and the next fit shows the rest.</summary>
    private const int MostRefits = 2;

    /// <summary>Most fits end with their first search.</summary>
    private const double WorkOfFirstSearch = 0.95;

    /// <summary>A doubtful pile of samples counts as clipped if that lowers the squared residuals by this factor.</summary>
    private const double GainOfClipping = 4;

    private readonly FitMonitor _later = monitor.Part(WorkOfFirstSearch, WorkOfFirstSearch);

    public Either<Seq<Problem>, ScreenedSolution> Run(Trace[] measured) =>
        from first in Search(Array.ConvertAll(measured, ScreenedTrace.Of), monitor.Part(0, WorkOfFirstSearch))
        from cleaned in WithoutOutliers(first, MostRefits)
        from best in WithClipping(cleaned)
        select best;

    private Either<Seq<Problem>, ScreenedSolution> Search(ScreenedTrace[] traces, FitMonitor part) =>
        search(Array.ConvertAll(traces, screened => screened.Trace), part)
            .Map(solution => new ScreenedSolution(traces, solution));

    private Either<Seq<Problem>, ScreenedSolution> WithoutOutliers(ScreenedSolution fit, int refitsLeft)
    {
        if (refitsLeft == 0 || fit.Solution.IsPartial)
        {
            return fit;
        }

        ScreenedTrace[] revised =
        [
            .. fit.Traces.Zip(fit.Solution.Best.Matches, (trace, match) => trace.ByResiduals(match)),
        ];
        return revised.SequenceEqual(fit.Traces)
            ? fit
            : Search(revised, _later).Bind(refit => WithoutOutliers(refit, refitsLeft - 1));
    }

    /// <summary>Where the signal alone does not tell a clipped stretch from a constant one, a fit with bounds tells.</summary>
    private Either<Seq<Problem>, ScreenedSolution> WithClipping(ScreenedSolution fit)
    {
        bool IsExact(int trace) => Sqrt(fit.MeanSquareOf(trace)) < PulseSolution.ShareTolerance;

        ScreenedTrace[] bounded =
        [
            .. fit.Traces.Select((trace, index) => IsExact(index) ? trace : trace.WithPossibleClipping()),
        ];
        int[] doubtful = [.. Enumerable.Range(0, bounded.Length).Where(trace => bounded[trace] != fit.Traces[trace])];
        if (doubtful.Length == 0 || fit.Solution.IsPartial)
        {
            return fit;
        }

        ScreenedSolution Better(ScreenedSolution refit)
        {
            var isMuchCloser = GainOfClipping * doubtful.Sum(refit.MeanSquareOf) < doubtful.Sum(fit.MeanSquareOf);
            var isNoisy = doubtful.All(trace =>
                bounded[trace].NoiseConfirmsClipping(refit.Solution.Best.Matches[trace])
            );
            var unchanged = fit with { Solution = fit.Solution with { IsPartial = refit.Solution.IsPartial } };
            return isMuchCloser || isNoisy ? refit : unchanged;
        }

        return Search(bounded, _later).Map(Better);
    }
}
