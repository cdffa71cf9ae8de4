using MediaMod.Core.Numerics;

namespace MediaMod.Properties.Numerics;

public class GaussianLaws
{
    [Law(170)]
    public Property Ramps_equal_their_quadrature_far_into_both_tails() =>
        ForAll(
            Gen.OneOf(Generate.Between(-36, 36), Generate.Between(-6, 6), Gen.Constant(0.0)),
            Generate.Decades(1e-9, 12),
            (start, width) =>
            {
                const int Panels = 40;
                double Integral(Func<double, double> ramp)
                {
                    var terms =
                        from panel in Enumerable.Range(0, Panels)
                        from point in GaussRule.ThirtyTwo
                        let fraction = (panel + point.Node) / Panels
                        select point.Weight * ramp(fraction) * Exp(-Pow(start + fraction * width, 2) / 2);
                    return terms.Sum() * width / Panels / Sqrt(Tau);
                }

                var (rising, falling) = GaussianRamps<Scalar>.Over(start, start + width, width);
                Close(Integral(fraction => fraction), rising, 2e-12, 1e-300);
                Close(Integral(fraction => 1 - fraction), falling, 2e-12, 1e-300);
            }
        );

    [Fact]
    public void Three_points_integrate_a_quintic() =>
        Close(1.0 / 6, GaussRule.Three.Sum(point => point.Weight * Pow(point.Node, 5)), 1e-15);

    // From mpmath.
    [Theory]
    [InlineData(-9, -1.1285884059538406e-19)]
    [InlineData(-1, -0.17275377902344989)]
    [InlineData(0, -0.69314718055994531)]
    [InlineData(2, -3.7831843336820319)]
    [InlineData(5, -15.064998393988726)]
    [InlineData(100, -5005.5242086942051)]
    public void The_logarithm_of_a_tail_keeps_its_digits_on_both_sides(double x, double log) =>
        Close(log, Gaussian.LogTail(x), 1e-13);

    [Law]
    public Property An_intervals_mass_is_the_sum_of_its_halves_far_beyond_underflow() =>
        ForAll(
            Gen.OneOf(Generate.Between(-3, 3), Generate.Between(-300, 300)),
            Generate.Decades(1e-9, 9),
            (centre, width) =>
            {
                var halves = Elementary.LogSum(
                    Gaussian.LogIntervalMass(centre - width / 4, width / 2),
                    Gaussian.LogIntervalMass(centre + width / 4, width / 2)
                );
                Close(halves, Gaussian.LogIntervalMass(centre, width), 1e-11, 1e-11);
            }
        );
}
