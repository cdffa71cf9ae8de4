using System.Buffers.Binary;
using System.Numerics;

namespace MediaMod.Core.Coding;

/// <summary>The cyclic redundancy check CRC-32C (Castagnoli), as iSCSI defines it in RFC 3720.</summary>
internal static class Crc
{
    public const int Length = sizeof(uint);

    public static uint Of(IEnumerable<byte> bytes) => ~bytes.Aggregate(uint.MaxValue, BitOperations.Crc32C);

    /// <summary>The check as four bytes, the highest first.</summary>
    public static byte[] BytesOf(IEnumerable<byte> bytes)
    {
        var check = new byte[Length];
        BinaryPrimitives.WriteUInt32BigEndian(check, Of(bytes));
        return check;
    }
}
