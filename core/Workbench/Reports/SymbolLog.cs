using MediaMod.Core.Detection;
using MediaMod.Core.Reception;
using MediaMod.Workbench.Output;

namespace MediaMod.Workbench.Reports;

/// <summary>The log of a live transmission of raw symbols.</summary>
/// <param name="frame">The transmission. Its length may be <see cref="Unlimited"/>.</param>
/// <param name="sent">All symbols that were sent, or null if they are not known.</param>
internal sealed class SymbolLog(Frame frame, int[]? sent) : ReceptionLog(frame.Interval, frame.Levels)
{
    /// <summary>The number of symbols of a transmission that goes on until its input ends.</summary>
    public const int Unlimited = int.MaxValue;

    /// <summary>Only as many decisions are kept as a whole file may have, or as there are sent symbols to compare.</summary>
    private readonly int _maxKept = Math.Max(Frame.MaxSymbols, sent?.Length ?? 0);

    private readonly List<byte> _decisions = [];
    private long _count;
    private double _start;
    private double _latest;
    private double _expectedErrors;
    private double? _clockLostAt;
    private MutualInformation _information;

    public override void Add(ReceiverEvent found)
    {
        if (found is ClockLost)
        {
            _clockLostAt ??= found.Time;
        }

        if (found is not SymbolReceived symbol)
        {
            return;
        }

        if (sent is not null && _count >= frame.Pilot.Count)
        {
            _information = _information.Add([sent[_count]], Levels, symbol.LogLikelihoodRatios);
        }

        if (_count < _maxKept)
        {
            _decisions.Add((byte)symbol.Decision);
        }

        _start = _count == 0 ? symbol.Time : _start;
        _latest = symbol.Time;
        _expectedErrors += 1 - symbol.Confidence;
        _count++;
    }

    public override Report Conclude()
    {
        if (_count <= frame.Pilot.Count)
        {
            return DecodeReport.Empty with
            {
                Problems = new NoSolution(
                    "the pilot was not found; check the pilot, the interval and the levels, or send a longer pilot"
                ).Alone(),
            };
        }

        var summary = new SymbolSummary(_start, Interval: (_latest - _start) / (_count - 1), _expectedErrors)
        {
            Digits = _count <= _maxKept ? string.Concat(_decisions) : default(Value),
            ClockLostAt = _clockLostAt,
        };
        var isCutShort = frame.Symbols != Unlimited && _count < frame.Symbols;
        var cutShort = new NoSolution($"only {_count} of the {frame.Symbols} symbols could be read");
        return DecodeReport.Of(summary, ScoreAt(summary.Interval)) with
        {
            Problems = isCutShort ? cutShort.Alone() : default,
        };
    }

    private Option<Score> ScoreAt(double interval)
    {
        if (sent is null)
        {
            return Option<Score>.None;
        }

        var pilot = frame.Pilot.Count;
        int[] decided = [.. _decisions.Skip(pilot).Select(decision => (int)decision)];
        var errors = Decoding.CountErrors(sent[pilot.._decisions.Count], decided, Levels);
        return new Score(errors, _information.Rate(Levels, interval));
    }
}
