using LanguageExt;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Transport;

namespace MediaMod.Core.Studies;

/// <summary>A point, the best pulse for each trace there, and their weighted sum of squared residuals.</summary>
internal sealed record Candidate(FitPoint Point, FittedPulse[] Pulses, double Cost);

/// <summary>The objective function of a fit, for binned traces and one resolution of the solver.</summary>
internal sealed record FitObjective(FitProblem Problem, Trace[] Traces, Resolution Resolution)
{
    // The sizes of the grids on which a delay is searched.
    private const int DelaysOverTrace = 25;
    private const int DelaysNearExtreme = 13;
    private const int DelaysNearGuess = 5;
    private const int DelaysNearEdge = 9;
    private const int LaterDelays = 8;

    // A stream has many pulses to resolve, so it gets more bins than one pulse.
    private const int StreamBinFactor = 5;
    private const int MinBinsPerSymbol = 8;

    public static FitObjective Coarsest(FitProblem problem, int maxBins)
    {
        var bins = problem.Stream.Match(
            stream => Max(StreamBinFactor * maxBins, MinBinsPerSymbol * stream.Symbols.Length),
            maxBins
        );
        var binned = Array.ConvertAll(problem.Cases, measured => measured.Trace.Binned(bins).WithClippedNoise());
        return new(problem, binned, Resolution.Coarsest);
    }

    /// <summary>The weight of a squared residual. Each trace counts equally, whatever its unit and length.</summary>
    public double WeightOf(int trace) => 1 / (Pow(Problem.Cases[trace].Trace.Range, 2) * Traces[trace].Times.Length);

    /// <summary>Evaluates a point, and searches the whole trace for each delay.</summary>
    public Either<Seq<Problem>, Candidate> Evaluate(FitPoint point) =>
        Evaluate(point, (group, shapes) =>
            Problem.Stream.Match(stream => DelayAtEdge(stream, group, shapes), () => DelayAnywhere(group, shapes))
        );

    /// <summary>Evaluates a point, and searches each trace's delay near a guess.</summary>
    public Either<Seq<Problem>, Candidate> Evaluate(FitPoint point, double[] delays) =>
        Evaluate(point, (group, shapes) => DelayNear(delays[group[0]], group, shapes));

    private Either<Seq<Problem>, Candidate> Evaluate(FitPoint point, Func<int[], PulseShape[], double> delayOf)
    {
        Candidate Fitted(PulseShape[] shapes)
        {
            var tracesPerDelay = Problem.Delay.IsPerTrace ? 1 : Traces.Length;
            FittedPulse[] pulses =
            [
                .. from traces in Enumerable.Range(0, Traces.Length).Chunk(tracesPerDelay)
                let delay = delayOf(traces, shapes)
                from trace in traces
                select FittedPulse.Of(shapes[trace], Traces[trace], delay),
            ];
            return new(point, pulses, pulses.Select((pulse, trace) => WeightOf(trace) * pulse.SumOfSquares).Sum());
        }

        var solved = Traces.Select(
            (_, trace) => Problem.ShapeAt(trace, point.CoordinatesOf(trace), Resolution, point.Stretch)
        );
        return solved.AllOrFirstFailure().Map(Fitted);
    }

    /// <summary>Tries the pulse's peak all over the group's first trace, and more densely near its extremes.</summary>
    private double DelayAnywhere(int[] group, PulseShape[] shapes)
    {
        var trace = Traces[group[0]];
        var shape = shapes[group[0]];
        double[] extremes = [trace.Signal.Min(), trace.Signal.Max()];
        var nearExtremes =
            from extreme in extremes
            let time = trace.Times[Array.IndexOf(trace.Signal, extreme)] - trace.Times[0]
            from near in Search.Linear(time - shape.Width, time + shape.Width, DelaysNearExtreme)
            select near;
        double[] shifts = [.. Search.Linear(0, trace.Span, DelaysOverTrace), .. nearExtremes];
        return BestDelay(trace.Times[0] - shape.PeakTime, shifts, group, shapes, localMinima: 2);
    }

    /// <summary>
    /// Tries both edges of the pulse near the edge that was found in the stream. That may also be a disturbance from TX,
    /// which runs ahead of the pulse, so some later delays are tried too.
    /// </summary>
    private double DelayAtEdge(KnownStream stream, int[] group, PulseShape[] shapes)
    {
        var shape = shapes[group[0]];
        double[] edges = [shape.RiseTime, shape.FallTime];
        var nearEdges = edges.SelectMany(edge =>
            Search.Linear(-edge - shape.Width, -edge + shape.Width, DelaysNearEdge)
        );
        var later = Enumerable.Range(2, LaterDelays).Select(widths => widths * shape.Width - shape.RiseTime);
        return BestDelay(stream.Timing.EdgeTime, [.. nearEdges, .. later], group, shapes, localMinima: 2);
    }

    private double DelayNear(double guess, int[] group, PulseShape[] shapes)
    {
        var halfWidth = group.Min(trace => shapes[trace].Width) / 2;
        return BestDelay(guess, Search.Linear(-halfWidth, halfWidth, DelaysNearGuess), group, shapes, localMinima: 1);
    }

    /// <summary>The search runs on shifts from an origin, so that a clock far from 0 keeps its digits.</summary>
    private double BestDelay(double origin, double[] shifts, int[] group, PulseShape[] shapes, int localMinima)
    {
        double CostOf(int trace, double delay) =>
            WeightOf(trace) * FittedPulse.Of(shapes[trace], Traces[trace], delay).SumOfSquares;
        double Cost(double shift) => group.Sum(trace => CostOf(trace, origin + shift));

        var allowed = shifts.Select(shift => Clamp(shift, Problem.Delay.From - origin, Problem.Delay.To - origin));
        return origin + Search.Minimum(Cost, Search.Merged(allowed), tolerance: 3e-4, localMinima).At;
    }
}
