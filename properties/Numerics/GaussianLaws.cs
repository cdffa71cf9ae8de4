using MediaMod.Core.Numerics;

namespace MediaMod.Properties.Numerics;

public class GaussianLaws
{
    [Law(500)]
    public Property Ramps_equal_their_quadrature_far_into_both_tails() =>
        ForAll(
            Gen.OneOf(Generate.Between(-36, 36), Generate.Between(-6, 6), Gen.Constant(0.0)),
            Generate.Decades(1e-9, 12),
            (start, width) =>
            {
                double Integral(Func<double, double> ramp) =>
                    width
                    * Enumerable
                        .Range(0, 40)
                        .Sum(part =>
                            GaussRule.ThirtyTwo.Sum(point =>
                                (part + point.Node) / 40 is var share
                                    ? point.Weight
                                        / 40
                                        * ramp(share)
                                        * Exp(-Pow(start + share * width, 2) / 2)
                                        / Sqrt(Tau)
                                    : 0
                            )
                        );
                var (rising, falling) = Gaussian.Ramps(start, start + width, width);
                Close(Integral(share => share), rising, 2e-12, 1e-300);
                Close(Integral(share => 1 - share), falling, 2e-12, 1e-300);
            }
        );

    [Fact]
    public void Three_points_integrate_a_quintic() =>
        Close(1.0 / 6, GaussRule.Three.Sum(point => point.Weight * Pow(point.Node, 5)), 1e-15);
}
