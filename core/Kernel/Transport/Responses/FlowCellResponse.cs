using MediaMod.Core.Numerics;

namespace MediaMod.Core.Transport;

/// <summary>
/// A receiver that also sees stagnant liquid (Coats and Smith 1964, "Dead-end pore volume and dispersion in porous
/// media"). The state-A fraction s there follows that of the flow, a, by ds/dt = (a − s) / θ + k (a_∞ − s).
/// </summary>
/// <param name="Holdup">f: the stagnant fraction of the volume that RX sees.</param>
/// <param name="ExchangeTime">θ: the time constant of the exchange with the flow, in s.</param>
/// <param name="RelaxationRate">k: the rate at which molecules relax, in 1/s.</param>
/// <param name="StableFraction">a_∞: the state-A fraction to which they relax.</param>
internal sealed record FlowCell(double Holdup, double ExchangeTime, double RelaxationRate, double StableFraction)
{
    /// <summary>The rate at which the stagnant liquid loses switched molecules, in 1/s.</summary>
    public double DecayRate => 1 / ExchangeTime + RelaxationRate;

    /// <summary>The switched fraction in the stagnant liquid over that in the flow, at steady state.</summary>
    public double SteadyGain => 1 / (1 + RelaxationRate * ExchangeTime);

    public double Background(double flowing) =>
        flowing + Holdup * (StableFraction - flowing) * RelaxationRate / DecayRate;
}

/// <summary>A pulse response as RX reads it in a flow cell: part directly, part through a first-order lag.</summary>
internal sealed class FlowCellResponse : PulseResponse
{
    /// <summary>The tail is followed for this many time constants, after which 1e-7 of it is left.</summary>
    private const int TimeConstantsInTail = 16;

    private const int StepsPerTimeConstant = 4;

    private readonly PulseResponse _flowing;
    private readonly FlowCell _cell;
    private readonly double[] _knots;
    private readonly double[] _flowingAtKnots;
    private readonly double[] _stagnantAtKnots;

    public FlowCellResponse(PulseResponse flowing, FlowCell cell)
    {
        _flowing = flowing;
        _cell = cell;
        _knots = flowing.FineTimes();
        _flowingAtKnots = Array.ConvertAll(_knots, flowing.At);
        _stagnantAtKnots = new double[_knots.Length];
        for (var knot = 1; knot < _knots.Length; knot++)
        {
            _stagnantAtKnots[knot] = Stagnant(knot - 1, _knots[knot], _flowingAtKnots[knot]);
        }
    }

    public override double[] Times => field ??= TimesWithTails();

    public override double End => _flowing.End + TimeConstantsInTail / _cell.DecayRate;

    public override long Bytes => _flowing.Bytes + 4L * sizeof(double) * _knots.Length;

    public override double At(double time)
    {
        if (time <= _knots[0])
        {
            return 0;
        }

        var flowing = _flowing.At(time);
        var stagnant =
            time < _knots[^1]
                ? Stagnant(KnotBefore(time), time, flowing)
                : _stagnantAtKnots[^1] * Exp(-_cell.DecayRate * (time - _knots[^1]));
        return (1 - _cell.Holdup) * flowing + _cell.Holdup * stagnant;
    }

    private int KnotBefore(double time)
    {
        var found = _knots.AsSpan().BinarySearch(time);
        return found >= 0 ? found : ~found - 1;
    }

    /// <summary>The stagnant fraction at a time after a knot. It is exact if the flowing one is linear.</summary>
    private double Stagnant(int knot, double time, double flowing)
    {
        var exponent = _cell.DecayRate * (time - _knots[knot]);
        var meanSurvival = Elementary.MeanDecay(exponent);
        var survival = 1 - exponent * meanSurvival;
        var gained = flowing * (1 - meanSurvival) + _flowingAtKnots[knot] * (meanSurvival - survival);
        return _stagnantAtKnots[knot] * survival + _cell.SteadyGain * gained;
    }

    /// <summary>Adds times where only the stagnant fraction still moves: on a plateau, and after the end.</summary>
    private double[] TimesWithTails()
    {
        var step = 1 / (StepsPerTimeConstant * _cell.DecayRate);
        var times = _flowing.Times;
        List<double> all = [];
        for (var i = 0; i < times.Length; i++)
        {
            var gap = i + 1 < times.Length ? times[i + 1] - times[i] : double.PositiveInfinity;
            var startsPlateau = i == 0 || gap > 4 * (times[i] - times[i - 1]);
            var steps = startsPlateau ? (int)Clamp(gap / step, 1, TimeConstantsInTail * StepsPerTimeConstant) : 1;
            for (var taken = 0; taken < steps; taken++)
            {
                all.Add(times[i] + taken * step);
            }
        }

        return Search.Merged(all);
    }
}
