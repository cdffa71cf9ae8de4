using MediaMod.Core.Studies;
using MediaMod.Workbench.Output;
using MediaMod.Workbench.Plotting;
using MediaMod.Workbench.Reports;

namespace MediaMod.Workbench.Commands;

/// <summary>The plots that a sweep was asked for. They are drawn from samples that fill as its rows are read.</summary>
/// <param name="Samples">Null if there is no plot, so that nothing is kept.</param>
/// <param name="Attachments">The plots.</param>
internal sealed record SweepPlots(SweepSamples? Samples, Attachment[] Attachments)
{
    /// <summary>Finds out before the sweep runs whether its plots can be drawn.</summary>
    public static Either<Seq<Problem>, SweepPlots> For(SweepRequest request, Sweep sweep, Axis[] axes, LinkField field)
    {
        if (!request.Plot && !request.Map)
        {
            return new SweepPlots(Samples: null, Attachments: []);
        }

        return from samples in SweepSamples.For(sweep, field)
            from attachments in Requested(request, samples, axes).AllOrFirstFailure()
            select new SweepPlots(samples, attachments);
    }

    private static IEnumerable<Either<Seq<Problem>, Attachment>> Requested(
        SweepRequest request,
        SweepSamples samples,
        Axis[] axes
    )
    {
        var isGrid = request.Cases is null;
        if (request.Plot)
        {
            yield return SweepChart
                .For(samples, isGrid)
                .Map<Attachment>(curves => new ChartAttachment(() => curves.ToChart()));
        }

        if (request.Map)
        {
            yield return SweepMap
                .For(samples, axes, isGrid)
                .Map<Attachment>(map => new ChartAttachment(() => map, "map"));
        }
    }
}
