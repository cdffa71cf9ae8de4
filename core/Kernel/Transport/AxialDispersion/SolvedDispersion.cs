using System.Numerics;
using LanguageExt;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Transport;

/// <summary>The axial dispersion model at one resolution: a grid around TX, and an impulse response to RX.</summary>
internal sealed record SolvedDispersion(
    DispersionProblem Model,
    Resolution Resolution,
    DispersionSteadyState SteadyState,
    TxZone Zone,
    DelayKernel ToRx,
    double RxBinWidth
) : ISolvedTransport
{
    /// <summary>The number of cells in TX, at the coarsest resolution.</summary>
    private const int CellsInTx = 32;

    /// <summary>Bins per standard deviation of the transit time, at the coarsest resolution.</summary>
    private const int RxBinsPerDeviation = 6;
    private const int ReturnBinsPerDeviation = 4;

    /// <summary>The limit on the cell updates of one run. It amounts to a few seconds.</summary>
    private const double MaxWork = 2e9;

    private const double MaxBins = 2e6;

    public double Background { get; } = SteadyState.InRx;

    public long Bytes => sizeof(double) * ToRx.Taps.Length;

    public static Either<Limit, ISolvedTransport> Of(DispersionProblem model, Resolution resolution)
    {
        var steadyState = new DispersionSteadyState(model);
        var zone = new TxZone(model, steadyState, resolution.Scale(CellsInTx));
        var toStart = model.UnlitSegment.TransitTime(model.Gap);
        var toEnd = model.UnlitSegment.TransitTime(model.Gap + model.RxLength);
        var binWidth = Max(zone.TimeStep, toStart.Deviation / resolution.Scale(RxBinsPerDeviation));

        Complex Transfer(Complex s) =>
            model.UnlitSegment.MeanFraction(s, model.Gap, model.RxLength, model.LengthBehindTx);
        return from toRx in DelayKernel.Of(Transfer, toStart.Earliest, toEnd.Latest, binWidth)
            select (ISolvedTransport)new SolvedDispersion(model, resolution, steadyState, zone, toRx, binWidth);
    }

    public Either<Limit, PulseResponse> Respond(Pulse pulse, double horizon)
    {
        // Without an echo, nothing more leaves TX once the flow has flushed it.
        var flushed = pulse.Duration + Model.UnlitSegment.TransitTime(Model.TxLength).Latest;
        var followed = Model.EchoingLoop is null ? flushed : Max(pulse.Duration, horizon - ToRx.FirstLag * RxBinWidth);
        var duration = followed + 4 * RxBinWidth;

        PulseResponse ResponseOf(Option<ReturnPath> path)
        {
            var empty = new DispersionState(new double[Zone.Cells], 0, []);
            var run = new DispersionStepper(this, path, empty, duration).Run(pulse);
            var validUntil = path.IsSome ? horizon : double.PositiveInfinity;
            return new DispersionResponse(run.TxOutflow, ToRx, RxBinWidth, validUntil);
        }

        return IsTooLong(duration) ? new Limit.TooManySteps() : ReturnPathOf(widest => widest).Map(ResponseOf);
    }

    public Either<Limit, ISymbolMap> Repeat(IReadOnlyList<double> rates, double duration, double interval)
    {
        // The bins must divide the interval, so that the state has the same layout for every symbol.
        double DividingInterval(double widest) => interval / Max(1, Floor(interval / widest));

        return IsTooLong(interval)
            ? new Limit.TooManySteps()
            : ReturnPathOf(DividingInterval)
                .Bind(path => DispersionSymbolMap.Of(this, path, rates, duration, interval));
    }

    private bool IsTooLong(double duration)
    {
        var bins = duration / RxBinWidth;
        var convolution = bins * ToRx.Taps.Length / Vectors.Width;
        return bins > MaxBins || Zone.WorkFor(duration) + convolution > MaxWork;
    }

    private Either<Limit, Option<ReturnPath>> ReturnPathOf(Func<double, double> binWidth) =>
        Model.EchoingLoop is { } loop
            ? from path in ReturnPath.Of(Model, loop, Zone, binWidth(WidestReturnBin(loop)))
            select Prelude.Some(path)
            : Option<ReturnPath>.None;

    /// <summary>The widest bin that resolves the pulse that returns round a loop, in s.</summary>
    private double WidestReturnBin(Loop loop)
    {
        var deviation = Model.UnlitSegment.TransitTime(loop.Length - Model.TxLength).Deviation;
        return Max(Zone.TimeStep, deviation / Resolution.Scale(ReturnBinsPerDeviation));
    }
}
