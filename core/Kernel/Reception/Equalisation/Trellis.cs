using System.Runtime.CompilerServices;

namespace MediaMod.Core.Reception;

/// <summary>The part of the trellis that a search has visited. It gives the best path and its symbols' posteriors.</summary>
internal sealed class Trellis
{
    public const int Root = 0;

    private readonly List<Node> _nodes = [new(Parent: Root, default)];
    private readonly List<Branch> _branches = [];

    /// <summary>Adds a state with its best predecessor and the symbol between them. Returns the node's index.</summary>
    public int AddNode(int parent, in SymbolEstimate symbol)
    {
        _nodes.Add(new(parent, symbol));
        return _nodes.Count - 1;
    }

    /// <summary>Adds a branch, in the order of the steps. The likelihoods of one step may have any common scale.</summary>
    public void AddBranch(int from, int to, int step, double likelihood) =>
        _branches.Add(new(from, to, step, likelihood));

    /// <summary>The path that ends in a node, with the posterior probability of every level for each of its symbols.</summary>
    public SymbolEstimate[] TraceBack(int last, int levels)
    {
        List<SymbolEstimate> path = [];
        for (var node = last; node != Root; node = _nodes[node].Parent)
        {
            path.Add(_nodes[node].Symbol);
        }

        path.Reverse();
        return
        [
            .. path.Zip(Posteriors(path.Count, levels), (symbol, posteriors) =>
                symbol with
                {
                    Posteriors = posteriors,
                }
            ),
        ];
    }

    /// <summary>
    /// The BCJR algorithm (Bahl, Cocke, Jelinek and Raviv 1974, Optimal decoding of linear codes for minimizing symbol
    /// error rate). The search scales the likelihoods to the best path, so the sums need no normalising.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private IEnumerable<double[]> Posteriors(int steps, int levels)
    {
        var forward = new double[_nodes.Count];
        forward[Root] = 1;
        foreach (var branch in _branches)
        {
            forward[branch.To] += forward[branch.From] * branch.Likelihood;
        }

        var backward = new double[_nodes.Count];
        double[][] byLevel = [.. Enumerable.Range(0, steps).Select(_ => new double[levels])];
        for (var index = _branches.Count - 1; index >= 0; index--)
        {
            var branch = _branches[index];
            var onwards = branch.Likelihood * (branch.Step == steps - 1 ? 1 : backward[branch.To]);
            backward[branch.From] += onwards;
            byLevel[branch.Step][_nodes[branch.To].Symbol.Decision] += forward[branch.From] * onwards;
        }

        return byLevel.Select(Normalised);
    }

    /// <summary>If the likelihoods have underflowed or overflowed, nothing is known, and all levels are equally likely.</summary>
    private static double[] Normalised(double[] likelihoods)
    {
        var total = likelihoods.Sum();
        var isUsable = total > 0 && double.IsFinite(total);
        return Array.ConvertAll(likelihoods, likelihood => isUsable ? likelihood / total : 1.0 / likelihoods.Length);
    }

    private readonly record struct Node(int Parent, SymbolEstimate Symbol);

    private readonly record struct Branch(int From, int To, int Step, double Likelihood);
}
