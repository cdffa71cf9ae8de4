using System.Globalization;
using System.Numerics;
using MediaMod.Core.Numerics;
using static MediaMod.Core.Numerics.Elementary;

namespace MediaMod.Properties.Numerics;

public class ElementaryLaws
{
    private static readonly Gen<double> Small = Gen.OneOf(Generate.Decades(1e-100, 0.6), Generate.Decades(1e-10, 0.6))
        .SelectMany(_ => Gen.Elements(1, -1), (x, sign) => sign * x);

    [Law]
    public Property Logarithms_near_one_equal_their_power_series() => ForAll(Small, x =>
        {
            var beyondFirstTerm = Enumerable.Range(2, 90).Reverse().Sum(n => -Pow(-x, n) / n);
            Close(beyondFirstTerm, Log1PMinusX<Scalar>(x), 3e-15);
            Close(x + beyondFirstTerm, Log1P(x), 1e-15);
            Close(1 + beyondFirstTerm / x, Log1POverX<Scalar>(x), 1e-15);
        });

    [Law]
    public Property Exponentials_near_zero_equal_their_power_series() => ForAll(Small, x =>
        {
            var series = Enumerable
                .Range(0, 25)
                .Reverse()
                .Sum(n => Pow(-x, n) / MathNet.Numerics.SpecialFunctions.Factorial(n + 1));
            Close(series, MeanDecay(x), 1e-15);
            Close(x * series, OneMinusExp(x), 1e-15);
            Close(series, MeanDecay<Scalar>(x), 1e-15);
            Close(x * series, OneMinusExp<Scalar>(x), 1e-15);
        });

    [Law]
    public Property Logarithms_of_sums_and_ratios_survive_any_scale() =>
        ForAll(Generate.Decades(1e-320, 1), Generate.Decades(1e-300, 1e18), (a, b) =>
        {
            Close(Log(a + b) - 1e4, LogSum(Log(a) - 1e4, Log(b) - 1e4), 1e-15);
            Close(Log(a + b) - Log(a), LogGrowth<Scalar>(a, b), 1e-15, 2e-13);
            Assert.Equal(double.NegativeInfinity, LogSum(double.NegativeInfinity, double.NegativeInfinity));
        });

    [Law]
    public Property Double_doubles_subtract_large_products_exactly() =>
        ForAll(Generate.Count(1e18), Gen.Choose(1, 1 << 30), Gen.Choose(-9, 9), (n, numerator, offset) =>
        {
            n -= n / 3 + offset % 2;
            var product = (BigInteger)n * numerator;
            var count = (long)(product >> 30) + offset;
            var exact = (double)(((BigInteger)count << 30) - product) / (1 << 30);
            Close(
                exact,
                (DoubleDouble<Scalar>.Of(count) - DoubleDouble<Scalar>.Of(n) * ((double)numerator / (1 << 30))).Value,
                0,
                1e-13
            );
        });

    [Law]
    public Property Exact_text_reads_back_as_the_same_double() =>
        ForAll(Generate.Decades(1e-320, 1e308), Gen.Elements(1, -1), (x, sign) =>
            Assert.Equal(sign * x, double.Parse(NumberText.Exact(sign * x), CultureInfo.InvariantCulture))
        );

    [Theory]
    [InlineData(0, "0")]
    [InlineData(0.001, "0.001")]
    [InlineData(-0.00012345678, "-1.2346e-4")]
    [InlineData(99999, "99999")]
    [InlineData(1e5, "1e5")]
    [InlineData(1234567, "1.2346e6")]
    [InlineData(double.MaxValue, "1.7976931348623157e308")]
    [InlineData(double.NaN, "nan")]
    [InlineData(double.PositiveInfinity, "inf")]
    [InlineData(double.NegativeInfinity, "-inf")]
    public void Numbers_are_written_compactly(double value, string text) =>
        Assert.Equal(text, NumberText.Rounded(value));

    [Theory]
    [InlineData(-2, "0.01")]
    [InlineData(-3864.597577948817, "2.5259e-3865")]
    [InlineData(-400.0000001, "1e-400")]
    [InlineData(-386023308615.2043, "6e-386023308616")]
    [InlineData(-1.7347678590915587e14, "10^(-1.734767859e14)")]
    [InlineData(double.NegativeInfinity, "0")]
    public void Tiny_numbers_are_written_from_their_logarithm(double log10, string text) =>
        Assert.Equal(text, NumberText.FromLog10(log10));

    [Fact]
    public void Each_series_is_exact_up_to_where_it_ends() =>
        Assert.All([-0.25, -0.2499, -0.24, 0.24, 0.2499, 0.25], x =>
        {
            Close(Enumerable.Range(2, 90).Reverse().Sum(n => -Pow(-x, n) / n), Log1PMinusX<Scalar>(x), 6e-16);
            Close(
                Enumerable
                    .Range(0, 25)
                    .Reverse()
                    .Sum(n => Pow(-x, n) / MathNet.Numerics.SpecialFunctions.Factorial(n + 1)),
                MeanDecay(x),
                5e-16
            );
        });

    [Fact]
    public void The_ends_of_each_domain_are_exact()
    {
        Assert.Equal([double.NegativeInfinity, 1], [Log1P(-1), OneMinusExp(double.PositiveInfinity)]);
        Close(Log(Pow(2, 53)), Log1P(Pow(2, 53)), 1e-15);
    }
}
