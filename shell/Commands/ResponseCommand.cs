using MediaMod.Core.Links;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Studies;
using MediaMod.Shell.Input;
using MediaMod.Shell.Output;
using MediaMod.Shell.Plotting;

namespace MediaMod.Shell.Commands;

internal sealed class ResponseCommand : Verb
{
    private const int MaxTimes = 1_000_000;
    private const int UsualTimes = 201;

    public ResponseCommand()
        : base(
            "response",
            "Give the mean signal of each symbol over time.",
            "response --times 30s:50s:201 --plot response.svg"
        )
    {
        TakesScenario();
        Flag(
            "--times",
            "FROM:TO:COUNT",
            "From the start of the pulse; add :log for logarithmic steps. Default: while the pulse passes RX."
        );
        Plots("the signal");
        WritesReport();
    }

    protected override ExitStatus Run(Call call)
    {
        var valid = call.ValidScenario();
        var asked = call.One("--times") is { } text
            ? Call.Read("--times", text, ReadTimes)
            : default((double, double, long, bool)?);
        var (destination, plot) = (call.Destination(), call.Plot());
        var response = Response.Of(valid).OrRefuse();
        var (from, to, count, logarithmic) = asked ?? (response.From, response.To, UsualTimes, false);
        var axis = logarithmic ? Axis.Logarithmic("", from, to, count) : Axis.Linear("", from, to, count);
        double[] times =
        [
            .. Enumerable
                .Range(0, (int)count)
                .Select(index => Math.Clamp(axis.ValueAt(index, 0).Number, Math.Min(from, to), Math.Max(from, to))),
        ];
        var (link, symbols) = (response.Link, Enumerable.Range(0, response.Link.Counts.Length));
        destination.Write(
            new Report(Name, valid.Scenario, link.Conditions)
            {
                Fields =
                [
                    new(
                        "The response to one pulse",
                        "sampling_time",
                        "time from the pulse to the sample",
                        link.SamplingTime,
                        "s"
                    ),
                    .. CourseError(link),
                ],
                Columns =
                    link is PaperReport
                        ? ["time", "h0", "h1", "h2", "mean_0", "mean_1", "rx_sees_system"]
                        :
                        [
                            "time",
                            .. symbols.Select(symbol => $"a_fraction_{symbol}"),
                            .. symbols.Select(symbol => $"mean_{symbol}"),
                        ],
                Rows = times.Select(
                    Value[] (time) =>
                        response.At(time).OrRefuse() switch
                        {
                            { Paper: { } paper } point =>
                            [
                                time,
                                paper.H0,
                                paper.H1,
                                paper.H2,
                                .. point.Means,
                                Conditions.RxSeesSystem(paper.Sampled),
                            ],
                            var point => [time, .. point.Shares, .. point.Means],
                        }
                ),
                Notes =
                    link is PaperReport && times.Any(time => !Conditions.RxSeesSystem(link.Sampled.SampledAt(time)))
                        ?
                        [
                            "Where rx_sees_system fails, RX looks at fluid from outside S, which the closed form takes to be empty. A real duct keeps its background there.",
                        ]
                        : [],
            }
        );
        if (plot is not null)
        {
            var (above, below) = Charts.Response(response, times, logarithmic);
            plot.WritePlot(above, below);
        }

        return ExitStatus.Done;
    }

    private static Field[] CourseError(LinkReport link) =>
        link is PhysicalReport { Solution: var solution }
            ?
            [
                new(
                    "The response to one pulse",
                    "a_fraction_error",
                    "the solver's largest error of a share",
                    solution.BackgroundError + solution.CourseError
                ),
            ]
            : [];

    private static (double From, double To, long Count, bool Logarithmic) ReadTimes(string text) =>
        Ranges.Spaced(text, "s") is var range
        && Response.Times.Contains(range.From)
        && Response.Times.Contains(range.To)
        && range.Count <= MaxTimes
            ? range
            : throw new FormatException($"allowed: at most {NumberText.Exact(MaxTimes)} times, from {Response.Times}");
}
