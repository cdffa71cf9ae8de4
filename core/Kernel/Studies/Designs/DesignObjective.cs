using LanguageExt;
using MediaMod.Core.Links;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Statistics;
using MediaMod.Core.Transport;

namespace MediaMod.Core.Studies;

/// <summary>The objective function of a design, with a cache of its values.</summary>
internal sealed class DesignObjective(
    Scenario scenario,
    KeyRange[] ranges,
    DesignGoal goal,
    Violations violations,
    Action<double>? progress,
    Func<bool>? isCancelled
)
{
    /// <summary>The length of the first simulation, in symbols. Each further one is four times as long.</summary>
    private const int InitialSymbols = 1000;

    private readonly Evaluator _evaluator = new();
    private readonly Dictionary<(double, double, double, double), double> _costs = [];

    public KeyRange[] Ranges => ranges;

    /// <summary>Once the search is cancelled, every point is infeasible, so it runs out without further work.</summary>
    public bool WasCancelled { get; private set; }

    /// <summary>A rough number of evaluations for the whole search, by which the progress is scaled.</summary>
    public double ExpectedEvaluations { get; set; } = 1;

    /// <summary>Whether all feasible points so far had the same cost.</summary>
    public bool IsConstant => _costs.Values.Where(double.IsFinite).Distinct().Count() <= 1;

    /// <summary>Maps the unit cube to values. A range from 0 gets a power law, to reach its small values too.</summary>
    public double[] ValuesAt(double[] coordinates) =>
        [.. ranges.Zip(coordinates, (range, x) => range.ValueAt(range.From > 0 ? x : Pow(x, 4)))];

    public Scenario ScenarioAt(double[] values) =>
        ranges.Index().Aggregate(scenario, (s, range) => range.Item.Key.Set(s, Snapped(values, range.Index)));

    public bool IsFeasible(double[] values) => ScenarioAt(values).Validate(violations).IsRight;

    public Either<Seq<Problem>, LinkReport> Evaluate(double[] values) =>
        PollCancellation() ? Cancelled.Problem : _evaluator.Evaluate(ScenarioAt(values), violations);

    public Problem[] ProblemsAt(double[] values) => Evaluate(values).Match(_ => [], problems => problems.ToArray());

    /// <summary>The budget for a search that varies the keys from the given one on.</summary>
    public SearchBudget BudgetFrom(int firstKey)
    {
        double[] lowest = [.. ranges.Select(range => range.From)];
        double[] highest = [.. ranges.Select((range, key) => key < firstKey ? range.From : range.To)];
        if (goal.IsCounted)
        {
            return SearchBudget.Counted;
        }

        if (!Evaluator.IsQuickAfter(ScenarioAt(lowest), ScenarioAt(highest)))
        {
            return Channels.CostOf(scenario) == SolverCost.High ? SearchBudget.Minimal : SearchBudget.Low;
        }

        var takesMicroseconds = scenario.Model == Model.Paper && !scenario.RxSamplingTime.IsBest;
        return ranges.Length == 1 || (firstKey == 0 && takesMicroseconds) ? SearchBudget.High : SearchBudget.Medium;
    }

    /// <summary>The logarithm of the BER, or of a simulated BER's upper bound. It is +∞ if infeasible.</summary>
    public double Cost(double[] values)
    {
        double At(int key) => key < ranges.Length ? Snapped(values, key) : 0;

        var point = (At(0), At(1), At(2), At(3));
        if (!_costs.TryGetValue(point, out var cost))
        {
            var logBer = goal.IsCounted
                ? Evaluate(values).Bind(Count).Map(errors => Log(errors.High))
                : Evaluate(values).Map(report => report.LogBer);
            cost = logBer.IfLeft(double.PositiveInfinity);
            _costs[point] = cost;

            // The expected number is only a guess, so the progress approaches 1 and never passes it.
            progress?.Invoke(Tanh(_costs.Count / ExpectedEvaluations));
        }

        return cost;
    }

    /// <summary>Simulates the detector until the BER's confidence interval excludes the target.</summary>
    public Either<Seq<Problem>, ErrorCount> Count(LinkReport link)
    {
        var maxSymbols = (int)Min(goal.SymbolsToCount(link.Counts.Length), goal.MaxSymbols);
        bool IsDecided(ErrorCount errors) => errors.Low > goal.TargetBer || errors.High < goal.TargetBer;
        Either<Seq<Problem>, ErrorCount> CountFrom(StreamLink stream, int symbols) =>
            from sent in PollCancellation() ? Cancelled.Problem : stream.SendRandom(symbols, goal.Detector, goal.Seed)
            let isLast = IsDecided(sent.Errors) || symbols >= maxSymbols
            from errors in isLast ? sent.Errors : CountFrom(stream, Min(4 * symbols, maxSymbols))
            select errors;

        StreamLink Recorded(StreamLink stream) =>
            goal.SamplePeriod is { } period ? stream.With(new(period) { IsCancelled = PollCancellation }) : stream;

        // A trial that faded would give a BER that depends on its length.
        return StreamLink.Over(link).Bind(stream => CountFrom(Recorded(stream.WithoutFading()), InitialSymbols));
    }

    private double Snapped(double[] values, int key) => ranges[key].Key.Snap(values[key]);

    private bool PollCancellation()
    {
        WasCancelled = WasCancelled || isCancelled?.Invoke() == true;
        return WasCancelled;
    }
}
