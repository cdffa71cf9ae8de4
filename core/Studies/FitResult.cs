using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Studies;

/// <summary>A fitted value.</summary>
/// <param name="Name">A key, or <c>gain</c>, <c>offset</c> or <c>delay</c>.</param>
/// <param name="Value">In SI units, or for gain and offset in the signal's.</param>
/// <param name="StandardError">Allowing for residuals that are correlated in time. Infinite where the value changes nothing.</param>
/// <param name="AtBound">Whether it ended on a bound, so that the data would take it further.</param>
public sealed record Estimate(string Name, double Value, double StandardError, bool AtBound);

/// <summary>What a trace says about its channel, and what it cannot say.</summary>
public sealed class FitResult
{
    /// <summary>Beyond this correlation, one value can be traded for the other.</summary>
    private const double Entangled = 0.95;

    private readonly Match _match;

    internal FitResult(FitSpace space, double[] point, Match match, Trace trace, Uncertainty uncertainty)
    {
        var keys = space.Dimensions;
        (_match, Scenario, CorrelationTime) = (match, space.ScenarioAt(point), uncertainty.CorrelationTime);
        Keys =
        [
            .. point.Select(
                (place, i) =>
                    new Estimate(
                        space.Key(i),
                        space.Value(i, place),
                        uncertainty.StandardError(i) * space.Slope(i, place),
                        place is < 0.002 or > 0.998
                    )
            ),
        ];
        Gain = new("gain", match.Gain, uncertainty.StandardError(keys), false);
        Offset = new("offset", match.Offset, uncertainty.StandardError(keys + 1), false);
        Delay = new("delay", match.Delay, uncertainty.StandardError(keys + 2), false);
        RmsResidual = Sqrt(trace.Times.Select((time, i) => Pow(trace.Signal[i] - match.At(time), 2)).Average());
        RelativeResidual = RmsResidual / (trace.Signal.Max() - trace.Signal.Min());

        // The offset follows the gain wherever the background is bright, which says nothing about the channel.
        var groups = new List<List<int>>();
        foreach (var i in Enumerable.Range(0, keys + 3).Where(i => i != keys + 1))
        {
            var linked = groups.FindAll(group => group.Exists(j => Abs(uncertainty.Correlation(i, j)) > Entangled));
            groups = [.. groups.Except(linked), [.. linked.SelectMany(group => group).Append(i).Order()]];
        }

        Estimate[] all = [.. Keys, Gain, Offset, Delay];
        Inseparable =
        [
            .. groups
                .Where(group => group.Count > 1)
                .Select(group => group.Select(i => all[i].Name).ToImmutableArray()),
        ];
        Undetermined =
        [
            .. all[..(keys + 1)]
                .Where(estimate => estimate.StandardError > 0.5 * Abs(estimate.Value))
                .Select(estimate => estimate.Name),
        ];
    }

    /// <summary>The scenario with the fitted keys.</summary>
    public Scenario Scenario { get; }

    /// <summary>The adjusted keys, in the order given.</summary>
    public ImmutableArray<Estimate> Keys { get; }

    /// <summary>The signal for each unit of the state-A share.</summary>
    public Estimate Gain { get; }

    /// <summary>The signal if no molecule were in state A.</summary>
    public Estimate Offset { get; }

    /// <summary>The start of the pulse on the trace's clock, in s.</summary>
    public Estimate Delay { get; }

    /// <summary>The root mean square of data less model, over all samples, in the signal's unit.</summary>
    public double RmsResidual { get; }

    /// <summary>That as a share of the distance from the signal's lowest value to its highest.</summary>
    public double RelativeResidual { get; }

    /// <summary>The time over which residuals move together, in s. Far above the sampling interval, the model misses something.</summary>
    public double CorrelationTime { get; }

    /// <summary>Groups of names that the data cannot tell apart: their errors are correlated beyond 0.95.</summary>
    public ImmutableArray<ImmutableArray<string>> Inseparable { get; }

    /// <summary>The keys, and the gain, whose standard error is more than half of their value.</summary>
    public ImmutableArray<string> Undetermined { get; }

    /// <summary>The fitted signal at any time on the trace's clock, in s.</summary>
    public double SignalAt(double time) => _match.At(time);
}
