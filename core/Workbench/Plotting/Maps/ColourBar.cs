using OxyPlot;
using OxyPlot.Axes;

namespace MediaMod.Workbench.Plotting;

/// <summary>
/// The colour bar of a map, with a tick at each contour. Viridis is perceptually uniform, also in greyscale.
/// </summary>
internal sealed class ColourBar : LinearColorAxis
{
    public const string Quantity = "Bit error rate";

    private readonly double[] _ticks;

    public ColourBar(BerScale scale)
    {
        _ticks = scale.Contours.Length > 0 ? scale.Contours : [scale.Low];
        Position = AxisPosition.Right;
        Title = Quantity;
        Palette = OxyPalettes.Viridis(200);
        Minimum = scale.Low;
        Maximum = scale.High;
        InvalidNumberColor = OxyColors.White;
        LabelFormatter = BerScale.LabelOf;
        RenderAsImage = true;
    }

    public override void GetTickValues(
        out IList<double> majorLabelValues,
        out IList<double> majorTickValues,
        out IList<double> minorTickValues
    )
    {
        majorLabelValues = _ticks;
        majorTickValues = _ticks;
        minorTickValues = [];
    }
}
