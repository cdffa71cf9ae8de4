using LanguageExt;

namespace MediaMod.Core.Transport;

/// <summary>The channel state of the axial dispersion model. An amount of molecules is their fraction times a length of tube.</summary>
/// <param name="Zone">The switched fraction in each cell around TX.</param>
/// <param name="Reservoir">The switched amount in the reservoir.</param>
/// <param name="Arrivals">The amount that returns to the zone in each time bin. Index 0 is the bin that ends at time 0.</param>
internal sealed record DispersionState(double[] Zone, double Reservoir, double[] Arrivals);

/// <summary>The result of a <see cref="DispersionStepper"/>.</summary>
/// <param name="End">The final state.</param>
/// <param name="TxOutflow">The amount that left TX in each of RX's time bins.</param>
/// <param name="InZone">What TX and EX switched inside the zone.</param>
internal sealed record DispersionRun(DispersionState End, double[] TxOutflow, SwitchedAmounts InZone);

/// <summary>
/// Steps the <see cref="TxZone"/> through one pulse and the pause after it, and records what leaves TX's downstream
/// edge. If the tube is a closed loop, that outflow also goes through the <see cref="ReturnPath"/>, and comes back later
/// as the zone's inflow. RX only observes it, and removes nothing. An instance serves one run.
/// </summary>
internal sealed class DispersionStepper
{
    /// <summary>A remainder below this fraction of a step is rounding error, and is skipped.</summary>
    private const double RoundingSlack = 1e-9;

    private readonly TxZone _zone;
    private readonly ReturnPath? _path;
    private readonly double[] _fractions;
    private readonly double[] _arrivals;
    private readonly TimeBins _outflowForRx;
    private readonly TimeBins _outflowForLoop;
    private readonly double _velocity;
    private readonly double _duration;
    private readonly int _delayLineLength;
    private double _reservoir;
    private int _binsSent;
    private SwitchedAmounts _switched;

    /// <summary>
    /// Prepares to run from a state for a duration, in s, that starts with a pulse. The final state can start another
    /// run only if the duration is a whole number of the return path's bins.
    /// </summary>
    public DispersionStepper(SolvedDispersion solved, Option<ReturnPath> path, DispersionState start, double duration)
    {
        _zone = solved.Zone;
        _path = path.Case as ReturnPath;
        _duration = duration;

        // A whole step moves the fluid by exactly one cell.
        _velocity = _zone.CellLength / _zone.TimeStep;
        _outflowForRx = new(solved.RxBinWidth, duration);
        _outflowForLoop = new(_path?.BinWidth ?? duration, duration);
        _fractions = [.. start.Zone];
        _reservoir = start.Reservoir;
        _delayLineLength = start.Arrivals.Length;
        _arrivals = [.. start.Arrivals, .. new double[_outflowForLoop.Amounts.Length + 2]];
    }

    public DispersionRun Run(Pulse pulse)
    {
        Advance(0, pulse.Duration, pulse.Rate);
        Advance(pulse.Duration, _duration, rate: 0);

        var inTransit = _arrivals[_binsSent..(_binsSent + _delayLineLength)];
        return new(new(_fractions, _reservoir, inTransit), _outflowForRx.Amounts, _switched);
    }

    private void Advance(double from, double to, double rate)
    {
        var whole = _zone.Plan(rate, _zone.TimeStep);
        var wholeSteps = (long)((to - from) / whole.Duration + RoundingSlack);
        for (var step = 0; step < wholeSteps; step++)
        {
            TakeStep(whole, from + step * whole.Duration);
        }

        // A pulse that is shorter than one step is never skipped, since it may be intense.
        var remainderStart = from + wholeSteps * whole.Duration;
        var negligible = wholeSteps == 0 ? 0 : RoundingSlack * whole.Duration;
        if (to - remainderStart > negligible)
        {
            TakeStep(_zone.Plan(rate, to - remainderStart), remainderStart);
        }
    }

    private void TakeStep(in TxZone.Step step, double start)
    {
        var end = start + step.Duration;
        var outflow = _zone.Advance(_fractions, step, Inflow(start + step.Duration / 2), ref _switched);
        _outflowForRx.Add(outflow, start, end);
        if (_path is null)
        {
            return;
        }

        _outflowForLoop.Add(outflow, start, end);

        // The slack exceeds any skipped remainder, so the last bin counts as complete.
        var completeBins = (int)(end / _path.BinWidth + 10 * RoundingSlack);
        for (; _binsSent < completeBins; _binsSent++)
        {
            var fromSameBinOn = _arrivals.AsSpan(_binsSent + 1);
            _path.Send(_outflowForLoop.Amounts[_binsSent], ref _reservoir, fromSameBinOn);
        }
    }

    /// <summary>The switched fraction that returns at a time, interpolated between the centres of two bins.</summary>
    private double Inflow(double time)
    {
        if (_path is null)
        {
            return 0;
        }

        // The centre of arrival bin 0 lies half a bin before time 0.
        var position = time / _path.BinWidth + 0.5;
        var bin = (int)position;
        var amount = double.Lerp(_arrivals[bin], _arrivals[bin + 1], position - bin);
        var lengthOfBin = _velocity * _path.BinWidth;
        return amount / lengthOfBin;
    }
}
