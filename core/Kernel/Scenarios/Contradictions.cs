using MediaMod.Core.Numerics;

namespace MediaMod.Core.Scenarios;

/// <summary>Finds keys whose values are each in range, but contradict one another.</summary>
internal static class Contradictions
{
    public static InvalidValue[] In(Scenario scenario) =>
        scenario.Model == Model.Paper ? InPaperModel(scenario) : [.. InPhysicalModel(scenario)];

    private static InvalidValue[] InPaperModel(Scenario s)
    {
        if (s.SystemLength > 0 && s.TxLength > s.SystemLength)
        {
            var conflict = $"tx.length = {Metres(s.TxLength)} is longer than system.length = {Metres(s.SystemLength)}";
            return [new("tx.length", conflict + ", which must hold it")];
        }

        return [];
    }

    private static IEnumerable<InvalidValue> InPhysicalModel(Scenario s)
    {
        if (s.ModulationInterval is > 0 and { } interval && s.TxDuration > interval)
        {
            yield return new(
                "tx.duration",
                $"tx.duration = {Seconds(s.TxDuration)} is longer than modulation.interval = {Seconds(interval)}, which must hold the pulse"
            );
        }

        if (s.IsLaminar && s.LoopLength is not null)
        {
            yield return new(
                "loop.length",
                "a loop with laminar flow is not modelled; use flow.profile = \"uniform\", and flow.dispersion for the spreading"
            );
        }

        if (s.IsLaminar && s.FlowDispersion > 0)
        {
            yield return new(
                "flow.dispersion",
                "flow.dispersion stands in for a flow profile; use it with flow.profile = \"uniform\", or set it to 0 for laminar flow"
            );
        }

        if (s.IsTurbulent && !s.IsTube)
        {
            yield return new(
                "flow.profile",
                "flow.profile = \"turbulent\" is modelled only in a round pipe; set duct.shape = \"tube\" and duct.diameter"
            );
        }

        // The sum of four lengths may round to just above a loop that ends with RX.
        var toRxEnd = s.ExLength + s.RxEnd;
        if (s.LoopLength is > 0 and { } loop && loop < toRxEnd * (1 - 1e-12))
        {
            yield return new(
                "loop.length",
                $"loop.length = {Metres(loop)} does not reach RX's end, which lies {NumberText.Rounded(toRxEnd, 12)} m from the loop's start (ex.length + tx.length + rx.gap + rx.length)"
            );
        }
    }

    private static string Metres(double length) => NumberText.Exact(length) + " m";

    private static string Seconds(double time) => NumberText.Exact(time) + " s";
}
