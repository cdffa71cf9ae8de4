namespace MediaMod.Shell.Input;

/// <summary>Reads symbols that are written as digits.</summary>
internal static class Symbols
{
    private const int MaxMegabytes = 16;

    /// <summary>Spaces and line breaks may stand between them.</summary>
    public static int[] OfDigits(string text)
    {
        static int Digit(char letter) =>
            char.IsAsciiDigit(letter)
                ? letter - '0'
                : throw new FormatException($"{TextFile.Quote(letter.ToString())} is not a digit");

        return [.. text.Where(letter => !char.IsWhiteSpace(letter)).Select(Digit)];
    }

    public static bool NamesFile(string text) =>
        !text.All(letter => char.IsAsciiDigit(letter) || char.IsWhiteSpace(letter));

    /// <summary>Digits, or a file that holds them, where commas may part them and # starts a comment.</summary>
    public static int[] OfDigitsOrFile(string text)
    {
        if (!NamesFile(text))
        {
            return OfDigits(text);
        }

        List<int> symbols = [];
        foreach (var (index, line) in TextFile.Read(text, MaxMegabytes).Text.Split('\n').Index())
        {
            try
            {
                symbols.AddRange(OfDigits(line.Split('#')[0].Replace(',', ' ').Replace(';', ' ')));
            }
            catch (FormatException failure)
            {
                throw Refusal.BadInput($"{text}, line {index + 1}: {failure.Message}");
            }
        }

        return [.. symbols];
    }
}
