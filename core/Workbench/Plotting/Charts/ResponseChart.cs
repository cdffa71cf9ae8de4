using MediaMod.Core.Links;
using MediaMod.Core.Studies;

namespace MediaMod.Workbench.Plotting;

/// <summary>
/// Plots the pulse response of each symbol, and for the paper's model also its arrival probabilities.
/// </summary>
internal sealed class ResponseChart(double[] times, ResponsePoint[] points, FigureAxis timeAxis)
{
    private const int MaxPoints = 2000;

    public static Either<Seq<Problem>, Chart> Of(Response response, double[] times, bool isLogarithmic)
    {
        var stride = (times.Length + MaxPoints - 1) / MaxPoints;
        double[] shown = [.. times.Where((_, index) => index % stride == 0)];
        var axis = Labels.Time with { Scale = isLogarithmic ? AxisScale.Logarithmic : AxisScale.Linear };
        return from points in shown.Select(response.At).AllOrFirstFailure()
            select (Chart)new ResponseChart(shown, points, axis).ChartOf(response.Link);
    }

    private FigureChart ChartOf(LinkReport link) =>
        new(Signal(link)) { BelowInFile = link is PaperReport ? [Arrivals()] : [] };

    /// <summary>The closed form holds only while RX sees the system S. At other times the line is dotted.</summary>
    private Figure Signal(LinkReport link)
    {
        static bool Holds(ResponsePoint point) => point.Paper is null || Conditions.RxSeesSystem(point.Paper.Sampled);

        IEnumerable<Curve> Means(Func<ResponsePoint, bool> isShown, string suffix, Dash dash) =>
            from symbol in Enumerable.Range(0, link.Counts.Length)
            let means = OverTime(point => isShown(point) ? point.Means[symbol] : double.NaN)
            where points.Any(isShown)
            select Curves.Line($"symbol {symbol}{suffix}", (Colour)symbol, means, dash);

        var valid = Means(Holds, "", Dash.Solid);
        var invalid = Means(point => !Holds(point), ", RX outside S", Dash.Dotted);
        var y = new FigureAxis("mean", "Mean count (photons)", AxisScale.Linear);
        return new("Mean signal after one pulse", timeAxis, y, [.. valid, .. invalid, .. GuideAt(link.SamplingTime)]);
    }

    private Curve[] GuideAt(double time)
    {
        var means = points.SelectMany(point => point.Means);
        var isShown = time >= times.Min() && time <= times.Max();
        return isShown ? [Curves.Guide("sampling time", Dash.Dashed, [(time, means.Min()), (time, means.Max())])] : [];
    }

    private Figure Arrivals()
    {
        var h0 = Curves.Line("h0, from TX", Colour.Green, OverTime(at => at.Paper?.H0.Value ?? 0));
        var h1 = Curves.Line(
            "h1, from outside TX",
            Colour.Purple,
            OverTime(at => at.Paper?.H1.Value ?? 0),
            Dash.Dashed
        );
        var h2 = Curves.Line("h2, from anywhere", Colour.Orange, OverTime(at => at.Paper?.H2.Value ?? 0), Dash.Dotted);
        return new("", timeAxis, new("h", "Probability", AxisScale.Linear), [h0, h1, h2]);
    }

    private IEnumerable<(double, double)> OverTime(Func<ResponsePoint, double> read) =>
        Enumerable.Zip(times, points.Select(read));
}
