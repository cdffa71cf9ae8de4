using MediaMod.Core.Detection;
using MediaMod.Core.Reception;
using MediaMod.Core.Statistics;
using MediaMod.Workbench.Output;

namespace MediaMod.Workbench.Reports;

/// <summary>The report of the command decode.</summary>
internal static class DecodeReport
{
    private const string Section = "The transmission";

    /// <summary>A slip that is less likely than this gets no warning.</summary>
    private const double NoticeableSlip = 0.1;

    /// <summary>Errors are counted only where the sent symbols are known.</summary>
    public static Report Of(Decoding decoding, Option<ErrorCount> errors)
    {
        var symbols = decoding.Symbols;
        var bits = Gray.BitsPerSymbol(decoding.Frame.Levels);
        Value[] RowOf(DecodedSymbol symbol, int index) =>
            [
                TimeOf(symbol, decoding),
                (long)symbol.Decision,
                Probability.Of(symbol.Confidence),
                .. decoding.LogLikelihoodRatios.Slice(index * bits, bits).Select(ratio => (Value)ratio),
            ];

        return new("decode", Scenario.Paper, Conditions: [])
        {
            Fields =
            [
                new(
                    Section,
                    "decoded",
                    "symbols, the pilot first",
                    string.Concat(symbols.Select(symbol => symbol.Decision))
                ),
                new(Section, "start", "the first reaches the receiver at", TimeOf(symbols[0], decoding), "s"),
                new(Section, "interval", "mean time from one to the next", decoding.Interval, "s"),
                ExpectedErrors(Section, decoding),
                new(
                    Section,
                    "clock_lost_at",
                    "the clock is lost at",
                    decoding.LostFrom is { } lost ? TimeOf(symbols[lost], decoding) : default,
                    "s"
                ),
                .. errors.Match(ErrorsOf, () => []),
            ],
            Columns = ["time", "decision", "confidence", .. Enumerable.Range(1, bits).Select(bit => $"llr_{bit}")],
            Rows = symbols.Select(RowOf),
            Notes = errors.Match(ErrorFields.Notes, () => []),
        };
    }

    public static Field ExpectedErrors(string section, Decoding decoding) =>
        new(
            section,
            "expected_errors",
            "wrong symbols, going by the confidence",
            Value.OfError(decoding.ExpectedErrors)
        );

    private static Value TimeOf(DecodedSymbol symbol, Decoding decoding) =>
        Value.OfTime(symbol.Time, resolution: decoding.Interval / 100);

    private static Field[] ErrorsOf(ErrorCount errors)
    {
        const string Errors = "Errors after the pilot";
        return [new(Errors, "bits", "bits sent", errors.Bits), .. ErrorFields.Of(Errors, errors)];
    }

    public static IEnumerable<string> Warnings(Decoding decoding)
    {
        foreach (var slip in decoding.Slips.Where(slip => slip.Probability >= NoticeableSlip))
        {
            var time = TimeOf(decoding.Symbols[slip.Index], decoding).Shown;
            var probability = NumberText.Rounded(slip.Probability, 1);
            yield return $"the clock jumps near symbol {slip.Index + 1}, at {time} s, and has slipped a symbol with a probability of {probability}; the later confidences allow for that";
        }

        if (decoding.LostFrom is { } lost)
        {
            var time = TimeOf(decoding.Symbols[lost], decoding).Shown;
            yield return $"the clock is lost at symbol {lost + 1}, at {time} s: from there on, symbols may be skipped or read twice, and the decisions are guesses";
        }

        if (decoding.MissingSymbols > 0)
        {
            yield return $"{decoding.MissingSymbols} symbols lie in a gap of the recording or beyond its end; see their confidence";
        }

        if (decoding.ContradictedInPilot > 0)
        {
            yield return $"the recording contradicts {decoding.ContradictedInPilot} of the pilot's symbols; check that the pilot is as it was sent";
        }
    }
}
