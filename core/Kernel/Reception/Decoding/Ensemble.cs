using LanguageExt;
using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Reception;

/// <summary>
/// Decodes a frame under each hypothesis, and averages the posteriors (Hoeting, Madigan, Raftery and Volinsky 1999,
/// Bayesian model averaging). One equaliser fits its channel and its clock to its own decisions, so it cannot see its own
/// errors. Where they differ, the average lowers the confidence, also after a slipped symbol.
/// </summary>
internal sealed class Ensemble
{
    /// <summary>A weight grows by the factor e when the prediction gain grows by the inverse of this.</summary>
    private const double GainSensitivity = 10; // Empirical; 4 to 30 do nearly as well.

    /// <summary>Expected error rates below this one count as equal.</summary>
    private const double ErrorRateFloor = 0.002;

    private Ensemble(Acquired leader, SymbolEstimate[] symbols, SymbolEstimate[] meanPath)
    {
        Leader = leader;
        Symbols = symbols;
        MeanPath = meanPath;
    }

    /// <summary>The hypothesis whose decisions agree best with the average.</summary>
    public Acquired Leader { get; }

    /// <summary>The leader's timing, with the averaged posteriors and their decisions.</summary>
    public SymbolEstimate[] Symbols { get; }

    /// <summary>The timing and the prediction errors averaged over the hypotheses, which is steadier than any one of them.</summary>
    public SymbolEstimate[] MeanPath { get; }

    public static Either<Seq<Problem>, Ensemble> Decode(
        Frame frame,
        Acquired[] members,
        Action<double>? progress,
        Func<bool> isCancelled
    )
    {
        Either<Seq<Problem>, List<SymbolEstimate>> Run(Acquired member, int index) =>
            new AdaptiveEqualiser(frame).RunToEnd(
                member.Hypothesis.State,
                done => progress?.Invoke((index + done) / members.Length),
                isCancelled
            );

        return members.Select(Run).AllOrFirstFailure().Map(paths => Averaged(frame, members, paths));
    }

    /// <summary>A hypothesis counts for more if it predicts the signal better, and if it expects fewer errors.</summary>
    public static double[] WeightsOf(double[] predictionGains, double[] errorRates)
    {
        var bestGain = predictionGains.Max();
        double WeightOf(double gain, double errorRate) =>
            Exp(GainSensitivity * (gain - bestGain)) / Sqrt(errorRate + ErrorRateFloor);

        double[] weights = [.. predictionGains.Zip(errorRates, WeightOf)];
        Vectors.Scale(weights, 1 / weights.Sum());
        return weights;
    }

    private static Ensemble Averaged(Frame frame, Acquired[] members, List<SymbolEstimate>[] paths)
    {
        var errorRates = paths.Select(path => path.Average(symbol => 1 - symbol.Confidence));
        var weights = WeightsOf([.. members.Select(member => member.Hypothesis.PredictionGain)], [.. errorRates]);
        double[] PosteriorsAt(int index)
        {
            if (index < frame.Pilot.Count)
            {
                return SoftDecision.Known(frame.Pilot[index], frame.Levels).Posteriors;
            }

            return SoftDecision.Average(paths.Select(path => path[index].Posteriors), weights, frame.Levels).Posteriors;
        }

        double[][] posteriors = [.. Enumerable.Range(0, frame.Symbols).Select(PosteriorsAt)];
        double Agreement(int member) => paths[member].Select((symbol, i) => posteriors[i][symbol.Decision]).Sum();

        var leader = Enumerable.Range(0, members.Length).MaxBy(Agreement);
        SymbolEstimate Decided(SymbolEstimate symbol, int index) =>
            symbol with
            {
                Decision = new SoftDecision(posteriors[index]).Decision,
                Posteriors = posteriors[index],
            };

        return new(members[leader], [.. paths[leader].Select(Decided)], MeanOf(paths, weights));
    }

    private static SymbolEstimate[] MeanOf(List<SymbolEstimate>[] paths, double[] weights)
    {
        SymbolEstimate MeanAt(SymbolEstimate first, int index)
        {
            double Mean(Func<SymbolEstimate, double> of) =>
                weights.Select((weight, member) => weight * of(paths[member][index])).Sum();
            var error = new SquaredError(
                Mean(each => each.SquaredError.Absolute),
                Mean(each => each.SquaredError.Relative)
            );
            return first with { Start = Mean(each => each.Start), SquaredError = error };
        }

        return [.. paths[0].Select(MeanAt)];
    }
}
