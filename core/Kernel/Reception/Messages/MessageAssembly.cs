using LanguageExt;
using MediaMod.Core.Coding;

namespace MediaMod.Core.Reception;

/// <summary>
/// Collects the frames of one message. A sender may repeat its message, so the frames can come in any order and more than
/// once. The message is reported only once.
/// </summary>
/// <param name="Id">The message's length and CRC.</param>
/// <param name="Time">When the first of its frames was seen, in s.</param>
/// <param name="Payloads">The good frames so far, by their index.</param>
internal sealed record MessageAssembly(
    MessageId Id,
    double Time,
    ImmutableDictionary<int, ImmutableArray<byte>> Payloads
)
{
    private bool IsWhole { get; init; }

    /// <summary>The assembly after an event, and the messages that this event ends or completes.</summary>
    public static (Option<MessageAssembly> Next, IEnumerable<ReceiverEvent> Messages) After(
        Option<MessageAssembly> present,
        ReceiverEvent found
    )
    {
        var header = found switch
        {
            FrameReceived received => received.Soft.Header,
            FrameLost lost => lost.Soft.Header,
            _ => null,
        };
        if (header is null)
        {
            return (present, []);
        }

        var ended = present.Filter(assembly => assembly.Id != header.Message).Bind(assembly => assembly.Incomplete());
        var before = present
            .Filter(assembly => assembly.Id == header.Message)
            .IfNone(new MessageAssembly(header.Message, found.Time, []));
        var after = found is FrameReceived frame && !before.IsWhole ? before.With(frame) : before;
        ReceiverEvent[] completed =
            after.IsWhole && !before.IsWhole ? [new MessageReceived(after.Time, [.. after.Bytes()])] : [];
        return (after, [.. ended, .. completed]);
    }

    /// <summary>What is left of the message if no more of its frames come; none if it is whole.</summary>
    public Option<MessageIncomplete> Incomplete()
    {
        var lost = Enumerable.Range(0, Id.Frames).Except(Payloads.Keys).Select(index => index + 1);
        return IsWhole ? Option<MessageIncomplete>.None : new MessageIncomplete(Time, [.. Bytes()], [.. lost]);
    }

    private MessageAssembly With(FrameReceived frame)
    {
        var added = this with { Payloads = Payloads.SetItem(frame.Soft.Header.Index, frame.Payload) };
        if (added.Payloads.Count < Id.Frames)
        {
            return added;
        }

        // If the message's own CRC fails, a wrong frame has passed its CRC by chance, and it could be any of them.
        return MessageId.Of(added.Bytes()) == Id ? added with { IsWhole = true } : this with { Payloads = [] };
    }

    private byte[] Bytes()
    {
        var bytes = new byte[Id.Length];
        foreach (var (index, payload) in Payloads)
        {
            payload.CopyTo(bytes.AsSpan(Id.PartOf(index)));
        }

        return bytes;
    }
}
