using System.Numerics;
using LanguageExt;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Transport;

/// <summary>
/// The linear filter from TX's end round the loop to the inlet of the <see cref="TxZone"/>, in bins of time. It is a
/// stirred reservoir (a first-order lag) in series with a delay kernel for the tube and EX. Linear filters commute, so
/// the reservoir comes first: its smooth output needs fewer basis vectors. An amount is a fraction times a length.
/// </summary>
/// <param name="BinWidth">The width of a bin, in s.</param>
/// <param name="Delay">The impulse response of the tube and EX.</param>
/// <param name="ContentRetained">The fraction of the reservoir's content that is still there after one bin.</param>
/// <param name="InflowRetained">The fraction of one bin's inflow that is still there at the end of that bin.</param>
/// <param name="OutflowFraction">The fraction of the reservoir's loss that flows out rather than decays.</param>
internal sealed record ReturnPath(
    double BinWidth,
    DelayKernel Delay,
    double ContentRetained,
    double InflowRetained,
    double OutflowFraction
)
{
    /// <summary>The least delay, in bins. A step reads two bins, and both must be complete by then.</summary>
    private const int MinLag = 3;

    /// <summary>The number of bins over which the molecules now in transit will arrive.</summary>
    public long BinsInTransit => Delay.FirstLag + Delay.Taps.Length + 1;

    public static Either<Limit, ReturnPath> Of(DispersionProblem model, Loop loop, TxZone zone, double binWidth)
    {
        var inEx = Max(0, model.Kinetics.ExLength - zone.LengthInEx);
        Complex Transfer(Complex s) =>
            model.UnlitSegment.Outflow(s, model.LengthBehindTx) * model.ExSegment.FluxAt(s, inEx);

        var transit = model.UnlitSegment.TransitTime(model.LengthBehindTx + inEx);
        var exponent = binWidth * (1 / Abs(loop.ReservoirTime) + model.RelaxationRate);
        var outflowFraction = 1 / (1 + model.RelaxationRate * loop.ReservoirTime);
        var variance = AddedVariance(transit.Deviation / binWidth, zone.TimeStep / binWidth);
        return from kernel in DelayKernel.Of(Transfer, transit.Earliest, transit.Latest, binWidth, variance)
            let delay = kernel.NoSoonerThan(MinLag)
            select new ReturnPath(binWidth, delay, Exp(-exponent), Elementary.MeanDecay(exponent), outflowFraction);
    }

    /// <summary>Passes one bin's amount through the reservoir, and adds the outflow to the future arrivals.</summary>
    public void Send(double amount, ref double content, Span<double> arrivals)
    {
        var retained = content * ContentRetained + amount * InflowRetained;
        var released = OutflowFraction * (content + amount - retained);
        content = retained;
        if (released != 0 && Delay.FirstLag < arrivals.Length)
        {
            var reached = arrivals[(int)Delay.FirstLag..];
            Vectors.AddScaled(reached, released, Delay.Taps.AsSpan(0, Min(reached.Length, Delay.Taps.Length)));
        }
    }

    /// <summary>
    /// The variance of the kernel's Gaussian filter, in bins². Smoothing would accumulate over the passes, so there is
    /// none where dispersion smooths enough. The filter then also undoes the variance of binning and interpolation.
    /// </summary>
    private static double AddedVariance(double deviationInBins, double stepInBins)
    {
        const double BinningVariance = 1.0 / 12 + 1.0 / 6;
        var stillNeeded = Pow(DelayKernel.Smoothing, 2) - Pow(deviationInBins / 2, 2);
        return Max(stillNeeded, -BinningVariance * Max(0, 1 - stepInBins * stepInBins));
    }
}
