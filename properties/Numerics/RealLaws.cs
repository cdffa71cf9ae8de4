using MediaMod.Core.Numerics;

namespace MediaMod.Properties.Numerics;

public class RealLaws
{
    private static readonly double[] Ends =
    [
        0,
        1,
        double.Epsilon,
        1e-310,
        709.78,
        709.79,
        745.1,
        745.2,
        double.MaxValue,
        double.PositiveInfinity,
        double.NaN,
    ];

    private static readonly Gen<double> NearOne = Generate
        .Decades(1e-17, 0.9)
        .SelectMany(_ => Gen.Elements(1, -1), (distance, sign) => 1 + sign * distance);

    [Law]
    public Property The_exponential_is_that_of_the_platform_or_its_neighbour() =>
        ForAll(Gen.OneOf(Generate.Decades(1e-20, 800), Generate.Decades(0.1, 800)), Gen.Elements(1, -1), (x, sign) =>
            AssertNeighbours(Exp(sign * x), Real.Exp<Scalar>(sign * x))
        );

    [Law]
    public Property The_logarithm_is_that_of_the_platform_or_its_neighbour() =>
        ForAll(Gen.OneOf(Generate.Decades(1e-320, 1e308), NearOne), x => AssertNeighbours(Log(x), Real.Log<Scalar>(x)));

    [Fact]
    public void Both_hold_at_the_ends_of_their_domains() => Assert.All([.. Ends, .. Ends.Select(x => -x)], x =>
        {
            AssertNeighbours(Exp(x), Real.Exp<Scalar>(x));
            AssertNeighbours(Log(x), Real.Log<Scalar>(x));
        });

    private static void AssertNeighbours(double expected, double actual) =>
        Assert.Contains(actual, (double[])[BitDecrement(expected), expected, BitIncrement(expected)]);
}
