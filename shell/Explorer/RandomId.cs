using System.Security.Cryptography;

namespace MediaMod.Shell.Explorer;

/// <summary>Names that cannot be guessed: the token of the address, and the ids of jobs and uploads.</summary>
internal static class RandomId
{
    /// <summary>That makes 128 bits.</summary>
    private const int HexDigits = 32;

    public static string Next() => RandomNumberGenerator.GetHexString(HexDigits, lowercase: true);
}
