using LanguageExt;
using MediaMod.Core.Detection;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Transport;

namespace MediaMod.Core.Studies;

/// <summary>One measured trace, and the scenario with the settings of that measurement.</summary>
internal sealed record FitCase(Scenario Scenario, Trace Trace)
{
    /// <summary>The symbols in the trace. Without them, it holds one pulse. A stream is fitted without other traces.</summary>
    public Option<KnownStream> Stream { get; init; }
}

/// <summary>Whether each trace has its own delay, and the bounds of a delay in s.</summary>
internal sealed record DelayRule(bool IsPerTrace, double From, double To)
{
    public static DelayRule Shared { get; } = new(IsPerTrace: false, double.NegativeInfinity, double.PositiveInfinity);
}

/// <summary>The coordinates of the shared keys, and of each trace's own keys. See <see cref="KeyRange"/>.</summary>
internal sealed record FitPoint(double[] Shared, double[][] PerTrace)
{
    /// <summary>See <see cref="PulseShape.Stretch"/>.</summary>
    public double Stretch { get; init; } = 1;

    public double[] CoordinatesOf(int trace) => [.. Shared, .. PerTrace[trace]];
}

/// <summary>A fit's data, free keys and forward model. A trace's keys are the shared ones and then its own.</summary>
internal sealed class FitProblem(
    FitCase[] cases,
    KeyRange[] shared,
    KeyRange[] perTrace,
    DelayRule delay,
    Violations violations
)
{
    /// <summary>A search seldom returns to a point, so the cache holds little more than the current one.</summary>
    private const long CacheBytesPerTrace = 16 << 20;

    private readonly Channels _channels = new(Min(CacheBytesPerTrace * cases.Length, Memo.DefaultCapacity));

    private readonly Memo _streams = new(CacheBytesPerTrace);

    public FitCase[] Cases => cases;

    public KeyRange[] Keys { get; } = [.. shared, .. perTrace];

    public int SharedKeys => shared.Length;

    public int PerTraceKeys => perTrace.Length;

    public DelayRule Delay => delay;

    public Option<KnownStream> Stream => cases[0].Stream;

    public bool IsCostly => cases.Any(measured => Channels.CostOf(measured.Scenario) == SolverCost.High);

    /// <summary>The scenarios' own values, moved inside the bounds.</summary>
    public FitPoint Start =>
        new(shared.CoordinatesIn(cases[0].Scenario), [.. cases.Select(each => perTrace.CoordinatesIn(each.Scenario))]);

    /// <summary>The point at which all traces have the same coordinates.</summary>
    public FitPoint PointAt(double[] coordinates) =>
        new(coordinates[..SharedKeys], Array.ConvertAll(cases, _ => coordinates[SharedKeys..]));

    public Scenario ScenarioAt(int trace, double[] coordinates) => Keys.Apply(cases[trace].Scenario, coordinates);

    /// <summary>Solves for a trace's response at a fixed resolution.</summary>
    public Either<Seq<Problem>, PulseShape> ShapeAt(
        int trace,
        double[] coordinates,
        Resolution resolution,
        double stretch
    ) =>
        from valid in ScenarioAt(trace, coordinates).Validate(violations)
        from shape in CachedShapeOf(trace, valid.Scenario, resolution).MapLeft(limit => limit.ToProblems())
        select shape with
        {
            Stretch = stretch,
        };

    /// <summary>The resolution at which the solver is accurate for a trace, or good enough for the caller.</summary>
    public Either<Seq<Problem>, Resolution> ResolutionAt(int trace, double[] point, Func<Resolution, bool> isEnough) =>
        from valid in ScenarioAt(trace, point).Validate(violations)
        from solution in _channels
            .Of(valid.Scenario)
            .Solve(Horizon(trace, valid.Scenario), solved => solved.PeakTime, solved => isEnough(solved.Resolution))
            .MapLeft(limit => limit.ToProblems())
        select solution.Resolution;

    /// <summary>A stream takes longer to add up than to solve, and a change of its clock alone needs neither.</summary>
    private Either<Limit, PulseShape> CachedShapeOf(int trace, Scenario s, Resolution resolution) =>
        Stream.IsNone
            ? ShapeOf(trace, s, resolution)
            : _streams.Get(
                new StreamKey(s, resolution),
                () => ShapeOf(trace, s, resolution),
                shape => shape.Match(found => found.Bytes, _ => 0)
            );

    private Either<Limit, PulseShape> ShapeOf(int trace, Scenario s, Resolution resolution)
    {
        var channel = _channels.Of(s);
        var sensor = Sensor.Of(s);
        Either<Limit, PulseShape> OfStream(KnownStream stream, ChannelResponse pulse, PulseShape isolated) =>
            from response in stream.ResponseIn(
                channel,
                resolution,
                s,
                pulse.PulseResponse,
                until: Transit(s) + cases[trace].Trace.Span + stream.Timing.Interval
            )
            select new PulseShape(
                pulse with
                {
                    PulseResponse = response,
                },
                sensor,
                channel.PulseDarkens,
                isolated,
                stream.Timing.Interval
            );

        return from pulse in channel.Respond(resolution, Horizon(trace, s))
            let isolated = new PulseShape(pulse, sensor, channel.PulseDarkens)
            from shape in Stream.Match(stream => OfStream(stream, pulse, isolated), () => isolated)
            select shape;
    }

    /// <summary>
    /// The last time to solve an isolated pulse for. A trace must start before the pulse has passed RX. A stream needs
    /// that pulse only for its width.
    /// </summary>
    private double Horizon(int trace, Scenario s)
    {
        var holdup = s.RxHoldup > 0 ? s.RxHoldupTime : 0;
        return Transit(s) + (Stream.IsSome ? 2 * (Transit(s) + holdup) : cases[trace].Trace.Span);
    }

    private static double Transit(Scenario s) => s.TxDuration + s.RxEnd / s.FlowVelocity;

    private sealed record StreamKey(Scenario Scenario, Resolution Resolution) : Memo.Key<Either<Limit, PulseShape>>;
}
