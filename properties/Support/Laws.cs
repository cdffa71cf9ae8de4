using LanguageExt;
using MediaMod.Core.Links;

namespace MediaMod.Properties.Support;

internal static class Laws
{
    public static Property ForAll<T>(Gen<T> values, Action<T> law) => Prop.ForAll(values.ToArbitrary(), law);

    public static Property ForAll<T1, T2>(Gen<T1> first, Gen<T2> second, Action<T1, T2> law) =>
        ForAll(first.SelectMany(_ => second, (a, b) => (a, b)), pair => law(pair.a, pair.b));

    public static Property ForAll<T1, T2, T3>(Gen<T1> first, Gen<T2> second, Gen<T3> third, Action<T1, T2, T3> law) =>
        ForAll(first.SelectMany(_ => second, (a, b) => (a, b)), third, (pair, c) => law(pair.a, pair.b, c));

    public static void Close(double expected, double actual, double relative, double absolute = 0, string what = "") =>
        Assert.True(
            expected == actual
                || Abs(expected - actual) <= relative * Abs(expected) + absolute && double.IsFinite(expected),
            $"{what}: expected {expected:R}, found {actual:R}"
        );

    public static T Right<T>(this Either<Seq<Problem>, T> result) =>
        result.Match(value => value, problems => throw new InvalidOperationException(string.Join("; ", problems)));

    public static Problem[] Problems<T>(this Either<Seq<Problem>, T> result) =>
        result.Match(_ => [], problems => problems.ToArray());

    public static T Some<T>(this Option<T> option) => option.IfNone(() => throw new InvalidOperationException("none"));

    public static ValidScenario Valid(this Scenario scenario) => scenario.Validate(Violations.Allow).Right();

    public static PaperReport ClosedForm(this Scenario scenario) => (PaperReport)scenario.Valid().Evaluate().Right();

    public static Scenario Having(this Scenario scenario, string key, Setting value) =>
        Parameters.Find(key)!.Set(scenario, value);

    public static double Number(this Scenario scenario, string key) => Parameters.Find(key)!.Get(scenario).Number;
}
