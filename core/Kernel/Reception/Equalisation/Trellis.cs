using System.Runtime.CompilerServices;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Reception;

/// <summary>A state of the trellis, with its best predecessor in the section before, and the symbol between them.</summary>
internal readonly record struct TrellisNode(int Parent, SymbolEstimate Symbol);

/// <summary>A transition from a node of the section before. The likelihoods of one section may have any common scale.</summary>
internal readonly record struct TrellisBranch(int From, int To, double Likelihood);

/// <summary>The states after one symbol, the best first, and the transitions into them.</summary>
internal sealed record TrellisSection(TrellisNode[] Nodes, TrellisBranch[] Branches);

/// <summary>
/// The part of the trellis that a search has visited. It gives the best path, and the posteriors of its symbols by the BCJR
/// algorithm (Bahl, Cocke, Jelinek and Raviv 1974, Optimal decoding of linear codes for minimizing symbol error rate).
/// </summary>
internal sealed class Trellis
{
    private readonly TrellisSection[] _sections;

    /// <summary>The forward probabilities of the nodes before each section, and of those after the last.</summary>
    private readonly double[][] _forward;

    private Trellis(TrellisSection[] sections, double[][] forward)
    {
        _sections = sections;
        _forward = forward;
    }

    /// <summary>A single node, from which a search starts.</summary>
    public static Trellis Root { get; } =
        new(
            [],
            [
                [1],
            ]
        );

    public int Length => _sections.Length;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Trellis Append(IReadOnlyList<TrellisSection> sections)
    {
        List<double[]> forward = [.. _forward];
        foreach (var section in sections)
        {
            var before = forward[^1];
            var after = new double[section.Nodes.Length];
            foreach (var branch in section.Branches)
            {
                after[branch.To] += before[branch.From] * branch.Likelihood;
            }

            forward.Add(Normalise(after));
        }

        return new([.. _sections, .. sections], [.. forward]);
    }

    /// <summary>Forgets all but the newest sections. The posteriors of those stay as they are.</summary>
    public Trellis TakeLast(int count)
    {
        var first = Max(0, Length - count);
        return new(_sections[first..], _forward[first..]);
    }

    /// <summary>The best path, with the posterior probability of every level for each of its symbols.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SymbolEstimate[] TraceBack(int levels)
    {
        var path = new SymbolEstimate[Length];
        var onPath = 0;
        var backward = Array.ConvertAll(_forward[^1], _ => 1.0);
        for (var step = Length - 1; step >= 0; step--)
        {
            var (nodes, branches) = _sections[step];
            var forward = _forward[step];
            var backwardBefore = new double[forward.Length];
            var byLevel = new double[levels];
            foreach (var branch in branches)
            {
                var onwards = branch.Likelihood * backward[branch.To];
                backwardBefore[branch.From] += onwards;
                byLevel[nodes[branch.To].Symbol.Decision] += forward[branch.From] * onwards;
            }

            path[step] = nodes[onPath].Symbol with { Posteriors = Normalise(byLevel) };
            onPath = nodes[onPath].Parent;
            backward = Normalise(backwardBefore);
        }

        return path;
    }

    /// <summary>Scales likelihoods to a sum of 1. If they have underflowed or overflowed, all are taken as equal.</summary>
    private static double[] Normalise(double[] likelihoods)
    {
        var total = Vectors.Sum(likelihoods);
        var isUsable = total > 0 && double.IsFinite(total);
        for (var index = 0; index < likelihoods.Length; index++)
        {
            likelihoods[index] = isUsable ? likelihoods[index] / total : 1.0 / likelihoods.Length;
        }

        return likelihoods;
    }
}
