using MediaMod.Core.Detection;
using MediaMod.Core.Statistics;
using MediaMod.Core.Transport;

namespace MediaMod.Properties.Detection;

/// <summary>In plug flow with much diffusion, each pulse reaches several earlier and later samples, and molecules are lit twice.</summary>
public class SequenceLaws
{
    private static readonly Lazy<SampledTrain> Binary = new(() => TrainOf([0, 300]));
    private static readonly Lazy<SampledTrain> Quaternary = new(() => TrainOf([0, 40, 120, 300]));
    private static readonly Gen<SampledTrain> Train = Gen.Elements(Binary, Quaternary).Select(train => train.Value);

    [Law(400)]
    public Property With_full_memory_Viterbi_equals_brute_force() =>
        ForAll(
            Train,
            Generate.Count(30).Select(count => count - 2).ArrayOf(12),
            Gen.Choose(0, 3),
            (train, drawn, missing) =>
            {
                var (length, photometry) = (train.Levels == 2 ? 6 : 3, new Photometry(25, 0.5, 0.1, false));
                var (earlier, counts) = (drawn[..Max(0, train.Lead + 1 - missing)], drawn[^length..]);
                long[] all = [.. Enumerable.Repeat(-1L, train.Lead).Concat(earlier).TakeLast(train.Lead), .. counts];
                double LogLikelihood(IReadOnlyList<int> symbols) =>
                    train
                        .Written(symbols)
                        .Zip(all, (written, count) =>
                            count < 0 ? 0 : new Poisson(photometry.Mean(written)).LogMass(count)
                        )
                        .Sum();
                var words = Enumerable
                    .Range(0, 64)
                    .Select(word =>
                        Enumerable
                            .Range(0, length)
                            .Select(place => word / (int)Pow(train.Levels, place) % train.Levels)
                            .ToArray()
                    );
                var decided = new SequenceDetector(train, photometry, memory: length).Decide(
                    counts,
                    earlier.Length > 0 ? earlier : null
                );
                Assert.Equal(length, decided.Length);
                Close(words.Max(LogLikelihood), LogLikelihood(decided), 1e-11);
            }
        );

    [Law(20)]
    public Property Exact_means_give_back_the_symbols() =>
        ForAll(Train, Gen.Choose(0, 3).ArrayOf(25), Gen.Elements(true, false), (train, drawn, darkens) =>
        {
            var (symbols, photometry) = (
                Array.ConvertAll(drawn, symbol => symbol % train.Levels),
                new Photometry(1e15, 0, darkens ? 1 : 0, darkens)
            );
            var counts = Array.ConvertAll(train.Written(symbols), written => (long)Round(photometry.Mean(written)));
            Assert.Equal(
                symbols,
                new SequenceDetector(train, photometry).Decide(counts[train.Lead..], counts[..train.Lead])
            );
        });

    [Fact]
    public void The_trellis_has_at_most_256_states_and_no_more_memory_than_the_pulse()
    {
        var photometry = new Photometry(1, 0, 0, false);
        Assert.InRange(Binary.Value.Lead, 2, 5);
        Assert.Equal(Min(8, Binary.Value.Samples), new SequenceDetector(Binary.Value, photometry).Memory);
        Assert.Equal(
            (4, 2),
            (
                new SequenceDetector(Quaternary.Value, photometry).Memory,
                new SequenceDetector(Quaternary.Value, photometry, memory: 2).Memory
            )
        );
    }

    private static SampledTrain TrainOf(double[] rates)
    {
        var channel = Channel.Solve(DuctProblem.Of(Plug with { Diffusion = 1e-6, RxGap = 0.1 }), new(-4))!;
        return SampledTrain.Of(PulseTrain.Solve(channel, rates, 5e-3, 2.5)!, 15, 2.5)!;
    }
}
