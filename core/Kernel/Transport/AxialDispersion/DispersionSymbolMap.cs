using LanguageExt;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Transport;

/// <summary>
/// One symbol interval of the axial dispersion model. A state vector is a flattened <see cref="DispersionState"/>. Each
/// entry is scaled to a fraction times the root of the length that it fills, so the norm approximates the L² norm.
/// </summary>
internal sealed class DispersionSymbolMap : ISymbolMap
{
    /// <summary>A channel state below this fraction of the effect of one full pulse is dropped.</summary>
    private const double Tolerance = 2e-4;

    /// <summary>
    /// What is dropped adds up while a loop settles. With the usual tolerance, it reaches about 0.2 % in this many symbols,
    /// so a slower loop gets a tighter one.
    /// </summary>
    private const double UsualSettlingSymbols = 1600;

    /// <summary>A tighter tolerance gains nothing, since the steps themselves conserve mass no better.</summary>
    private const double MinTolerance = 2e-8;

    /// <summary>An echo below this fraction of its pulse no longer counts towards the channel's memory.</summary>
    private const double FadedEcho = 1e-4;

    private const int MaxSymbolsInTransit = 600;
    private const int MaxBinsInTransit = 200_000;

    private readonly SolvedDispersion _solved;
    private readonly Option<ReturnPath> _path;
    private readonly double _interval;
    private readonly Pulse[] _pulses;
    private readonly double[] _scales;
    private readonly Outcome[] _fromZeroState;

    /// <summary>The fraction of TX's outflow that EX erases later, outside the zone.</summary>
    private readonly double _erasedOnReturn;

    private DispersionSymbolMap(SolvedDispersion solved, Option<ReturnPath> path, Pulse[] pulses, double interval)
    {
        _solved = solved;
        _path = path;
        _interval = interval;
        _pulses = pulses;
        _scales = Scales(solved, path);
        var lengthInZone = path.IsSome ? solved.Zone.LengthInEx : 0;
        _erasedOnReturn = solved.Model.ErasedOnReturn(solved.Model.Kinetics.ExLength - lengthInZone);
        _fromZeroState = Array.ConvertAll(pulses, pulse => Run(new double[StateLength], pulse));

        var full = _fromZeroState[^1];
        var squaredNorm =
            Vectors.Dot(full.NextState, full.NextState)
            + Vectors.Dot(full.TxOutflow, full.TxOutflow) / (solved.Model.Velocity * solved.RxBinWidth);
        var tolerance = Clamp(Tolerance * UsualSettlingSymbols * SettlingRate(), MinTolerance, Tolerance);
        Negligible = tolerance * Sqrt(squaredNorm);

        // Molecules of earlier pulses can leave TX at any time in an interval.
        var largestAmount = Min(1, pulses[^1].Rate * pulses[^1].Duration) * solved.Model.Velocity * solved.RxBinWidth;
        Envelope = ResponseOf([.. Enumerable.Repeat(largestAmount, full.TxOutflow.Length)]);

        var memoryTime =
            solved.Model.UnlitSegment.TransitTime(solved.Model.TxLength).Latest + solved.Model.FadingTime(FadedEcho);
        StateMemory = (int)Min(Ceiling(memoryTime / interval), Interference.CycleLength);
    }

    public int Levels => _pulses.Length;

    public int StateLength => _scales.Length;

    public double Negligible { get; }

    public bool Recirculates => _path.IsSome;

    public double? Saturation =>
        _solved.Model.Accumulates && _pulses[^1].Rate > 0
            ? _solved.SteadyState.Switchable(0, _solved.Model.TxLength)
            : null;

    public int StateMemory { get; }

    public PulseResponse Envelope { get; }

    public static Either<Limit, ISymbolMap> Of(
        SolvedDispersion solved,
        Option<ReturnPath> path,
        IReadOnlyList<double> rates,
        double duration,
        double interval
    )
    {
        bool IsTooLong(ReturnPath loop) =>
            loop.BinsInTransit > MaxBinsInTransit
            || loop.BinsInTransit * loop.BinWidth > MaxSymbolsInTransit * interval;

        Pulse[] pulses = [.. rates.Select(rate => new Pulse(rate, duration))];
        return path.Exists(IsTooLong)
            ? new Limit.LoopTooLong(solved.Model.Kinetics.HasEraser)
            : new DispersionSymbolMap(solved, path, pulses, interval);
    }

    public SymbolEffect ZeroStateEffect(int level)
    {
        var (nextState, txOutflow, amounts) = _fromZeroState[level];
        var withoutPulses = new SwitchedAmounts(ByTx: 0, ByEx: _solved.SteadyState.Erasure * _interval);
        return new([.. nextState], ResponseOf(txOutflow), amounts + withoutPulses);
    }

    public SymbolEffect StateEffect(double[] state, int level)
    {
        // The map is affine, so its linear part is the whole effect minus the zero-state effect.
        var (nextState, txOutflow, amounts) = Run(state, _pulses[level]);
        Vectors.AddScaled(nextState, -1, _fromZeroState[level].NextState);
        Vectors.AddScaled(txOutflow, -1, _fromZeroState[level].TxOutflow);
        return new(nextState, ResponseOf(txOutflow), amounts - _fromZeroState[level].Amounts);
    }

    private static double[] Scales(SolvedDispersion solved, Option<ReturnPath> returnPath)
    {
        var ofCells = Enumerable.Repeat(Sqrt(solved.Zone.CellLength), solved.Zone.Cells);
        if (returnPath.Case is not ReturnPath path)
        {
            return [.. ofCells, 1];
        }

        // An amount is already a fraction times a length. The reservoir is weighted like a bin, as its effect adds up.
        var ofAmount = 1 / Sqrt(solved.Model.Velocity * path.BinWidth);
        var ofReservoir = 1 / Sqrt(Max(solved.Model.TxLength, solved.Model.Velocity * path.BinWidth));
        return [.. ofCells, ofReservoir, .. Enumerable.Repeat(ofAmount, (int)path.BinsInTransit)];
    }

    /// <summary>The fraction of its way to the final level that a loop covers in one symbol, by fading and by filling.</summary>
    private double SettlingRate()
    {
        var model = _solved.Model;
        if (model.EchoingLoop is not { } loop)
        {
            return 1;
        }

        var loopVolume = loop.Length + loop.ReservoirTime * model.Velocity;
        var byFilling = _fromZeroState.Average(outcome => outcome.Amounts.ByTx) / loopVolume;
        var byFading = -Log(FadedEcho) * _interval / model.FadingTime(FadedEcho);
        return byFilling + byFading;
    }

    private DispersionResponse ResponseOf(double[] txOutflow) =>
        new(txOutflow, _solved.ToRx, _solved.RxBinWidth, horizon: double.PositiveInfinity);

    private Outcome Run(double[] state, Pulse pulse)
    {
        var cells = _solved.Zone.Cells;
        double[] values = [.. state.Zip(_scales, (scaled, scale) => scaled / scale)];
        var start = new DispersionState(values[..cells], values[cells], values[(cells + 1)..]);

        var (end, txOutflow, inZone) = new DispersionStepper(_solved, _path, start, _interval).Run(pulse);
        double[] nextState = [.. end.Zone, end.Reservoir, .. end.Arrivals];
        var onReturn = new SwitchedAmounts(ByTx: 0, ByEx: _erasedOnReturn * Vectors.Sum(txOutflow));
        return new([.. nextState.Zip(_scales, (value, scale) => value * scale)], txOutflow, inZone + onReturn);
    }

    private sealed record Outcome(double[] NextState, double[] TxOutflow, SwitchedAmounts Amounts);
}
