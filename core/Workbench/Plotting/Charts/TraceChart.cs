using MediaMod.Core.Studies;
using static MediaMod.Workbench.Plotting.RecordingCurves;

namespace MediaMod.Workbench.Plotting;

/// <summary>Plots a recording as it was read.</summary>
internal sealed class TraceChart(Trace trace) : Chart
{
    public override string ToSvg() => Within(WholeOf(trace)).ToSvg();

    public override PlotLayout LayOut(Viewport viewport) => Within(viewport.Zoom ?? WholeOf(trace)).LayOut(viewport);

    private FigureChart Within(Extent times) => new(RecordingOf(SignalIn(trace, times)));
}
