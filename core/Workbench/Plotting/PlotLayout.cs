using MediaMod.Core.Studies;
using OxyPlot;

namespace MediaMod.Workbench.Plotting;

/// <summary>A plot that has its axes and series, but no size yet.</summary>
/// <param name="Model">The plot.</param>
/// <param name="X">The horizontal axis.</param>
/// <param name="Y">The vertical axis of the main panel.</param>
/// <param name="Tooltips">Read this only after the plot has been rendered, since its pixels are not known before.</param>
internal sealed record PlotLayout(PlotModel Model, ScaledAxis X, ScaledAxis Y, IEnumerable<TooltipSeries> Tooltips)
{
    /// <summary>Whether the curves of <see cref="Viewport.Pinned"/> are among the series.</summary>
    public bool ShowsPinned { get; init; }
}

/// <summary>The points of one series, for showing their values under the pointer.</summary>
/// <param name="Label">The series' name, which may be empty.</param>
/// <param name="Axes">The meaning of each value.</param>
/// <param name="Points">Each point's pixels from the left and from the top, and then its values. The last may be missing.</param>
internal sealed record TooltipSeries(string Label, FigureAxis[] Axes, double[][] Points);
