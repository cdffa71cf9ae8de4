using MediaMod.Shell.Arguments;
using MediaMod.Workbench.Commands;
using MediaMod.Workbench.Input;

namespace MediaMod.Shell.Commands;

internal static class MergeCommand
{
    public static Verb Create()
    {
        var verb = new Verb(
            "merge",
            "Join the shards of a simulation into its unsharded result.",
            "merge shard-0.json shard-1.json --output result.json"
        );
        verb.TakeFiles("FILE", "Every shard of one run, in any order. A name may hold * and ?.", usage: "FILE...");
        verb.Take(Flags.Plot("the histograms"));
        var report = ReportFlags.Of(verb);
        return verb.Answers(report, call =>
        {
            string[] paths = [.. call.Paths.SelectMany(call.Expand)];
            call.AlsoReads(paths.Except(call.Paths));
            return new MergeRequest(paths.Select(path => call.Read(path, ShardFile.MaxMegabytes)));
        });
    }
}
