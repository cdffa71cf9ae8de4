using FsCheck.Xunit;
using MediaMod.Core.Coding;
using MediaMod.Core.Links;
using MediaMod.Core.Reception;
using MediaMod.Core.Scenarios;

namespace MediaMod.Snapshots;

/// <summary>The samples of the README and of docs/embedding.md. They use the public API alone.</summary>
public class Embedding
{
    [Fact]
    public void The_sample_of_the_README_runs()
    {
        var scenario = Scenario.Paper with { Molecules = 2000, TxPower = 5e5 };
        var text = scenario
            .Validate()
            .Bind(Link.Evaluate)
            .Match(
                report => $"threshold {report.Threshold}, BER {report.Ber:0.0e0}",
                problems => string.Join("\n", problems)
            );
        Assert.Equal("threshold 15, BER 7.0e-7", text);
    }

    [Fact]
    public void The_sample_of_a_modem_runs()
    {
        var symbols = MessageEncoder.Encode("Hello"u8.ToArray(), levels: 2, CodeRate.OneHalf).IfLeft([]);
        var samples = symbols
            .Concat(new int[20])
            .SelectMany(level => new[] { level, 0.5 * level, 0.2 * level })
            .ToArray();
        var times = samples.Select((_, index) => index / 3.0).ToArray();
        var messages = LiveReceiver
            .ForMessages(interval: 1, levels: 2)
            .Bind(receiver => receiver.Take(times, samples))
            .Map(step => step.Events.Concat(step.Next.Finish()).OfType<MessageReceived>());
        Assert.Equal("Hello"u8.ToArray(), Assert.Single(messages.Right()).Bytes);
    }

    [Property]
    public bool Our_dimmer_lamp_never_helps(byte percent)
    {
        static double Ber(double power) =>
            (Scenario.Paper with { TxPower = power })
                .Validate()
                .Bind(Link.Evaluate)
                .Match(report => report.Ber, _ => double.NaN);
        return Ber(1e6 * (percent % 100) / 100) >= Ber(1e6);
    }

    [Fact]
    public Task Our_link() =>
        Verify(
            (Scenario.Paper with { RxGap = 0.2 })
                .Validate()
                .Bind(Link.Evaluate)
                .Match(report => $"{report.Threshold} {report.Log10Ber:0.000000}", problems => $"{problems}")
        );
}
