using MediaMod.Core.Links;
using MediaMod.Core.Studies;
using MediaMod.Workbench.Reports;

namespace MediaMod.Workbench.Plotting;

/// <summary>
/// Plots the start of a stream: the mean signal with its samples and thresholds, and below it TX's pulses.
/// </summary>
internal sealed class StreamChart(StreamLink stream, Sample[] samples)
{
    private const int MaxSymbols = 48;
    private const int SignalPoints = 1600;

    private double End => samples.Length * stream.Interval + stream.Link.SamplingTime;

    public static Either<Seq<Problem>, string> Of(StreamLink stream, Transmission sent)
    {
        var chart = new StreamChart(stream, [.. sent.Samples.Take(MaxSymbols)]);
        var isCut = sent.Samples.Length > MaxSymbols;
        var title = isCut ? $"The first {MaxSymbols} symbols of the stream" : "A stream of symbols";
        return from waveform in Waveform.Of(stream, [.. sent.Samples.Select(sample => sample.Symbol)], chart.End)
            select Svg.Of(chart.Signal(title, waveform), chart.Pulses());
    }

    private Figure Signal(string title, Waveform waveform)
    {
        IEnumerable<(double, double)> Counts(Func<Sample, bool> isShown) =>
            from entry in samples.Index()
            where isShown(entry.Item)
            select (entry.Index * stream.Interval + stream.Link.SamplingTime, (double)entry.Item.Count);

        // Counts are integers, so the line runs between a threshold and the count below it.
        Curve Threshold(long count, int index) =>
            Curves.Guide(index == 0 ? "threshold" : "", Dash.Dashed, [(0, count - 0.5), (End, count - 0.5)]);

        var means = Search.Linear(0, End, SignalPoints).Select(time => (time, waveform.Mean(time)));
        Curve[] curves =
        [
            Curves.Line("mean signal", Colour.Blue, means),
            Curves.Circles("sample", Colour.Black, Counts(sample => sample.Decision == sample.Symbol)),
            Curves.Errors("misread sample", Counts(sample => sample.Decision != sample.Symbol)),
            .. stream.Link.Detector.Thresholds.Select(Threshold),
        ];
        return new(title, Labels.Time, new("mean", "Count (photons)", AxisScale.Linear), Curves.NonEmpty(curves));
    }

    private Figure Pulses()
    {
        var strength = TransmitterTerms.Of(stream.Link.Sampled).Strength;
        var heights = strength.Read(stream.Link);

        (double, double)[] Rectangle(Sample sample, int index)
        {
            var start = index * stream.Interval;
            var end = start + stream.Link.Sampled.TxDuration;
            var height = heights[sample.Symbol];
            return [(start, 0), (start, height), (end, height), (end, 0)];
        }

        var pulses = Curves.Line("pulses", Colour.Green, samples.SelectMany(Rectangle));
        var axis = new FigureAxis(strength.Name, Labels.Title(strength.Axis, strength.Unit), AxisScale.Linear);
        return new("", Labels.Time, axis, [pulses]);
    }
}
