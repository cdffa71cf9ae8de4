using System.Diagnostics.CodeAnalysis;
using LanguageExt;
using MediaMod.Core.Links;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Studies;

/// <summary>
/// Speeds up a sweep of the closed form whose points are read in order. At the first point of a block, it computes the
/// whole block in SIMD lanes. The results have the same bits as those of single evaluations, so none depends on the
/// order of reading or on the threads.
/// </summary>
internal sealed class VectorisedSweep
{
    /// <summary>So many blocks are kept, because each thread that reads the sweep needs one.</summary>
    private const int BlocksKept = 256;

    private readonly Scenario _scenario;
    private readonly SweepColumn[] _columns;
    private readonly LaneKey[] _keys;
    private readonly Violations _violations;
    private readonly Func<long, Scenario> _scenarioAt;
    private readonly SweepBlock?[] _blocks = new SweepBlock?[BlocksKept];

    private VectorisedSweep(
        Scenario scenario,
        SweepColumn[] columns,
        Violations violations,
        Func<long, Scenario> scenarioAt
    )
    {
        _scenario = scenario;
        _columns = columns;
        _keys = Array.ConvertAll(columns, column => LaneKey.All[column.Parameter.Key]);
        _violations = violations;
        _scenarioAt = scenarioAt;
    }

    /// <summary>None unless all points are of the paper's model, at a sampling time that needs no search.</summary>
    /// <param name="scenario">The values of the fixed keys.</param>
    /// <param name="columns">The varied keys.</param>
    /// <param name="violations">Whether a point may break a condition.</param>
    /// <param name="scenarioAt">Gives the resolved scenario of a valid point.</param>
    public static Option<VectorisedSweep> For(
        Scenario scenario,
        SweepColumn[] columns,
        Violations violations,
        Func<long, Scenario> scenarioAt
    )
    {
        if (!Array.TrueForAll(columns, column => LaneKey.All.ContainsKey(column.Parameter.Key)))
        {
            return Option<VectorisedSweep>.None;
        }

        // Any number will do here. It shows how flow, amount and time are given, and the lanes replace it.
        var withNumbers = columns.Aggregate(scenario, (changed, column) => column.Parameter.Set(changed, 1));
        var isClosedForm = withNumbers.Model == Model.Paper && !withNumbers.RxSamplingTime.IsBest;
        return isClosedForm
            ? new VectorisedSweep(withNumbers, columns, violations, scenarioAt)
            : Option<VectorisedSweep>.None;
    }

    /// <summary>False for a point that has a problem, or whose block is not at hand. Such a point is evaluated alone.</summary>
    public bool TryReport(long point, [NotNullWhen(true)] out PaperReport? report)
    {
        var (blockNumber, offset) = DivRem((int)point, SweepBlock.Length);
        var slot = blockNumber % BlocksKept;
        if (offset == 0)
        {
            _blocks[slot] = Compute(firstPoint: point);
        }

        var block = _blocks[slot];
        if (block?.FirstPoint != point - offset || !block.IsValid(offset))
        {
            report = null;
            return false;
        }

        report = new(block.Threshold(offset), block.LogBer(offset), _scenarioAt, point);
        return true;
    }

    private SweepBlock Compute(long firstPoint)
    {
        var values = Array.ConvertAll(_columns, column => column.Numbers(firstPoint, SweepBlock.Length));
        var channelChanges = ChannelChanges(values);
        var numbers = new ScenarioNumbers<Lanes>(_scenario);
        var block = new SweepBlock(firstPoint);
        PaperChannel<Lanes> channel = default;
        for (var offset = 0; offset < SweepBlock.Length; offset += Lanes.Count)
        {
            var isAllowed = SetVariedKeys(numbers, values, offset);
            var isValid = isAllowed & ScenarioValidation.AreValidTogether(numbers, _violations);
            if (offset == 0 || channelChanges)
            {
                channel = new(numbers);
            }

            var tree = new ProbabilityTree<Lanes>(numbers, channel);
            var excitation = new Excitation<Lanes>(numbers, tree);
            var detection = new PaperDetection<Lanes>(numbers, excitation);
            block.Store(offset, detection, isValid);
        }

        return block;
    }

    private bool ChannelChanges(double[][] values)
    {
        for (var column = 0; column < _keys.Length; column++)
        {
            if (_keys[column].ChangesChannel && values[column].ContainsAnyExcept(values[column][0]))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Tells in which lanes each varied key has a number that it allows.</summary>
    private Mask<Lanes> SetVariedKeys(ScenarioNumbers<Lanes> numbers, double[][] values, int offset)
    {
        Lanes sum = 0;
        for (var column = 0; column < _keys.Length; column++)
        {
            var lanes = Lanes.From(values[column].AsSpan(offset));
            _keys[column].Set(numbers, lanes);
            sum += lanes;
        }

        // No key allows a negative number, so only a NaN fails this.
        return sum >= 0;
    }
}
