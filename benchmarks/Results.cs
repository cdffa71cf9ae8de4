using LanguageExt;
using MediaMod.Core.Scenarios;

namespace MediaMod.Benchmarks;

internal static class Results
{
    /// <summary>A benchmark's own inputs are valid, so a problem ends it.</summary>
    public static T Value<T>(this Either<Seq<Problem>, T> result) =>
        result.Match(value => value, problems => throw new InvalidOperationException(string.Join("; ", problems)));
}
