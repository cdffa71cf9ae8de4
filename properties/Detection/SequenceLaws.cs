using System.Collections.Immutable;
using MediaMod.Core.Detection;
using MediaMod.Core.Statistics;
using MediaMod.Core.Transport;

namespace MediaMod.Properties.Detection;

/// <summary>The channel is plug flow with strong diffusion, so it has precursor, postcursor and nonlinear ISI.</summary>
public class SequenceLaws
{
    private const int Words = 64;

    private static readonly Lazy<SampledTrain> Binary = new(() => TrainOf([0, 300]));
    private static readonly Lazy<SampledTrain> Quaternary = new(() => TrainOf([0, 40, 120, 300]));
    private static readonly Gen<SampledTrain> Train = Gen.Elements(Binary, Quaternary).Select(train => train.Value);
    private static readonly Gen<long[]> Counts = Generate.Count(30).Select(count => count - 2).ArrayOf(12);

    [Law(140)]
    public Property With_full_memory_Viterbi_equals_brute_force() =>
        ForAll(Train, Counts, Gen.Choose(0, 3), (train, drawn, missing) =>
        {
            var length = train.Levels == 2 ? 6 : 3;
            var photometry = new Photometry(new PoissonSensor(25, 0.5), 0.1, false);
            var earlier = drawn[..Max(0, train.Precursors + 1 - missing)];
            var counts = drawn[^length..];
            long[] all =
            [
                .. Enumerable.Repeat(-1L, train.Precursors).Concat(earlier).TakeLast(train.Precursors),
                .. counts,
            ];
            double LogMass(double switched, long count) =>
                count < 0 ? 0 : new Poisson(photometry.Mean(switched)).LogMass(count);
            double LogLikelihood(IReadOnlyList<int> symbols) =>
                train.SwitchedInSamples(symbols).Zip(all, LogMass).Sum();

            var decided = new SequenceDetector(train, photometry, memory: length).Decide(
                counts,
                earlier.Length > 0 ? earlier : null
            );

            Assert.Equal(length, decided.Length);
            Close(AllWords(train.Levels, length).Max(LogLikelihood), LogLikelihood(decided), 1e-11);
        });

    [Law(20)]
    public Property Exact_means_give_back_the_symbols() =>
        ForAll(Train, Gen.Choose(0, 3).ArrayOf(25), Gen.Elements(true, false).Two(), (train, drawn, choices) =>
        {
            var (darkens, isNoisy) = choices;
            var symbols = Array.ConvertAll(drawn, symbol => symbol % train.Levels);
            Sensor sensor = isNoisy ? new NormalSensor(1e15, 0).WithNoise(1e-9) : new PoissonSensor(1e15, 0);
            var photometry = new Photometry(sensor, darkens ? 1 : 0, darkens);
            var counts = Array.ConvertAll(train.SwitchedInSamples(symbols), switched =>
                (long)Round(photometry.Mean(switched))
            );

            Assert.Equal(
                symbols,
                new SequenceDetector(train, photometry).Decide(counts[train.Precursors..], counts[..train.Precursors])
            );
        });

    [Fact]
    public void The_trellis_has_at_most_256_states_and_no_more_memory_than_the_pulse()
    {
        var photometry = new Photometry(new PoissonSensor(1, 0), 0, false);

        Assert.InRange(Binary.Value.Precursors, 2, 5);
        Assert.Equal(Min(8, Binary.Value.Memory), new SequenceDetector(Binary.Value, photometry).Memory);
        Assert.Equal(4, new SequenceDetector(Quaternary.Value, photometry).Memory);
        Assert.Equal(2, new SequenceDetector(Quaternary.Value, photometry, memory: 2).Memory);
    }

    private static IEnumerable<int[]> AllWords(int levels, int length)
    {
        int[] Digits(int word) =>
            [.. Enumerable.Range(0, length).Select(place => word / (int)Pow(levels, place) % levels)];
        return Enumerable.Range(0, Words).Select(Digits);
    }

    private static SampledTrain TrainOf(ImmutableArray<double> rates)
    {
        const double Interval = 2.5;
        var channel = new Channels().Of(Plug with { Diffusion = 1e-6, RxGap = 0.1 });
        return (SampledTrain)
            channel.Train(new(-4), rates, Interval).Bind(train => SampledTrain.Of(train, 15, Interval));
    }
}
