using System.Globalization;
using System.Numerics;
using LanguageExt;
using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Simulation;

/// <summary>What a range of realizations counted. It holds whole numbers only, so tallies merge exactly, in any order.</summary>
public sealed class Tally
{
    internal Tally(ImmutableArray<long> edges, ImmutableArray<long> counters, ImmutableArray<SymbolTally> symbols) =>
        (Edges, Counters, Symbols) = (edges, counters, symbols);

    /// <summary>The number of realizations of each symbol.</summary>
    public long Realizations => Symbols[0].Histogram.Sum();

    /// <summary>The lower edge of each bin, from 0 up. The last bin has no upper one.</summary>
    internal ImmutableArray<long> Edges { get; }

    /// <summary>The particle-steps, and then the hits and trials of each share.</summary>
    internal ImmutableArray<long> Counters { get; }

    internal ImmutableArray<SymbolTally> Symbols { get; }

    /// <summary>Both together; a problem if they do not come from the same experiment's layout.</summary>
    public Either<Seq<Problem>, Tally> Merge(Tally other)
    {
        if (
            !Edges.SequenceEqual(other.Edges)
            || Counters.Length != other.Counters.Length
            || Symbols.Length != other.Symbols.Length
            || Realizations + other.Realizations > Experiment.MaxRealizations
        )
        {
            return new InvalidValue("tally", "the tallies do not belong to one experiment").Alone();
        }

        static ImmutableArray<long> Add(ImmutableArray<long> a, ImmutableArray<long> b) =>
            [.. a.Zip(b, (x, y) => x + y)];
        return new Tally(
            Edges,
            Add(Counters, other.Counters),
            [
                .. Symbols.Zip(other.Symbols, (a, b) =>
                    new SymbolTally(
                        a.WrongBits + b.WrongBits,
                        a.Sum + b.Sum,
                        a.SumOfSquares + b.SumOfSquares,
                        Add(a.Histogram, b.Histogram)
                    )
                ),
            ]
        );
    }

    /// <summary>Lists of whole numbers between semicolons: the edges, the counters, and one for each symbol.</summary>
    internal string ToText() =>
        string.Join(
            ';',
            Symbols
                .Select(symbol =>
                    (IEnumerable<BigInteger>)[symbol.WrongBits, symbol.Sum, symbol.SumOfSquares, .. symbol.Histogram]
                )
                .Prepend([.. Counters])
                .Prepend([.. Edges])
                .Select(list => string.Join(' ', list.Select(number => number.ToString(CultureInfo.InvariantCulture))))
        );

    /// <summary>The tally of such a text, or null if it is damaged.</summary>
    internal static Tally? FromText(string text)
    {
        const int LongestNumber = 60;
        var words = Array.ConvertAll(text.Split(';'), list => list.Split(' '));
        if (
            words.Length < 4
            || !words.All(list =>
                list.All(word => word.Length is > 0 and < LongestNumber && word.All(char.IsAsciiDigit))
            )
        )
        {
            return null;
        }

        var lists = Array.ConvertAll(words, list =>
            Array.ConvertAll(list, word => BigInteger.Parse(word, CultureInfo.InvariantCulture))
        );
        static ImmutableArray<long> Longs(BigInteger[] numbers) => [.. numbers.Select(number => (long)number)];
        static BigInteger Total(BigInteger[] symbol) => symbol.Skip(3).Aggregate(BigInteger.Zero, BigInteger.Add);
        var realizations = Total(lists[2]);
        var isSound =
            lists[0][0] == 0
            && lists[0].Distinct().Order().SequenceEqual(lists[0])
            && lists[0].Concat(lists[1]).All(number => number <= long.MaxValue)
            && realizations <= Experiment.MaxRealizations
            && lists[2..]
                .All(symbol =>
                    symbol.Length == 3 + lists[0].Length
                    && Total(symbol) == realizations
                    && symbol[0] <= Detection.Gray.BitsPerSymbol(lists.Length - 2) * realizations
                );
        return isSound
            ? new(
                Longs(lists[0]),
                Longs(lists[1]),
                [
                    .. lists[2..]
                        .Select(symbol => new SymbolTally((long)symbol[0], symbol[1], symbol[2], Longs(symbol[3..]))),
                ]
            )
            : null;
    }
}

/// <summary>One symbol's errors, and the exact sums and histogram of its counts.</summary>
internal sealed record SymbolTally(
    long WrongBits,
    BigInteger Sum,
    BigInteger SumOfSquares,
    ImmutableArray<long> Histogram
);
