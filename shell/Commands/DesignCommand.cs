using MediaMod.Core.Links;
using MediaMod.Core.Studies;
using MediaMod.Shell.Arguments;
using MediaMod.Workbench.Commands;

namespace MediaMod.Shell.Commands;

internal static class DesignCommand
{
    public static Verb Create()
    {
        var verb = new Verb(
            "design",
            "Find the best values of some keys, or how far one can go at a BER.",
            "design --adjust system.molecules=1:1e6 --target-ber 1e-9"
        );
        var scenario = new ScenarioFlags(verb);
        var adjust = verb.Take(
            Flags.Text(
                "--adjust",
                "KEY=FROM:TO",
                "A key, and the range in which to look. Up to four.",
                isRepeatable: true
            )
        );
        var targetBer = verb.Take(
            Flags.Number(
                "--target-ber",
                "BER",
                "Push the first key as far as this allows, and choose the others freely. Default: find the lowest BER.",
                unit: ""
            )
        );
        var seek = verb.Take(Flags.Choice<Seek>("--seek", "Which way the first key is pushed. Default: least."));
        var detector = verb.Take(
            Flags.Choice<DetectorKind>(
                "--detector",
                "The BER of sequence and of adaptive, which is the receiver of decode, is counted. Default: threshold."
            )
        );
        var samplePeriod = verb.Take(
            Flags.Duration("--sample-period", "Between the samples that the adaptive detector reads.")
        );
        var seed = verb.Take(Flags.Seed("For a counted BER. Default: 1."));
        var report = ReportFlags.Of(verb);
        return verb.Answers(report, call => new DesignRequest(scenario.Read(call))
        {
            Adjust = call.All(adjust),
            TargetBer = call.Get(targetBer),
            Seek = call.Get(seek),
            Detector = call.Get(detector) ?? DetectorKind.Threshold,
            SamplePeriod = call.Get(samplePeriod),
            Seed = call.Get(seed) ?? Flags.DefaultSeed,
        });
    }
}
