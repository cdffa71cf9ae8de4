using MediaMod.Core.Reception;
using MediaMod.Core.Studies;
using MediaMod.Workbench.Plotting;
using MediaMod.Workbench.Reports;
using static MediaMod.Benchmarks.Measured;

namespace MediaMod.Benchmarks;

/// <summary>Compares the errors that the receiver expects with those that it makes, over many simulated recordings.</summary>
internal static class Calibration
{
    private const int Recordings = 320;

    /// <summary>The bins of the calibration curve, by a decision's estimated probability of being wrong.</summary>
    private static readonly double[] BinEdges = [0, 1e-3, 3e-3, 0.01, 0.03, 0.07, 0.15, 0.3, 0.45];

    public static void Measure(string plot)
    {
        Outcome[] all = [.. Enumerable.Range(1, Recordings).AsParallel().AsOrdered().SelectMany(Decode)];
        Print("pilot not found", $"{Recordings - all.Length} of {Recordings}");
        PrintSums("all recordings", all);
        PrintSums("error rate from 0.1 % to 15 %", all.Where(outcome => outcome.ErrorRate is >= 0.001 and <= 0.15));
        PrintSums("without a jump of the clock", all.Where(outcome => !outcome.HasJump));
        PrintSums("with a jump", all.Where(outcome => outcome.HasJump));
        PrintSums("with a slipped symbol", all.Where(outcome => outcome.HasSlipped));
        PrintSums(
            "  and a warning, or half of the errors expected",
            all.Where(outcome => outcome.HasSlipped && outcome.IsAlert)
        );
        PrintSums(
            "with the clock called lost, but no slip",
            all.Where(outcome => !outcome.HasSlipped && outcome.IsLost)
        );

        PrintSums(
            "error rate from 0.1 % to 15 %, without a jump",
            all.Where(outcome => outcome is { ErrorRate: >= 0.001 and <= 0.15, HasJump: false })
        );

        var ofAll = CurveOf(all);
        foreach (var (expected, counted) in ofAll)
        {
            Print(FormattableString.Invariant($"confidence {1 - expected:0.0000}"), $"{1 - counted:0.0000} are right");
        }

        File.WriteAllText(plot, Draw(ofAll, CurveOf(all.Where(outcome => !outcome.HasJump))));
    }

    private static (double Expected, double Counted)[] CurveOf(IEnumerable<Outcome> outcomes) =>
        [
            .. from decision in outcomes.SelectMany(outcome => outcome.Decisions)
            group decision by Array.FindLastIndex(BinEdges, edge => edge <= decision.ErrorProbability) into bin
            orderby bin.Key
            select (
                bin.Average(decision => decision.ErrorProbability),
                bin.Average(decision => decision.IsWrong ? 1.0 : 0)
            ),
        ];

    /// <summary>Gives nothing if the pilot is not found.</summary>
    private static IEnumerable<Outcome> Decode(int seed)
    {
        var recording = ImpairedRecording.Of(seed);
        var screened = RecordingScreen.Of(recording.Trace, recording.Sent.Length).Trace;
        return Receiver
            .Decode(screened, recording.Frame)
            .RightAsEnumerable()
            .Select(decoding => new Outcome(recording, decoding));
    }

    private static void PrintSums(string what, IEnumerable<Outcome> selected)
    {
        Outcome[] outcomes = [.. selected];
        var expected = outcomes.Sum(outcome => outcome.Expected);
        var counted = outcomes.Sum(outcome => outcome.Errors);
        Print(
            what,
            $"{outcomes.Length} recordings, {expected:0} errors expected, {counted} made; ratio {expected / counted:0.00}"
        );
    }

    private static string Draw((double Expected, double Counted)[] ofAll, (double, double)[] withoutJumps)
    {
        var lowest = ofAll.Min(point => point.Expected);
        Curve[] curves =
        [
            Curves.Guide("perfect", Dash.Dashed, [(lowest, lowest), (1, 1)]),
            Curves.Circles("all recordings", Colour.Blue, ofAll),
            Curves.Circles("without a jump", Colour.Green, withoutJumps),
        ];
        return Svg.Of(
            new(
                "Calibration of the confidences",
                new("expected", "1 − confidence", AxisScale.Logarithmic),
                new("counted", "Fraction of wrong decisions", AxisScale.Logarithmic),
                [.. curves]
            )
        );
    }

    private sealed class Outcome(ImpairedRecording recording, Decoding decoding)
    {
        /// <summary>A slip is a run of symbols at the end that match this many more of their neighbours than of their own.</summary>
        private const int MinMatchesOfSlip = 10;
        private const int MaxSlip = 3;

        public (double ErrorProbability, bool IsWrong)[] Decisions { get; } =
        [
            .. decoding
                .Symbols.Zip(recording.Sent, (symbol, sent) => (1 - symbol.Confidence, symbol.Decision != sent))
                .Skip(recording.Frame.Pilot.Count),
        ];

        public double Expected => decoding.ExpectedErrors;

        public int Errors => Decisions.Count(decision => decision.IsWrong);

        public double ErrorRate => (double)Errors / Decisions.Length;

        public bool HasJump => recording.HasJump;

        public bool IsLost => decoding.LostFrom is not null;

        public bool IsAlert =>
            DecodeReport.Warnings(decoding).Any(warning => warning.StartsWith("the clock", StringComparison.Ordinal))
            || 2 * Expected >= Errors;

        public bool HasSlipped => Enumerable.Range(-MaxSlip, 2 * MaxSlip + 1).Any(EndMatchesShiftedBy);

        private bool EndMatchesShiftedBy(int shift)
        {
            var sent = recording.Sent;
            var advantage = 0;
            for (var index = sent.Length - 1 - MaxSlip; index >= MaxSlip && advantage < MinMatchesOfSlip; index--)
            {
                var decision = decoding.Symbols[index].Decision;
                advantage += (decision == sent[index + shift] ? 1 : 0) - (decision == sent[index] ? 1 : 0);
            }

            return advantage >= MinMatchesOfSlip;
        }
    }
}
