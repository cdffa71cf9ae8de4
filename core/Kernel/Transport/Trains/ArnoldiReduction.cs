using LanguageExt;
using MediaMod.Core.Numerics;
using MediaMod.Core.Statistics;

namespace MediaMod.Core.Transport;

/// <summary>
/// Reduces an <see cref="ISymbolMap"/> to a <see cref="PulseTrain"/> by the Arnoldi process (Arnoldi 1951, "The
/// principle of minimized iterations in the solution of the matrix eigenvalue problem"). The map is applied to each
/// basis vector. The part of the result outside the basis becomes a new vector, unless a stream hardly excites it.
/// </summary>
internal sealed class ArnoldiReduction(ISymbolMap map)
{
    private const int MaxBasisSize = 700;
    private const int MaxSnapshots = 2048;
    private const int SnapshotsToConfirm = 64;
    private const long MaxBytes = 120 << 20;

    private readonly List<double[]> _basis = [];

    /// <summary>The basis vectors that have not been mapped yet, the most strongly excited first.</summary>
    private readonly PriorityQueue<(int Index, double Excitation), double> _pending = new();
    private long _bytes;

    public Either<Limit, PulseTrain> Reduce()
    {
        if (map.Recirculates)
        {
            AddSnapshots();
        }

        var zeroStateEffects = Effects(map.ZeroStateEffect, excitation: 1);
        var basisEffects = new SortedList<int, SymbolEffect[]>();
        while (_pending.TryDequeue(out var vector, out _))
        {
            var state = _basis[vector.Index];
            basisEffects[vector.Index] = Effects(level => map.StateEffect(state, level), vector.Excitation);
            if (_basis.Count > MaxBasisSize)
            {
                return map.Recirculates ? new Limit.EchoesTooSharp() : new Limit.BasisTooLarge();
            }

            if (_bytes > MaxBytes)
            {
                return new Limit.TrainTooLarge();
            }
        }

        return new PulseTrain(
            zeroStateEffects,
            [.. basisEffects.Values],
            map.Envelope,
            map.StateMemory,
            map.Saturation
        );
    }

    /// <summary>
    /// Seeds the basis with the states of a stream, which in a loop grow far beyond that of one pulse (the method of
    /// snapshots: Sirovich 1987, "Turbulence and the dynamics of coherent structures"). It stops when no more are new.
    /// </summary>
    private void AddSnapshots()
    {
        var state = new double[map.StateLength];
        var sinceNewVector = 0;
        foreach (var symbol in DeBruijn.Cycle(map.Levels, MaxSnapshots))
        {
            state = map.StateEffect(state, symbol).NextState;
            Vectors.AddScaled(state, 1, map.ZeroStateEffect(symbol).NextState);

            var known = _basis.Count;
            Expand([.. state], excitation: 1);
            sinceNewVector = _basis.Count > known ? 0 : sinceNewVector + 1;
            if (sinceNewVector >= SnapshotsToConfirm || _basis.Count > MaxBasisSize)
            {
                return;
            }
        }
    }

    /// <summary>Maps each level, the brightest first, since its state spans most of the others.</summary>
    private SymbolEffect[] Effects(Func<int, SymbolEffect> effectOf, double excitation)
    {
        var effects = new SymbolEffect[map.Levels];
        for (var level = effects.Length - 1; level >= 0; level--)
        {
            var effect = effectOf(level);
            effects[level] = effect with { NextState = Expand(effect.NextState, excitation) };
            _bytes += effect.PulseResponse.Bytes;
        }

        return effects;
    }

    /// <summary>The coefficients of a state, in a basis that is extended if need be. Overwrites the state.</summary>
    private double[] Expand(double[] state, double excitation)
    {
        var coefficients = new double[_basis.Count];

        // Gram-Schmidt runs twice, since the second pass removes the rounding error of the first.
        Orthogonalise(state, coefficients);
        Orthogonalise(state, coefficients);

        var residualNorm = Sqrt(Vectors.Dot(state, state));
        var residualExcitation = residualNorm * excitation;
        if (!(residualExcitation > map.Negligible))
        {
            return coefficients;
        }

        _pending.Enqueue((_basis.Count, residualExcitation), -residualExcitation);
        _basis.Add(Array.ConvertAll(state, value => value / residualNorm));
        _bytes += sizeof(double) * state.Length;
        return [.. coefficients, residualNorm];
    }

    private void Orthogonalise(double[] state, double[] coefficients)
    {
        for (var vector = 0; vector < coefficients.Length; vector++)
        {
            var coefficient = Vectors.Dot(state, _basis[vector]);
            Vectors.AddScaled(state, -coefficient, _basis[vector]);
            coefficients[vector] += coefficient;
        }
    }
}
