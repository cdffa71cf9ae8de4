using MediaMod.Core.Detection;
using MediaMod.Core.Reception;
using MediaMod.Core.Statistics;
using MediaMod.Workbench.Output;

namespace MediaMod.Workbench.Reports;

/// <summary>What a transmission of raw symbols comes to. Times are in s.</summary>
internal sealed record SymbolSummary(double Start, double Interval, double ExpectedErrors)
{
    public Value Digits { get; init; }

    public double? ClockLostAt { get; init; }
}

/// <summary>How the decisions compare with the sent symbols: their errors, and their information in bit/s.</summary>
internal sealed record Score(ErrorCount Errors, double InformationRate);

/// <summary>The report of the command decode.</summary>
internal static class DecodeReport
{
    private const string Section = "The transmission";

    /// <summary>The command needs no scenario, so its result holds the default one.</summary>
    public static Report Empty { get; } = new("decode", Scenario.Paper, Conditions: []);

    /// <summary>There is a score only where the sent symbols are known.</summary>
    public static Report Of(Decoding decoding, Option<Score> score)
    {
        var symbols = decoding.Symbols;
        var bits = Gray.BitsPerSymbol(decoding.Frame.Levels);
        Value[] RowAt(DecodedSymbol symbol, int index) =>
            RowOf(symbol, decoding.LogLikelihoodRatios.Slice(index * bits, bits), decoding.Interval);

        var summary = new SymbolSummary(symbols[0].Time, decoding.Interval, decoding.ExpectedErrors)
        {
            Digits = string.Concat(symbols.Select(symbol => symbol.Decision)),
            ClockLostAt = decoding.LostFrom is { } lost ? symbols[lost].Time : null,
        };
        return Of(summary, score) with { Columns = Columns(decoding.Frame.Levels), Rows = symbols.Select(RowAt) };
    }

    public static Report Of(SymbolSummary summary, Option<Score> score) =>
        Empty with
        {
            Fields =
            [
                new(Section, "decoded", "symbols, the pilot first", summary.Digits),
                new(
                    Section,
                    "start",
                    "the first reaches the receiver at",
                    TimeOf(summary.Start, summary.Interval),
                    "s"
                ),
                new(Section, "interval", "mean time from one to the next", summary.Interval, "s"),
                ExpectedErrors(Section, summary.ExpectedErrors),
                new(
                    Section,
                    "clock_lost_at",
                    "the clock is lost at",
                    summary.ClockLostAt is { } lost ? TimeOf(lost, summary.Interval) : default,
                    "s"
                ),
                .. score.Match(FieldsOf, () => []),
            ],
            Notes = score.Match(known => ErrorFields.Notes(known.Errors), () => []),
        };

    public static string[] Columns(int levels) =>
        [
            "time",
            "decision",
            "confidence",
            .. Enumerable.Range(1, Gray.BitsPerSymbol(levels)).Select(bit => $"llr_{bit}"),
        ];

    public static Value[] RowOf(DecodedSymbol symbol, IEnumerable<double> ratios, double interval) =>
        [
            TimeOf(symbol.Time, interval),
            (long)symbol.Decision,
            Probability.Of(symbol.Confidence),
            .. ratios.Select(ratio => (Value)ratio),
        ];

    public static Field ExpectedErrors(string section, double expected) =>
        new(section, "expected_errors", "wrong symbols, going by the confidence", Value.OfError(expected));

    public static Field InformationRate(string section, Value rate) =>
        new(section, "information_rate", "rate that the soft decisions allow", rate, "bit/s");

    public static Field[] ErrorsOf(string section, ErrorCount errors) =>
        [new(section, "bits", "bits sent", errors.Bits), .. ErrorFields.Of(section, errors)];

    public static Value TimeOf(double time, double interval) => Value.OfTime(time, resolution: interval / 100);

    private static Value TimeOf(DecodedSymbol symbol, Decoding decoding) => TimeOf(symbol.Time, decoding.Interval);

    private static Field[] FieldsOf(Score score)
    {
        const string Errors = "Errors after the pilot";
        return [.. ErrorsOf(Errors, score.Errors), InformationRate(Errors, score.InformationRate)];
    }

    public static IEnumerable<string> Warnings(Decoding decoding)
    {
        foreach (var slip in decoding.Slips.Where(slip => slip.IsNoticeable))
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
