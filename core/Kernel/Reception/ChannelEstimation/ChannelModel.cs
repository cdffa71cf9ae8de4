using System.Runtime.CompilerServices;
using MediaMod.Core.Numerics;
using static MediaMod.Core.Reception.ConditionedSignal;

namespace MediaMod.Core.Reception;

/// <summary>The next symbol's whitened samples and their time derivative, as polynomials in its amplitude.</summary>
internal readonly record struct Prediction(Triple Isi, Triple Linear, Triple Square, Triple IsiSlope, Triple OwnSlope)
{
    public Triple SamplesAt(double amplitude) => Isi + amplitude * (Linear + amplitude * Square);

    public Triple SlopeAt(double amplitude) => IsiSlope + amplitude * OwnSlope;
}

/// <summary>
/// The channel as an autoregressive model with the symbols as input (ARX; Ljung 1999, System Identification, section
/// 4.2). A whitened sample is a sample less its autoregressive prediction. It is a weighted sum of the model's inputs.
/// </summary>
internal sealed class ChannelModel
{
    /// <summary>The fraction of a whitened pulse's energy that may lie beyond its <see cref="Memory"/>.</summary>
    private const double NegligibleEnergy = 0.1; // Empirical.

    private readonly Term[] _terms;

    /// <summary>The autoregressive coefficients, with that of the oldest sample first.</summary>
    private readonly double[] _autoregression;

    /// <summary>The time derivative of a whitened pulse, per interval, at each age.</summary>
    private readonly Triple[] _slopes;

    public ChannelModel(ModelStructure structure, double[] autoregression, Triple[] taps)
    {
        Structure = structure;
        Taps = taps;
        _terms = structure.Order.Terms;
        _autoregression = autoregression;

        // The tails overlap the pulse's own taps, so only their sum is the pulse.
        var history = default(SymbolHistory).Append(Amplitudes.Length - 1, Amplitudes);
        var pulse = taps[..structure.Order.PulseLength];
        for (var age = 1; age < pulse.Length; age++)
        {
            pulse[age] += TailResponse(history);
            history = history.Append(0, Amplitudes);
        }

        double[] padded = [0, .. pulse.SelectMany(tap => tap.ToArray()), TailResponse(history)[0]];
        double CentralDifference(int sample) => (padded[sample + 2] - padded[sample]) * SamplesPerSymbol / 2;
        _slopes = [.. pulse.Select((_, age) => Triple.Of(phase => CentralDifference(SamplesPerSymbol * age + phase)))];

        double EnergyFrom(int age) => pulse[age..].Sum(tap => tap.Dot(tap));
        PulseEnergy = Max(1e-12, EnergyFrom(0)); // The floor only prevents a division by 0.
        Memory = Enumerable.Range(0, pulse.Length).Count(age => EnergyFrom(age) >= NegligibleEnergy * PulseEnergy);
    }

    public ModelStructure Structure { get; }

    /// <summary>For each term and then each tail, the coefficients with which it enters a symbol's three samples.</summary>
    public Triple[] Taps { get; }

    public double[] Amplitudes => Structure.Amplitudes;

    /// <summary>The sum of the squared whitened samples of a full pulse.</summary>
    public double PulseEnergy { get; }

    /// <summary>The number of symbols that hold nearly all of a whitened pulse's energy.</summary>
    public int Memory { get; }

    /// <summary>The energy of the difference between neighbouring levels, if these are evenly spaced.</summary>
    public double StepEnergy => PulseEnergy / Pow(Amplitudes.Length - 1, 2);

    /// <summary>The samples of the symbol that starts at a given time, as they are and whitened.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Triple Samples, Triple Whitened) Whiten(ConditionedSignal signal, double start, double period)
    {
        var lags = _autoregression.Length;
        var spacing = period / SamplesPerSymbol;
        Span<double> samples = stackalloc double[lags + SamplesPerSymbol];
        signal.Resample(start - lags * spacing, spacing, samples);
        var own = Triple.From(samples[lags..]);
        var autoregressive = new Triple(
            Vectors.Dot(_autoregression, samples),
            Vectors.Dot(_autoregression, samples[1..]),
            Vectors.Dot(_autoregression, samples[2..])
        );
        return (own, own - autoregressive);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Prediction Predict(SymbolHistory history)
    {
        // The next symbol has age 0 and an unknown amplitude, so the terms are collected by their power of it.
        Span<Triple> byPower = stackalloc Triple[3];
        var isiSlope = default(Triple);
        for (var index = 0; index < _terms.Length; index++)
        {
            var (age, otherAge) = _terms[index];
            var factor = age == 0 ? 1 : Amplitudes[history[age - 1]];
            var otherFactor = otherAge > 0 ? Amplitudes[history[otherAge.Value - 1]] : 1;
            var power = (age == 0 ? 1 : 0) + (otherAge == 0 ? 1 : 0);
            byPower[power] += factor * otherFactor * Taps[index];
            if (otherAge is null && age > 0)
            {
                isiSlope += factor * _slopes[age];
            }
        }

        return new(byPower[0] + TailResponse(history), byPower[1], byPower[2], isiSlope, _slopes[0]);
    }

    /// <summary>What the tails of earlier pulses add to a symbol's whitened samples.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Triple TailResponse(in SymbolHistory history) =>
        Structure.Order.Tails == 0
            ? default
            : history.Tails.First * Taps[^3] + history.Tails.Second * Taps[^2] + history.Tails.Third * Taps[^1];
}
