using MediaMod.Core.Links;
using MediaMod.Core.Studies;
using MediaMod.Workbench.Output;

namespace MediaMod.Workbench.Reports;

/// <summary>The report of the command response.</summary>
internal static class ResponseReport
{
    private const string Section = "The response to one pulse";

    public static Either<Seq<Problem>, Report> Of(Scenario scenario, Response response, double[] times)
    {
        var link = response.Link;
        var report = new Report("response", scenario, link.Conditions)
        {
            Fields = [LinkFields.SamplingTime.Of(link) with { Section = Section }],
        };
        return link is PhysicalReport physical
            ? times.Select(response.At).AllOrFirstFailure().Map(points => Physical(report, physical, times, points))
            : Paper(report, response, times);
    }

    private static Report Paper(Report report, Response response, double[] times)
    {
        bool SeesSystem(double time) => Conditions.RxSeesSystem(response.Link.Sampled.SampledAt(time));

        Value[] RowAt(double time)
        {
            var link = response.ClosedFormAt(time);
            return [time, link.H0, link.H1, link.H2, link.Counts[0].Mean, link.Counts[1].Mean, SeesSystem(time)];
        }

        return report with
        {
            Columns = ["time", "h0", "h1", "h2", "mean_0", "mean_1", "rx_sees_system"],
            Rows = times.Select(RowAt),
            Notes = times.All(SeesSystem)
                ? []
                :
                [
                    "Where rx_sees_system fails, RX looks at fluid from outside S, which the closed form takes to be empty. A real duct keeps its background there.",
                ],
        };
    }

    private static Report Physical(Report report, PhysicalReport link, double[] times, ResponsePoint[] points)
    {
        var symbols = Enumerable.Range(0, link.Counts.Length);
        Value[] RowAt(double time, ResponsePoint point)
        {
            double ErrorOf(int symbol) => symbol == 0 ? link.FractionErrorOf(0) : point.ShareError;

            var fractions = point.Shares.Select((fraction, symbol) => ((Value)fraction).Within(ErrorOf(symbol)));
            var means = point.Means.Select(
                (mean, symbol) => ((Value)mean).Within(link.Photometry.Sensor.Signal(ErrorOf(symbol)))
            );
            return [time, .. fractions, .. means];
        }

        return report with
        {
            Fields =
            [
                .. report.Fields,
                new(
                    Section,
                    "a_fraction_error",
                    "solver's bound on a fraction's error",
                    Value.OfError(points.Max(point => point.ShareError))
                ),
            ],
            Columns =
            [
                "time",
                .. symbols.Select(symbol => $"a_fraction_{symbol}"),
                .. symbols.Select(symbol => $"mean_{symbol}"),
            ],
            Rows = Enumerable.Zip(times, points, RowAt),
            Notes = [.. LinkNotes.OfTurbulence(link.Sampled)],
            Warnings = Inaccuracies(times, points),
        };
    }

    private static string[] Inaccuracies(double[] times, ResponsePoint[] points)
    {
        int[] inaccurate = [.. Enumerable.Range(0, times.Length).Where(index => !points[index].IsAccurate)];
        if (inaccurate.Length == 0)
        {
            return [];
        }

        var worst = inaccurate.MaxBy(index => points[index].ShareError);
        return
        [
            $"at {inaccurate.Length} of the times, {LinkNotes.Inaccuracy(points[worst].ShareError)}, most at {NumberText.Rounded(times[worst], 8)} s",
        ];
    }
}
