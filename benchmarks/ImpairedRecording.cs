using System.Collections.Concurrent;
using MediaMod.Core.Links;
using MediaMod.Core.Reception;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Studies;

namespace MediaMod.Benchmarks;

/// <summary>A simulated recording with noise, fluctuation, drift and perhaps a jump of the clock, all drawn from a seed.</summary>
internal sealed record ImpairedRecording(Trace Trace, Frame Frame, int[] Sent, bool HasJump)
{
    /// <summary>Solving a link costs more than decoding, so the recordings share a few.</summary>
    private static readonly ConcurrentDictionary<Scenario, Lazy<StreamLink>> Solved = new();

    private static readonly (double Severity, double FluctuationTime)[] Conditions = [(0.8, 0.6), (1.15, 1.5)];

    /// <summary>Each link's white noise and fluctuation are those at which either alone gives a few per cent of errors.</summary>
    private static readonly Link[] Links =
    [
        new("loop.toml", Interval: 2, Duration: 1.3, Levels: 2, SamplePeriod: 0.1, Noise: 0.065, Fluctuation: 0.24),
        new("loop.toml", Interval: 2, Duration: 1.3, Levels: 4, SamplePeriod: 0.1, Noise: 0.02, Fluctuation: 0.07),
        new("loop.toml", Interval: 1.5, Duration: 1, Levels: 8, SamplePeriod: 0.1, Noise: 0.007, Fluctuation: 0.022),
        new(
            "magnetic.toml",
            Interval: 1,
            Duration: 0.2,
            Levels: 2,
            SamplePeriod: 0.14,
            Noise: 0.0035,
            Fluctuation: 0.09
        ),
        new("magnetic.toml", Interval: 3, Duration: 0.2, Levels: 4, SamplePeriod: 0.2, Noise: 0.0016, Fluctuation: 0.1),
    ];

    /// <summary>The factors on those two: white noise alone, mostly fluctuation, and both.</summary>
    private static readonly (double Noise, double Fluctuation)[] Mixtures = [(1, 0), (0.1, 1), (0.65, 0.65)];

    public static ImpairedRecording Of(int seed)
    {
        var random = new Random(seed);
        double Between(double from, double to) => double.Lerp(from, to, random.NextDouble());

        var link = Links[seed % Links.Length];
        var mixture = Mixtures[random.Next(Mixtures.Length)];
        var (severity, fluctuationTime) = Conditions[random.Next(Conditions.Length)];
        var scenario = link.Scenario with
        {
            RxNoise = severity * mixture.Noise * link.Noise,
            RxFluctuation = severity * mixture.Fluctuation * link.Fluctuation,
            RxFluctuationTime = fluctuationTime,
        };
        var stream = Solved.GetOrAdd(scenario, new Lazy<StreamLink>(() => Examples.Solve(scenario))).Value;
        var sent = stream.RandomSymbols(random.Next(200, 800), seed);
        var frame = new Frame(
            link.Interval,
            sent[..AdaptiveDetector.PilotLength(link.Levels)],
            sent.Length,
            link.Levels
        );

        // Times are in intervals, and the drifts are those over the whole frame.
        var clockError = Between(-0.025, 0.025);
        var wander = Between(0, 0.5);
        var wanderTime = Between(25, 100);
        var logGainDrift = Between(-0.7, 0.7);
        var baselineDrift = Between(-0.3, 0.3);
        var jump = random.Next(4) == 0 ? Between(-0.8, 0.8) : 0;
        var jumpTime = Between(frame.Pilot.Count + 30, sent.Length - 30);

        var idle = stream.Photometry.Mean(0);
        var clean = Waveform.Record(stream, sent, link.SamplePeriod, seed).Value().ToArray();
        var range = clean.Max(sample => Math.Abs(sample.Count - idle));
        var samples = (
            from sample in clean
            let time = sample.Time / link.Interval - Waveform.IdleIntervals
            where time <= jumpTime || time > jumpTime - jump
            let delay = clockError * time + wander * Math.Sin(time / wanderTime) + (time > jumpTime ? jump : 0)
            let progress = time / sent.Length
            select (
                Time: sample.Time + delay * link.Interval,
                Signal: (sample.Count - idle) * Math.Exp(logGainDrift * progress) + baselineDrift * range * progress
            )
        ).ToArray();
        var trace = Trace.From(
            [.. samples.Select(sample => sample.Time)],
            [.. samples.Select(sample => sample.Signal)]
        );
        return new(trace.Value(), frame, sent, HasJump: jump != 0);
    }

    private sealed record Link(
        string Example,
        double Interval,
        double Duration,
        int Levels,
        double SamplePeriod,
        double Noise,
        double Fluctuation
    )
    {
        public Scenario Scenario =>
            Examples.Read(Example) with
            {
                ModulationInterval = Interval,
                TxDuration = Duration,
                ModulationLevels = Levels,
            };
    }
}
