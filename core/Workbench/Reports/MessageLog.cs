using MediaMod.Core.Coding;
using MediaMod.Core.Reception;
using MediaMod.Workbench.Input;
using MediaMod.Workbench.Output;

namespace MediaMod.Workbench.Reports;

/// <summary>The log of the frames and messages in a recording. Several messages are joined in the order of their arrival.</summary>
/// <param name="interval">The nominal time from one symbol to the next, in s.</param>
/// <param name="levels">The number of amplitude levels.</param>
/// <param name="sent">All symbols that were sent, or null if they are not known.</param>
internal sealed class MessageLog(double interval, int levels, int[]? sent) : ReceptionLog(interval, levels)
{
    /// <summary>The attachment that holds the whole messages.</summary>
    public const string WholeAttachment = "message-output";

    /// <summary>The attachment that holds the incomplete messages has that name with this ending, and so has its file.</summary>
    public const string PartialEnding = ".partial";

    private const string Section = "The message";

    private readonly List<MessageReceived> _whole = [];
    private readonly List<MessageIncomplete> _incomplete = [];
    private FrameStatistics _frames = new(new FrameFormat(levels), interval, Prelude.Optional(sent));

    /// <summary>A symbol's row leaves the frames' columns empty, and a frame's row those of the symbols.</summary>
    public override string[] LiveColumns => [.. base.LiveColumns, .. FrameRows.Columns[1..]];

    public override Attachment[] Deliverables =>
        _whole.Count > 0 ? [Attachment.Bytes(WholeAttachment, WholeBytes)] : [];

    private byte[] WholeBytes => [.. _whole.SelectMany(message => message.Bytes)];

    public override void Add(ReceiverEvent found)
    {
        _frames = _frames.After(found);
        if (found is MessageReceived whole)
        {
            _whole.Add(whole);
        }

        if (found is MessageIncomplete incomplete)
        {
            _incomplete.Add(incomplete);
        }
    }

    public override Option<Value[]> LiveRow(ReceiverEvent found)
    {
        Value[] AfterSymbol(Value[] row) => [.. row, .. new Value[FrameRows.Columns.Length - 1]];
        Value[] AfterTime(Value[] row) => [row[0], .. new Value[base.LiveColumns.Length - 1], .. row[1..]];

        return base.LiveRow(found).Map(AfterSymbol) | FrameRows.Of(found, Interval).Map(AfterTime);
    }

    public override Report Conclude()
    {
        byte[] partialBytes = [.. _incomplete.SelectMany(message => message.PartialBytes)];
        Attachment[] partial =
            _incomplete.Count > 0 ? [Attachment.Bytes(WholeAttachment + PartialEnding, partialBytes)] : [];
        return DecodeReport.Empty with
        {
            Fields =
            [
                .. Fields(),
                .. _frames.Errors.Match(errors => DecodeReport.ErrorsOf("Errors before correction", errors), () => []),
            ],
            Notes = [.. Notes()],
            Attachments = [.. Deliverables, .. partial],
            Problems = Failures().Select(message => new NoSolution(message)).ToProblems(),
        };
    }

    private Field[] Fields()
    {
        // With any frame lost, there is no text that could be taken for the whole.
        var isWhole = _whole.Count > 0 && _incomplete.Count == 0;
        var text = isWhole ? FrameRows.TextOf(WholeBytes) : default;
        int[] lost = [.. _incomplete.SelectMany(message => message.LostFrames)];
        var lostNumbers = lost.Length > 0 ? string.Join(' ', lost) : default(Value);
        return
        [
            new(Section, "message", "its text, if it is a whole text", text),
            new(Section, "bytes", "bytes that arrived as whole messages", (long)WholeBytes.Length),
            new(Section, "frames", "frames whose CRC holds", _frames.GoodFrames),
            new(Section, "frames_lost", "frames that are missing", (long)lost.Length),
            new(Section, "lost_numbers", "their numbers", lostNumbers),
            new(Section, "corrected_bits", "wrong bits that the code corrected", _frames.CorrectedBits),
            EncodeReport.PayloadRate(Section, Value.Of(_frames.PayloadRate.ToNullable())),
            DecodeReport.InformationRate(Section, Value.Of(_frames.InformationRate.ToNullable())),
        ];
    }

    private IEnumerable<string> Notes()
    {
        if (_whole.Count > 1)
        {
            yield return $"{_whole.Count} different messages arrived whole, and are joined in their order.";
        }

        if (_incomplete.Count > 0 && _frames.GoodFrames > 0)
        {
            yield return $"The good frames are in the rows. --message-output FILE writes an incomplete message to FILE{PartialEnding}, with zeros in place of its lost frames.";
        }

        if (sent is not null && _frames.GoodFrames > 0 && _frames.Errors.IsNone)
        {
            yield return "--sent holds none of these frames, so no errors were counted.";
        }
    }

    private IEnumerable<string> Failures() =>
        _whole.Count + _incomplete.Count == 0
            ? ["no frame was found; check the interval and the levels. Symbols that encode did not make need --pilot"]
            : _incomplete.Select(Describe);

    private string Describe(MessageIncomplete message)
    {
        var lost = RowNumbers.Named(message.LostFrames, "frame");
        var time = DecodeReport.TimeOf(message.Time, Interval).Shown;
        return $"the message at {time} s is incomplete: it lacks {lost} of {MessageId.FramesOf(message.PartialBytes.Length)}";
    }
}
