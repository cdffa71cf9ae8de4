using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using LanguageExt;

namespace MediaMod.Properties.Support;

internal static class Soundness
{
    /// <summary>Every result is sound, and at least a share of them are values.</summary>
    public static void GivesValues<T>(double share, int cases, Gen<Either<Seq<Problem>, T>> results)
    {
        var values = 0;
        var drawn = LawAttribute.Scaled(cases);
        var law = ForAll(results, result =>
        {
            Check(result);
            values += result.IsRight ? 1 : 0;
        });

        law.Check(LawAttribute.Configuration(drawn));
        Assert.InRange((double)values / drawn, share, 1);
    }

    /// <summary>Reads every public property of a result, all the way down: none throws, none is NaN, and no Either is bottom.</summary>
    public static void Check(object? value, string path = "result")
    {
        switch (value)
        {
            case double number:
                Assert.False(double.IsNaN(number), $"{path} is NaN");
                break;
            case IEither either:
                Assert.True(
                    either.IsRight || either.MatchUntyped(_ => false, problems => ((Seq<Problem>)problems).Count > 0),
                    $"{path} is neither a value nor problems"
                );
                Check(either.MatchUntyped(right => right, left => left), path);
                break;
            case IEnumerable items and not string:
                foreach (var item in items.Cast<object?>().Take(300))
                {
                    Check(item, path + "[]");
                }

                break;
            case ITuple tuple:
                Check(Enumerable.Range(0, tuple.Length).Select(i => tuple[i]), path);
                break;
            case not null when value.GetType().Assembly == typeof(Scenario).Assembly:
                foreach (var property in value.GetType().GetProperties(BindingFlags.Public | BindingFlags.Instance))
                {
                    Check(property.GetValue(value), $"{path}.{property.Name}");
                }

                break;
        }
    }
}
