using LanguageExt;
using MediaMod.Core.Detection;
using MediaMod.Core.Scenarios;
using static MediaMod.Core.Numerics.NumberText;

namespace MediaMod.Core.Coding;

/// <summary>Turns a message into the symbols of frames, which a receiver can find, correct and check by itself.</summary>
public static class MessageEncoder
{
    /// <summary>The symbols to send back to back, each from 0 (no pulse) to one less than the number of levels.</summary>
    /// <param name="message">Any bytes, up to 1,048,575 of them. Each frame holds 256.</param>
    /// <param name="levels">The number of amplitude levels: 2, 4 or 8.</param>
    /// <param name="rate">The rate of the payload's code. The frames state it, so the receiver need not be told.</param>
    public static Either<Seq<Problem>, ImmutableArray<int>> Encode(
        IReadOnlyList<byte> message,
        int levels,
        CodeRate rate
    ) => Problems(message.Count, levels, rate).OrElse(() => Frames([.. message], new(levels), rate));

    private static ImmutableArray<int> Frames(byte[] message, FrameFormat format, CodeRate rate)
    {
        var id = MessageId.Of(message);
        int[] FrameAt(int index) => format.Encode(new(id, index, rate), message[id.PartOf(index)]);
        return [.. Enumerable.Range(0, id.Frames).SelectMany(FrameAt)];
    }

    private static IEnumerable<InvalidValue> Problems(int length, int levels, CodeRate rate)
    {
        if (length > FrameHeader.MaxMessageLength)
        {
            var limit = Whole(FrameHeader.MaxMessageLength);
            yield return new("message", $"the message is longer than the limit of {limit} bytes; split it");
        }

        foreach (var problem in Gray.LevelProblems(levels))
        {
            yield return problem;
        }

        if (!Enum.IsDefined(rate))
        {
            yield return InvalidValue.OutOfRange("rate", Whole((int)rate), $"a member of {nameof(CodeRate)}");
        }
    }
}
