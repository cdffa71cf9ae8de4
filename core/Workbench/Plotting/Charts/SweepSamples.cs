using MediaMod.Core.Links;
using MediaMod.Core.Studies;
using MediaMod.Workbench.Output;
using MediaMod.Workbench.Reports;

namespace MediaMod.Workbench.Plotting;

/// <summary>
/// Collects what the plots need from each point of a sweep. Threads may add different points at once.
/// </summary>
internal sealed class SweepSamples
{
    public const int MaxPoints = 250_000;

    private SweepSamples(Sweep sweep, LinkField field)
    {
        Sweep = sweep;
        Field = field;
        Values = new Value[sweep.Count];
        Log10Bers = new double[sweep.Count];
        Problems = new string[sweep.Count][];
    }

    public Sweep Sweep { get; }

    /// <summary>The field that a line plot shows.</summary>
    public LinkField Field { get; }

    /// <summary>The value of <see cref="Field"/> at each point.</summary>
    public Value[] Values { get; }

    /// <summary>The decimal logarithm of each point's BER. It is NaN if the point could not be evaluated.</summary>
    public double[] Log10Bers { get; }

    /// <summary>The problems of each point, as a map's legend names them.</summary>
    public string[][] Problems { get; }

    public static Either<Seq<Problem>, SweepSamples> For(Sweep sweep, LinkField field) =>
        sweep.Count <= MaxPoints
            ? new SweepSamples(sweep, field)
            : BadInput.Of($"a plot can draw at most {MaxPoints} points, and this sweep has {sweep.Count}");

    /// <summary>Chooses a logarithmic scale for positive values that span a decade and crowd at its low end.</summary>
    public static AxisScale ScaleOf(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Where(double.IsFinite).Distinct().Order()];
        if (sorted.Length < 2 || sorted[0] <= 0 || sorted[^1] < 10 * sorted[0])
        {
            return AxisScale.Linear;
        }

        var median = sorted[(sorted.Length - 1) / 2];
        var fractionOfRange = (median - sorted[0]) / (sorted[^1] - sorted[0]);
        return fractionOfRange < 0.3 ? AxisScale.Logarithmic : AxisScale.Linear;
    }

    public void Add(long point, in Either<Seq<Problem>, LinkReport> result)
    {
        if (result.Fails(out var problems, out var link))
        {
            Log10Bers[point] = double.NaN;
            Problems[point] = [.. problems.AsEnumerable().Select(NameOf)];
            return;
        }

        Values[point] = Field.Read(link);
        Log10Bers[point] = link.Log10Ber;
        Problems[point] = link.AllConditionsHold ? [] : [.. link.FailuresIn(link.Sampled).Select(NameOf)];
    }

    /// <summary>The axis of the varied key in a column, with a scale that suits the given values.</summary>
    public FigureAxis AxisOf(int column, IEnumerable<double> values)
    {
        var key = Sweep.Varied[column];
        return new(key.Key, Labels.Title(key.Description, key.Unit), ScaleOf(values));
    }

    private static string NameOf(Problem problem) =>
        problem switch
        {
            FailedCondition failed => $"{failed.Condition.Name} fails",
            InvalidValue invalid => $"{invalid.Key} is invalid",
            _ => "not solved",
        };
}
