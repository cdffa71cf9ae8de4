using System.Text.Json;
using MediaMod.Core.Numerics;
using MediaMod.Core.Statistics;

namespace MediaMod.Properties.Statistics;

public class CountLaws
{
    private static readonly Gen<CountDistribution> AnyDistribution = Gen.OneOf(
        Gen.OneOf(Generate.Count(1e18), Gen.Constant(0L))
            .SelectMany(
                _ => Gen.OneOf(Generate.Stage, Generate.Decades(5e-324, 1).Select(Probability.Of)),
                CountDistribution (n, p) => Binomial.From(n, p).Some()
            ),
        Gen.OneOf(Generate.Decades(5e-324, 4e18), Generate.Decades(0.1, 4e18), Gen.Constant(0.0))
            .Select(CountDistribution (mean) => Poisson.From(mean).Some())
    );

    [Fact]
    public void Mass_and_tails_match_the_high_precision_table() => Assert.All(ReferenceTable.Rows("tails"), row =>
        {
            CountDistribution counts = row.GetProperty("n") is { ValueKind: JsonValueKind.Number } n
                ? Binomial.From(n.GetInt64(), Probability.From(row.Number("p")).Some()).Some()
                : Poisson.From(row.Number("p")).Some();
            var k = row.GetProperty("k").GetInt64();
            Close(row.Number("mass"), counts.LogMass(k), 2e-14, 2e-14, "mass");
            Close(row.Number("below"), counts.LogBelow(k), 2e-14, 2e-14, "below");
            Close(row.Number("at_least"), counts.LogAtLeast(k), 2e-14, 2e-14, "at least");
        });

    [Law(700)]
    public Property A_tail_is_the_next_tail_plus_one_mass() =>
        ForAll(AnyDistribution, Generate.Between(-12, 12), (counts, sigmas) =>
        {
            var k = (long)(counts.Mean + sigmas * (1 + Sqrt(counts.Variance)));
            Close(counts.AtLeast(k), counts.AtLeast(k + 1) + counts.Mass(k), 1e-12, 1e-300);
            Close(counts.Below(k + 1), counts.Below(k) + counts.Mass(k), 1e-12, 1e-300);
        });

    [Law(700)]
    public Property Both_tails_sum_to_one_at_any_count() => ForAll(AnyDistribution, Generate.AnyCount, (counts, k) =>
        {
            Close(1, counts.Below(k) + counts.AtLeast(k), 1e-15);
            Assert.InRange(counts.Mass(k), 0, 1);
        });

    [Law(100)]
    public Property The_masses_have_the_stated_mean_and_variance() =>
        ForAll(Gen.Choose(0, 60), Generate.Stage, (n, p) =>
            Assert.All<CountDistribution>([Binomial.From(n, p).Some(), Poisson.From(n * p.Value).Some()], counts =>
            {
                Close(counts.Mean, Enumerable.Range(-1, 200).Sum(k => k * counts.Mass(k)), 1e-12);
                Close(
                    counts.Variance,
                    Enumerable.Range(-1, 200).Sum(k => Pow(counts.Deviation(k), 2) * counts.Mass(k)),
                    1e-12
                );
            })
        );

    [Fact]
    public void A_subnormal_mean_still_has_a_mass() => Close(Log(1e-310), new Poisson(1e-310).LogMass(1), 1e-14);

    [Fact]
    public void A_raised_mean_keeps_its_digits_at_both_ends()
    {
        var half = BinomialKernel<Scalar>.Of(DoubleDouble<Scalar>.Of(Binomial.MaxTrials), Probability.Of(0.5).AsScalar);
        Close(-1e-2, new Binomial(half.Raised(half.Success, 1e-20)).Deviation(Binomial.MaxTrials / 2), 1e-14);
        Close(
            1e-2,
            new Binomial(half.Raised(Probability.Of(1e-20).Not().AsScalar, 0.5)).Deviation(Binomial.MaxTrials),
            1e-14
        );
    }

    [Fact]
    public void A_bin_of_one_count_is_its_mass() =>
        Assert.Equal(new Poisson(1e17).Mass((long)1e17), new Poisson(1e17).Between((long)1e17, (long)1e17 + 1));
}
