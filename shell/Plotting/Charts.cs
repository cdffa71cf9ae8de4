using MediaMod.Core.Links;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Studies;

namespace MediaMod.Shell.Plotting;

/// <summary>The figures of <c>response</c>, <c>stream</c> and <c>fit</c>.</summary>
internal static class Charts
{
    private const int MostPoints = 2000;
    private const int SymbolsShown = 48;

    private static readonly FigureAxis Time = new("time", "Time (s)", AxisScale.Linear);
    private static readonly FigureAxis Photons = new("mean", "Mean count (photons)", AxisScale.Linear);

    public static string Title(string quantity, string unit) =>
        char.ToUpperInvariant(quantity[0]) + quantity[1..] + (unit == "" ? "" : $" ({Pretty(unit)})");

    public static string Pretty(string unit) =>
        unit.Replace("^2", "²", StringComparison.Ordinal).Replace("^3", "³", StringComparison.Ordinal);

    public static (Figure Above, Figure? Below) Response(Response response, double[] times, bool logarithmic)
    {
        (double Time, ResponsePoint Point)[] points =
        [
            .. times
                .Chunk((times.Length + MostPoints - 1) / MostPoints)
                .Select(near => (near[0], response.At(near[0]).OrRefuse())),
        ];
        Curve Line(string label, int colour, int pattern, Func<ResponsePoint, double> read) =>
            new(label, CurveKind.Line, colour, pattern, [.. points.Select(at => (at.Time, read(at.Point)))]);

        // The closed form is not true where RX looks beyond S, so that part is dotted.
        static bool IsTrue(ResponsePoint point) =>
            point.Paper is not { } paper || Conditions.RxSeesSystem(paper.Sampled);
        IEnumerable<Curve> Means(string suffix, int pattern, bool whereTrue) =>
            Enumerable
                .Range(0, response.Link.Counts.Length)
                .Where(_ => points.Any(at => IsTrue(at.Point) == whereTrue))
                .Select(symbol =>
                    Line($"symbol {symbol}{suffix}", symbol, pattern, point =>
                        IsTrue(point) == whereTrue ? point.Means[symbol] : double.NaN
                    )
                );

        var (time, sampled) = (
            Time with
            {
                Scale = logarithmic ? AxisScale.Logarithmic : AxisScale.Linear,
            },
            response.Link.SamplingTime
        );
        Curve[] sample =
            sampled >= times.Min() && sampled <= times.Max()
                ?
                [
                    new(
                        "sampling time",
                        CurveKind.Guide,
                        0,
                        1,
                        [(sampled, 0), (sampled, points.Max(at => at.Point.Means.Max()))]
                    ),
                ]
                : [];
        return (
            new(
                "Mean signal after one pulse",
                time,
                Photons,
                [.. Means("", 0, true), .. Means(", RX outside S", 2, false), .. sample]
            ),
            response.Link is not PaperReport
                ? null
                : new(
                    "",
                    time,
                    new("h", "Probability", AxisScale.Linear),
                    [
                        Line("h0, from TX", 2, 0, point => point.Paper?.H0.Value ?? 0),
                        Line("h1, from outside TX", 3, 1, point => point.Paper?.H1.Value ?? 0),
                        Line("h2, from anywhere", 4, 2, point => point.Paper?.H2.Value ?? 0),
                    ]
                )
        );
    }

    public static (Figure Above, Figure Below) Stream(StreamLink stream, Transmission sent)
    {
        var link = stream.Link;
        var (interval, duration) = (link.Sampled.ModulationInterval ?? 0, link.Sampled.TxDuration);
        var samples = sent
            .Samples.Take(SymbolsShown)
            .Select((sample, place) => (Sample: sample, Pulse: place * interval))
            .ToArray();
        var signal = stream.Trace(
            [.. sent.Samples.Select(sample => sample.Symbol)],
            samples.Length,
            Math.Max(24, 400 / samples.Length)
        );
        Curve Counts(string label, int colour, int pattern, bool misread) =>
            new(
                label,
                CurveKind.Markers,
                colour,
                pattern,
                [
                    .. samples
                        .Where(at => at.Sample.Decision != at.Sample.Symbol == misread)
                        .Select(at => (at.Pulse + link.SamplingTime, (double)at.Sample.Count)),
                ]
            );

        return (
            new(
                samples.Length < sent.Samples.Length
                    ? $"The first {samples.Length} symbols of the stream"
                    : "A stream of symbols",
                Time,
                Photons with
                {
                    Title = "Count (photons)",
                },
                [
                    new("mean signal", CurveKind.Line, 0, 0, [.. signal]),
                    .. new[] { Counts("sample", 6, 0, false), Counts("misread sample", 1, 1, true) }.Where(curve =>
                        !curve.Points.IsEmpty
                    ),
                    .. link.Detector.Thresholds.Select(
                        (threshold, rank) =>
                            new Curve(
                                rank == 0 ? "threshold" : "",
                                CurveKind.Guide,
                                0,
                                1,
                                [(0, threshold - 0.5), (signal[^1].Time, threshold - 0.5)]
                            )
                    ),
                ]
            ),
            new(
                "",
                Time,
                new("tx.power", "TX (W/m²)", AxisScale.Linear),
                [
                    new(
                        "pulses",
                        CurveKind.Line,
                        2,
                        0,
                        [
                            .. samples.SelectMany(at =>
                                link.TxPowers[at.Sample.Symbol] is var power
                                    ? new[]
                                    {
                                        (at.Pulse, 0),
                                        (at.Pulse, power),
                                        (at.Pulse + duration, power),
                                        (at.Pulse + duration, 0),
                                    }
                                    : []
                            ),
                        ]
                    ),
                ]
            )
        );
    }

    public static (Figure Above, Figure Below) Fit(Trace trace, FitResult fit)
    {
        var shown = trace.Binned(MostPoints);
        var times = Core.Numerics.Search.Linear(shown.Times[0], shown.Times[^1], MostPoints / 2);
        return (
            new(
                "Measured pulse and fitted model",
                Time,
                new("signal", "Signal (unit of the data)", AxisScale.Linear),
                [
                    new(
                        shown == trace ? "data" : "data, averaged",
                        CurveKind.Markers,
                        0,
                        0,
                        [.. shown.Times.Select((time, i) => (time, shown.Signal[i]))]
                    ),
                    new("model", CurveKind.Line, 1, 0, [.. times.Select(time => (time, fit.SignalAt(time)))]),
                ]
            ),
            new(
                "",
                Time,
                new("residual", "Residual", AxisScale.Linear),
                [
                    new(
                        "data − model",
                        CurveKind.Line,
                        2,
                        0,
                        [.. shown.Times.Select((time, i) => (time, shown.Signal[i] - fit.SignalAt(time)))]
                    ),
                ]
            )
        );
    }
}
