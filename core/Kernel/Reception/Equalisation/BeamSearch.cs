using System.Runtime.CompilerServices;

namespace MediaMod.Core.Reception;

/// <summary>Where a <see cref="BeamSearch"/> stands: its surviving paths, the best first, and the trellis behind them.</summary>
internal sealed record Beam(Survivor[] Survivors, Trellis Trellis);

/// <summary>
/// Approximates maximum-likelihood sequence estimation (MLSE) by keeping only the best paths: the M-algorithm (Anderson
/// and Mohan 1984, Sequential coding algorithms). Each path has its own tracker, so a wrong decision cannot disturb the
/// timing of the others (Raheli, Polydoros and Tzou 1995, Per-survivor processing). An instance serves one thread.
/// </summary>
internal sealed class BeamSearch(ConditionedSignal signal, ChannelEstimate channel, TrackerSettings settings)
{
    /// <summary>The M of the M-algorithm.</summary>
    private const int MaxSurvivors = 32; // Empirical; not critical.

    /// <summary>A path whose metric is this far above the best is dropped.</summary>
    private const double PruningThreshold = 14; // About ln 10^6; not critical.

    /// <summary>The trellis remembers at least this many symbols, and more if the pulse is longer.</summary>
    private const int MinMemory = 4; // Empirical; 2 and 6 do as well.

    /// <summary>Paths merge if they agree in this many of their latest symbols.</summary>
    private readonly int _memory = Max(MinMemory, channel.Model.Memory);

    /// <summary>
    /// Scales the metrics behind the posteriors. The model was fitted to the same decisions, so a large one is too sure of
    /// them. Empirical: the scale is 1 for the usual leverage of 2 %, and 0.8 at 5 %.
    /// </summary>
    private readonly double _metricScale = 1.15 / (1 + 8 * channel.Leverage);

    /// <summary>Stands for a branch that joins no survivor.</summary>
    private const int NoNode = -1;

    private readonly Survivor[] _survivors = new Survivor[MaxSurvivors];
    private int _survivorCount;

    // The survivors extended by one symbol, each still with its parent's node, and two arrays for sorting them.
    private readonly Survivor[] _branches = new Survivor[MaxSurvivors * channel.Model.Amplitudes.Length];
    private readonly double[] _metrics = new double[MaxSurvivors * channel.Model.Amplitudes.Length];
    private readonly int[] _ranking = new int[MaxSurvivors * channel.Model.Amplitudes.Length];

    // The trellis section that is being built.
    private readonly List<TrellisNode> _nodes = [];
    private readonly List<TrellisBranch> _transitions = [];

    /// <summary>Decides a window's symbols again, and goes on up to a length. The first symbols may be known.</summary>
    public (SymbolEstimate[] Symbols, Beam Beam) Detect(SymbolWindow window, IReadOnlyList<int> known, int length)
    {
        var start = new Beam([new(channel, settings)], Trellis.Root);
        var beam = Advance(start, [.. known.Skip(window.FirstFitted)], length - window.FirstFitted);

        // The symbols before the first fitted one keep their decisions, and follow its timing and gain.
        var path = beam.Trellis.TraceBack(channel.Model.Amplitudes.Length);
        var delay = path[0].Start - window.Symbols[window.FirstFitted].Start;
        var gain = path[0].Gain;
        var unfitted = window.Symbols[..window.FirstFitted];
        var retimed = unfitted.Select(symbol => symbol with { Start = symbol.Start + delay, Gain = gain });
        return ([.. retimed, .. path], beam);
    }

    /// <summary>Continues a search by a number of symbols, of which the first may be known.</summary>
    public Beam Advance(Beam beam, IReadOnlyList<int> known, int symbols)
    {
        beam.Survivors.CopyTo(_survivors, 0);
        _survivorCount = beam.Survivors.Length;
        var highest = channel.Model.Amplitudes.Length - 1;
        var sections = new TrellisSection[symbols];
        for (var step = 0; step < symbols; step++)
        {
            var branchCount = step < known.Count ? Extend(known[step], known[step]) : Extend(0, highest);
            sections[step] = SelectSurvivors(branchCount);
        }

        return new(_survivors[.._survivorCount], beam.Trellis.Append(sections));
    }

    /// <summary>Extends each survivor by each symbol in a range. Returns the number of unpruned branches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Extend(int lowest, int highest)
    {
        var count = 0;
        var best = double.PositiveInfinity;
        foreach (ref var survivor in _survivors.AsSpan(0, _survivorCount))
        {
            var observed = survivor.Observe(signal, channel.Model);
            for (var symbol = lowest; symbol <= highest; symbol++)
            {
                ref var branch = ref _branches[count];
                branch = survivor;
                branch.Extend(symbol, observed, channel, settings);

                _metrics[count] = branch.PathMetric;
                _ranking[count] = count;
                best = Min(best, branch.PathMetric);
                count += branch.PathMetric > best + PruningThreshold ? 0 : 1;
            }
        }

        return count;
    }

    /// <summary>
    /// Keeps the best branch into each state, and records its competitors for the posteriors. A branch that finds no room
    /// joins the most similar survivor, or the posteriors would overlook it (Sikora and Costello 2005, A new SISO algorithm
    /// with application to turbo equalization).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TrellisSection SelectSurvivors(int branchCount)
    {
        Array.Sort(_metrics, _ranking, 0, branchCount);
        var best = _metrics[0];
        _survivorCount = 0;
        _nodes.Clear();
        _transitions.Clear();
        for (var rank = 0; rank < branchCount && !(_metrics[rank] > best + PruningThreshold); rank++)
        {
            ref var branch = ref _branches[_ranking[rank]];
            var (node, agreement) = MostSimilarSurvivor(branch.History);
            if (agreement < _memory && _survivorCount < MaxSurvivors)
            {
                node = _survivorCount++;
                _nodes.Add(new(branch.Node, branch.LastSymbol));
                _survivors[node] = branch with { PathMetric = branch.PathMetric - best, Node = node };
                _survivors[node].Tracker.Advance(settings);
            }

            if (node != NoNode)
            {
                _transitions.Add(new(branch.Node, node, Exp(_metricScale * (best - branch.BranchMetric))));
            }
        }

        return new([.. _nodes], [.. _transitions]);
    }

    /// <summary>The node of the survivor that agrees longest with a history. It is <see cref="NoNode"/> if none ends in the same symbol.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Node, int Agreement) MostSimilarSurvivor(in SymbolHistory history)
    {
        var found = (Node: NoNode, Agreement: 0);
        foreach (ref var survivor in _survivors.AsSpan(0, _survivorCount))
        {
            var agreement = history.Agreement(survivor.History);
            found = agreement > found.Agreement ? (survivor.Node, agreement) : found;
        }

        return found;
    }
}
