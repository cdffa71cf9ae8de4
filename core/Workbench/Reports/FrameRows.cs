using System.Text.Unicode;
using MediaMod.Core.Reception;
using MediaMod.Workbench.Output;

namespace MediaMod.Workbench.Reports;

/// <summary>Shows frames as rows, and their bytes as text where they are text.</summary>
internal static class FrameRows
{
    /// <summary>What UTF-8 is decoded to where it is invalid, as it is where a frame's end cuts a character in two.</summary>
    private const char Undecodable = '\uFFFD';

    public static string[] Columns { get; } = ["time", "frame", "status", "corrected_bits", "text", "hex"];

    /// <summary>The bytes as a text, if they are UTF-8 without a NUL.</summary>
    public static Value TextOf(ReadOnlySpan<byte> bytes) =>
        Utf8.IsValid(bytes) && !bytes.Contains((byte)0) ? PlainText.Utf8.GetString(bytes) : default(Value);

    /// <summary>The row of a frame whose header was read; none for any other event.</summary>
    public static Option<Value[]> Of(ReceiverEvent found, double interval) =>
        found switch
        {
            FrameReceived frame => OfGood(frame, DecodeReport.TimeOf(frame.Time, interval)),
            FrameLost lost => OfLost(lost.Soft.Header.Index + 1, DecodeReport.TimeOf(lost.Time, interval)),
            _ => Option<Value[]>.None,
        };

    private static Value[] OfGood(FrameReceived frame, Value time) =>
        [time, (long)frame.Number, "good", (long)frame.CorrectedBits, .. PayloadCells(frame)];

    private static Value[] OfLost(int number, Value time) => [time, (long)number, "lost", default, default, default];

    /// <summary>The text can steer no terminal, even as CSV. Wherever it is not exactly the payload, the hexadecimal digits are.</summary>
    private static Value[] PayloadCells(FrameReceived frame)
    {
        var payload = frame.Payload.AsSpan();
        var decoded = PlainText.Utf8.GetString(payload);
        var uncut = frame.Count > 1 ? decoded.Trim(Undecodable) : decoded;
        var isText = Utf8.IsValid(payload) || (uncut != "" && !uncut.Contains(Undecodable, StringComparison.Ordinal));
        if (!isText || payload.Contains((byte)0))
        {
            return [default, Convert.ToHexStringLower(payload)];
        }

        var shown = string.Join('\n', decoded.Split('\n').Select(PlainText.Printable));
        var isExact = payload.SequenceEqual(PlainText.Utf8.GetBytes(shown));
        return [shown, isExact ? default(Value) : Convert.ToHexStringLower(payload)];
    }
}
