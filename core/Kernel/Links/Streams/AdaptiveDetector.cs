using LanguageExt;
using MediaMod.Core.Numerics;
using MediaMod.Core.Reception;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Studies;

namespace MediaMod.Core.Links;

/// <summary>Reads a stream as a lab would: it records the signal, and gives the recording to the <see cref="Receiver"/>.</summary>
/// <param name="SamplePeriod">The time between the recording's samples, in s.</param>
internal sealed record AdaptiveDetector(double SamplePeriod)
{
    public Action<double>? Progress { get; init; }

    public Func<bool> IsCancelled { get; init; } = () => false;

    /// <summary>This many of a stream's first symbols are its pilot.</summary>
    public static int PilotLength(int levels) =>
        levels switch
        {
            2 => 40,
            4 => 60,
            _ => 80,
        };

    /// <summary>Gives the recording and its decoding, or what keeps the receiver from reading it.</summary>
    public Either<Seq<Problem>, (Trace Recording, Decoding Decoding)> Read(
        StreamLink stream,
        IReadOnlyList<int> symbols,
        long seed
    )
    {
        var levels = stream.Link.Counts.Length;
        var frame = new Frame(stream.Interval, [.. symbols.Take(PilotLength(levels))], symbols.Count, levels);
        return from valid in Problems(frame).OrElse(() => frame)
            from samples in Waveform.Record(stream, symbols, SamplePeriod, seed).Map(Enumerable.ToArray)
            from recording in Trace.From(
                [.. samples.Select(sample => sample.Time)],
                [.. samples.Select(sample => (double)sample.Count)]
            )
            let screened = RecordingScreen.Of(recording, valid.Symbols).Trace
            from decoding in Receiver
                .Decode(screened, valid, Progress, IsCancelled)
                .MapLeft(problems => problems.Map(Explained))
            select (recording, decoding);
    }

    /// <summary>The receiver's advice is to check what it was told, but here all of that is right.</summary>
    private static Problem Explained(Problem problem) =>
        problem is NoSolution
            ? new NoSolution(
                "the adaptive detector cannot find its pilot, so decode would fail on this link; lower the noise, or lengthen modulation.interval"
            )
            : problem;

    private IEnumerable<InvalidValue> Problems(Frame frame)
    {
        if (!ParameterRows.Time.Contains(SamplePeriod))
        {
            yield return InvalidValue.OutOfRange(
                "sample period",
                NumberText.Exact(SamplePeriod),
                ParameterRows.Time.ToString()
            );
        }

        if (frame.Interval < Frame.MinReadingsPerInterval * SamplePeriod)
        {
            yield return new(
                "sample period",
                $"the adaptive detector needs {NumberText.Exact(Frame.MinReadingsPerInterval)} or more samples in a modulation.interval; sample more often"
            );
        }

        var pilot = PilotLength(frame.Levels);
        if (frame.Symbols <= pilot || frame.Symbols > Frame.MaxSymbols)
        {
            yield return InvalidValue.OutOfRange(
                "symbols",
                NumberText.Whole(frame.Symbols),
                $"for the adaptive detector, more than the first {NumberText.Whole(pilot)}, which are its pilot, and at most {NumberText.Whole(Frame.MaxSymbols)}"
            );
        }
    }
}
