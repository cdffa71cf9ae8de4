using System.Globalization;
using System.Text.RegularExpressions;

namespace MediaMod.Workbench.Input;

/// <summary>Reads symbols that are written as digits, as a schedule, or as a list that Python, NumPy or MATLAB printed or saved.</summary>
internal static partial class Symbols
{
    /// <summary>This admits a stream of a million symbols from NumPy's savetxt, which takes 26 bytes for each.</summary>
    public const int MaxMegabytes = 32;

    public static bool AreDigits(string text) =>
        text.All(character => char.IsAsciiDigit(character) || char.IsWhiteSpace(character));

    /// <summary>Whether a text is a list such as 0,1,1 or [0 1 1].</summary>
    public static bool IsList(string text) => TypedList().IsMatch(text);

    public static Either<Seq<Problem>, int[]> Read(InputFile file) =>
        file.Bytes(MaxMegabytes).Bind(bytes => OfBytes(bytes, file.Name));

    /// <summary>Reads the symbols in a text. Messages start with the name, which is a flag's or a file's.</summary>
    public static Either<Seq<Problem>, int[]> Read(string text, string name)
    {
        List<int> symbols = [];
        foreach (var (index, line) in TextFile.Lines(text).Index())
        {
            var list = Decoration().Replace(line, " ");
            foreach (var item in Item().EnumerateMatches(list))
            {
                if (AddItem(list.AsSpan(item.Index, item.Length), symbols) is { } problem)
                {
                    return BadInput.Of($"{name}, line {index + 1}: {problem}");
                }
            }
        }

        return symbols.ToArray();
    }

    private static Either<Seq<Problem>, int[]> OfBytes(ArraySegment<byte> bytes, string name)
    {
        if (bytes.AsSpan().StartsWith("MATLAB "u8))
        {
            return BadInput.Of($"{name}: a MAT-file cannot be read; save the symbols with writematrix");
        }

        return NpyFile.HasSignature(bytes)
            ? NpyFile.Numbers(bytes).Bind(OfNumbers).At(name)
            : from decoded in TextFile.Of(bytes, name)
            from text in Schedule.SymbolsIn(decoded.Text, name)
            from symbols in Read(text, name)
            select symbols;
    }

    private static Either<Seq<Problem>, int[]> OfNumbers(IEnumerable<double> numbers)
    {
        List<int> symbols = [];
        foreach (var number in numbers)
        {
            if (AddNumber(number, symbols) is { } problem)
            {
                return problem.Alone();
            }
        }

        return symbols.ToArray();
    }

    /// <summary>Adds each digit of a run of digits, or any other item as one symbol. Returns any problem.</summary>
    private static BadInput? AddItem(ReadOnlySpan<char> item, List<int> symbols)
    {
        if (!item.ContainsAnyExceptInRange('0', '9'))
        {
            foreach (var digit in item)
            {
                symbols.Add(digit - '0');
            }

            return null;
        }

        if (double.TryParse(item, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            return AddNumber(number, symbols);
        }

        if (bool.TryParse(item, out var isTrue))
        {
            return AddNumber(isTrue ? 1 : 0, symbols);
        }

        return item is "..."
            ? new("'...' stands for symbols that were not printed; save them with numpy.savetxt")
            : new($"{TextFile.Quote(item.ToString())} is not a digit");
    }

    private static BadInput? AddNumber(double number, List<int> symbols)
    {
        if (number is < 0 or > 9 || !double.IsInteger(number))
        {
            return new(FormattableString.Invariant($"{number} is not a symbol, such as 0 or 1"));
        }

        symbols.Add((int)number);
        return null;
    }

    [GeneratedRegex(@"^[\[(]?[\s0-9,;]+[\])]?$")]
    private static partial Regex TypedList();

    [GeneratedRegex(@"[^\s,;\[\](){}'""]+")]
    private static partial Regex Item();

    [GeneratedRegex(
        """
            [#%].*                                       # A comment.
            | ^\s*[A-Za-z_]\w*\s*=                       # The name of a variable: bits =
            | \b(dtype|shape)=(\([^()]*\)|[^\s,)]+)      # What NumPy prints after the items.
            | (?<![\w.])[A-Za-z_][\w.]*\(                # A type around them: array( or np.int64(
            | \bnp\.(?=True|False) | (?<=True|False)_    # NumPy's np.True_
            | ^\s*Columns?\s[0-9].*                      # MATLAB's Columns 1 through 13
            | ^\s*[0-9]+[x×][0-9]+\s+[a-z].*             # MATLAB's 1×64 logical array
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Decoration();
}
