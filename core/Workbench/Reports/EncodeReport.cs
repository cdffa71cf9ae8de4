using System.Collections.Immutable;
using MediaMod.Core.Coding;
using MediaMod.Core.Links;
using MediaMod.Workbench.Output;

namespace MediaMod.Workbench.Reports;

/// <summary>The report of the command encode.</summary>
internal static class EncodeReport
{
    private const string Section = "The frames";

    /// <summary>Times keep this many digits, so that 3 × 0.6 s is 1.8 s.</summary>
    private const int TimeDigits = 14;

    public static Report Of(Scenario scenario, StreamLink stream, MessageId message, ImmutableArray<int> symbols)
    {
        var strength = TransmitterTerms.Of(scenario).Strength;
        var powers = strength.Read(stream.Link);
        var duration = NumberText.ToDigits(symbols.Length * stream.Interval, TimeDigits);
        Value[] RowOf(int level, int index) =>
            [NumberText.ToDigits(index * stream.Interval, TimeDigits), (long)level, powers[level], scenario.TxDuration];

        return new("encode", scenario, stream.Link.Conditions)
        {
            Fields =
            [
                new(Section, "bytes", "length of the message", (long)message.Length),
                new(Section, "frames", "frames", (long)message.Frames),
                new(Section, "duration", "time to send them", duration, "s"),
                PayloadRate(Section, Bits.PerByte * message.Length / duration),
                new(Section, "symbols", "symbols", string.Concat(symbols)),
            ],
            Columns = ["time", "level", "power", "duration"],
            Rows = symbols.Select(RowOf),
            Notes =
            [
                $"Each row is one pulse. Its time and duration are in s, and its power is the {strength.Label} in {strength.Unit}.",
            ],
        };
    }

    public static Field PayloadRate(string section, Value rate) =>
        new(section, "payload_rate", "rate of the message, with all overhead", rate, "bit/s");
}
