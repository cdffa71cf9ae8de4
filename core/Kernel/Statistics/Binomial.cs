using LanguageExt;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Statistics;

/// <summary>The binomial distribution: how many of up to 1e18 molecules pass a Bernoulli stage.</summary>
public sealed class Binomial : CountDistribution
{
    internal const long MaxTrials = 1_000_000_000_000_000_000;

    private readonly BinomialKernel<Scalar> _kernel;

    internal Binomial(long trials, Probability success)
        : this(BinomialKernel<Scalar>.Of(DoubleDouble.Of(trials), success.AsScalar)) { }

    internal Binomial(BinomialKernel<Scalar> kernel)
    {
        _kernel = kernel;
        PreciseMean = kernel.Mean;
    }

    /// <summary>The number of trials n, from 0 to 1e18.</summary>
    public long Trials => _kernel.Trials.ToCount();

    /// <summary>The success probability p of each trial.</summary>
    public Probability Success => new(_kernel.Success);

    /// <inheritdoc/>
    public override double Variance => _kernel.Variance;

    /// <summary>Binom(n, p); none unless <paramref name="trials"/> lies from 0 to 1e18.</summary>
    public static Option<Binomial> From(long trials, Probability success) =>
        trials is >= 0 and <= MaxTrials ? new Binomial(trials, success) : Option<Binomial>.None;

    /// <summary>Binomial thinning: a further stage q gives Binom(n, p q) (Theorem 1, Appendix F).</summary>
    public Binomial Thin(Probability stage) => new(Trials, Success.AndThen(stage));

    /// <inheritdoc/>
    public override double LogMass(long count) => _kernel.LogMass(DoubleDouble.Of(count));

    private protected override double LogUpperTail(long count) => _kernel.LogAtLeast(DoubleDouble.Of(count));

    private protected override double LogLowerTail(long count) => _kernel.LogBelow(DoubleDouble.Of(count + 1));
}
