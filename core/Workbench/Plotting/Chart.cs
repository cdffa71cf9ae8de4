using MediaMod.Workbench.Output;

namespace MediaMod.Workbench.Plotting;

/// <summary>A plot that can be written as a file, or drawn for a screen again and again.</summary>
internal abstract class Chart
{
    /// <summary>The file that --plot writes.</summary>
    public abstract string ToSvg();

    /// <summary>The part of the plot that a viewport shows. <see cref="Screen"/> gives it its size and its marks.</summary>
    public abstract PlotLayout LayOut(Viewport viewport);
}

/// <summary>A plot as the attachment of a report. A host with a screen makes the chart, in place of writing it.</summary>
internal sealed record ChartAttachment(Func<Either<Seq<Problem>, Chart>> Make, string Name = "plot")
    : Attachment(Name, Text(Name, () => Make().Map(chart => chart.ToSvg())).Write);
