namespace MediaMod.Workbench.Input;

/// <summary>
/// Puts the times of a live log in order, looking only one sample ahead. It leaves out a single time that fits neither of
/// its neighbours, unwraps rollovers, joins the runs of a logger that restarts, and spreads samples that share a timestamp.
/// </summary>
/// <param name="timebase">The rule behind the times.</param>
/// <param name="usualStep">The median positive step of the first rows in s, or 0 if they all have one timestamp.</param>
/// <param name="warn">Is told what was left out or changed.</param>
internal sealed class LiveClock(Timebase timebase, double usualStep, Action<string> warn)
{
    /// <summary>A clock that stands still for this many samples loses them, so that they cannot fill the memory.</summary>
    private const int MaxSamplesOfStamp = 1_000_000;

    private readonly List<RowSample> _ready = [];

    /// <summary>The samples with the newest timestamp, as it was written.</summary>
    private readonly List<RowSample> _ofStamp = [];

    /// <summary>A sample after an unusual step, or the first one. The next sample shows whether to believe it.</summary>
    private RowSample? _suspect;

    private double _usualStep = usualStep;

    /// <summary>What the rollovers and restarts so far add to a time.</summary>
    private double _shift;

    private double _latest = double.NegativeInfinity;

    private double LongestStep => _usualStep > 0 ? Rollovers.OrdinarySteps * _usualStep : double.PositiveInfinity;

    public void Add(RowSample sample)
    {
        if (_suspect is { } suspect)
        {
            _suspect = null;
            var returnsToOldClock = _ofStamp.Count > 0 && Follows(_ofStamp[^1], sample);
            var fitsNeither = sample.Time < suspect.Time || (_ofStamp.Count == 0 && !Follows(suspect, sample));
            if (returnsToOldClock || fitsNeither)
            {
                warn($"row {suspect.Row} has a time that does not fit the others, and is left out");
            }
            else
            {
                Accept(suspect);
            }
        }

        if (_ofStamp.Count > 0 && Follows(_ofStamp[^1], sample))
        {
            Accept(sample);
        }
        else
        {
            _suspect = sample;
        }
    }

    /// <summary>The samples whose time has become certain since the last call.</summary>
    public RowSample[] TakeReady()
    {
        RowSample[] ready = [.. _ready];
        _ready.Clear();
        return ready;
    }

    /// <summary>Makes the samples of the last timestamp ready, since no more will come.</summary>
    public void End() => Spread(_usualStep);

    private bool Follows(RowSample earlier, RowSample later) =>
        later.Time >= earlier.Time && later.Time - earlier.Time <= LongestStep;

    private void Accept(RowSample sample)
    {
        if (_ofStamp.Count == MaxSamplesOfStamp)
        {
            warn($"time stands still up to row {sample.Row}, so those rows are left out");
            _ofStamp.Clear();
        }

        if (_ofStamp.Count > 0 && sample.Time != _ofStamp[0].Time)
        {
            var step = sample.Time - _ofStamp[0].Time;
            _usualStep = _usualStep > 0 ? _usualStep : Math.Abs(step);
            var correction = CorrectionOf(step, sample.Row);
            Spread(Math.Min(_usualStep, step + correction));
            _shift = correction == 0 ? _shift : Samples.DecimalSum(_shift, correction);
        }

        _ofStamp.Add(sample);
    }

    private double CorrectionOf(double step, int row)
    {
        if (Rollovers.PeriodOf(step, timebase, LongestStep).Case is double period)
        {
            return period;
        }

        if (step > 0)
        {
            return 0;
        }

        warn($"time runs backwards at row {row}, as when a logger restarts; it is read as running on");
        return _usualStep - step;
    }

    /// <summary>Spreads the samples of the newest timestamp evenly over a time.</summary>
    private void Spread(double duration)
    {
        for (var place = 0; place < _ofStamp.Count; place++)
        {
            var sample = _ofStamp[place];
            var time = sample.Time + _shift + duration * place / _ofStamp.Count;

            // Rounding must not let a shifted time step back.
            _latest = Math.Max(_latest, time);
            _ready.Add(sample with { Time = _latest });
        }

        _ofStamp.Clear();
    }
}
