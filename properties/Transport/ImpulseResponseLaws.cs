using MathNet.Numerics.Integration;
using MediaMod.Core.Transport;

namespace MediaMod.Properties.Transport;

/// <summary>The paper's channel impulse responses h0, h1 and h2 (Section IV-A).</summary>
public class ImpulseResponseLaws
{
    private static readonly Gen<Scenario> NearThePulse =
        from s in Generate.LabScenario
        from diffusion in Generate.Decades(1e-6, 1e-1)
        from factor in Generate.Between(0.5, 2)
        select (s with { Diffusion = diffusion }).SampledAt(factor * s.ArrivalTime);

    [Law(2000)]
    public Property H2_is_the_length_weighted_sum_of_h0_and_h1() =>
        ForAll(Gen.OneOf(NearThePulse, Generate.PaperScenario), s =>
        {
            var inTx = s.TxLength / s.SystemLength;
            var rest = (s.SystemLength - s.TxLength) / s.SystemLength;
            var sum = inTx * ImpulseResponse.FromTx(s.Numbers).Value + rest * ImpulseResponse.FromRest(s.Numbers).Value;

            // Each response rounds the edges of its own window, which causes this much relative error.
            var edgeRounding =
                1e-15
                * (s.SystemLength + s.RxLength)
                / Max(ImpulseResponse.DiffusionLength(s.Numbers) / 40, Min(s.RxLength, s.TxLength) * 1e-3);
            Close(ImpulseResponse.FromSystem(s.Numbers).Value, sum, 1e-11 + edgeRounding, 1e-300);
        });

    [Law(34)]
    public Property Each_response_equals_the_quadrature_of_the_Gaussian_kernel() => ForAll(NearThePulse, s =>
        {
            double Quadrature(double from, double to)
            {
                // Molecules that start further than this from RX add less than 1e-100, so no nodes are spent on them.
                var cutoff = 23 * ImpulseResponse.DiffusionLength(s.Numbers);
                var rxStartAtPulse = s.RxStart - s.FlowVelocity * s.SampleTime;
                var low = Max(from, rxStartAtPulse - cutoff);
                var high = Min(to, rxStartAtPulse + s.RxLength + cutoff);
                return low >= high
                    ? 0
                    : Enumerable
                        .Range(0, 8)
                        .Sum(part =>
                            GaussLegendreRule.Integrate(
                                (start, end) =>
                                    Exp(
                                        -Pow(end - start - s.FlowVelocity * s.SampleTime, 2)
                                            / (4 * s.Diffusion * s.SampleTime)
                                    ),
                                low + (high - low) * part / 8,
                                low + (high - low) * (part + 1) / 8,
                                s.RxStart,
                                s.RxStart + s.RxLength,
                                96
                            )
                        )
                        / Sqrt(4 * PI * s.Diffusion * s.SampleTime)
                        / (to - from);
            }

            Close(Quadrature(0, s.TxLength), ImpulseResponse.FromTx(s.Numbers).Value, 1e-9, 1e-100);
            Close(Quadrature(s.TxLength, s.SystemLength), ImpulseResponse.FromRest(s.Numbers).Value, 1e-9, 1e-100);
            Close(Quadrature(0, s.SystemLength), ImpulseResponse.FromSystem(s.Numbers).Value, 1e-9, 1e-100);
        });

    [Law]
    public Property The_complement_of_a_nearly_certain_arrival_keeps_its_digits() =>
        ForAll(Generate.Decades(1e-20, 1e-13), diffusion =>
        {
            var s = Scenario.Paper with { Diffusion = diffusion };
            Close(
                Sqrt(2 / PI) * ImpulseResponse.DiffusionLength(s.Numbers) / s.TxLength,
                ImpulseResponse.FromTx(s.Numbers).Complement,
                1e-11
            );
        });

    [Fact]
    public void Nothing_has_arrived_at_time_zero() =>
        Assert.Equal(0, ImpulseResponse.FromTx(Scenario.Paper.SampledAt(0).Numbers).Value);
}
