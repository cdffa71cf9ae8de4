using MediaMod.Core.Studies;
using static MediaMod.Properties.Support.Generate;

namespace MediaMod.Properties.Support;

/// <summary>
/// Arguments for the kernel's public functions. Most are valid, and lie anywhere in their ranges, with the ends favoured.
/// </summary>
internal static class Inputs
{
    public static Gen<string> AnyKey { get; } = Gen.Elements([.. ScenarioKeys.All, "", "no.key"]);

    /// <summary>A scenario whose numbers may be NaN, infinite, negative or otherwise out of range.</summary>
    public static Gen<Scenario> AnyScenario { get; } =
        Changed(Scenario.Paper, Parameters.All.Where(key => key.Range is not null), _ =>
            AnyDouble.Select(x => (Setting)x)
        );

    public static Gen<Adjustment> AnyAdjustment { get; } =
        from key in AnyKey
        from bounds in AnyDouble.Two()
        select new Adjustment(key, bounds.Item1, bounds.Item2);

    /// <summary>A key of the paper's model, between two values that it allows.</summary>
    public static Gen<Adjustment> PaperAdjustment { get; } =
        from key in Gen.Elements(Keys(physical: false).Where(key => key.Range is not null))
        from bounds in FiniteNumberOf(key).Two().Where(pair => pair.Item1 < pair.Item2)
        select new Adjustment(key.Key, bounds.Item1, bounds.Item2);

    /// <summary>A key, and a number that it allows.</summary>
    public static Gen<(string Key, double Number)> KeyAndNumber { get; } =
        from key in Gen.Elements(Parameters.All.Where(key => key.Range is not null))
        from number in FiniteNumberOf(key)
        select (key.Key, number);

    public static Gen<(string Key, string Word)> KeyAndWord { get; } =
        Gen.Elements(Parameters.All.SelectMany(key => key.Words, (key, word) => (key.Key, word)));

    /// <summary>Plug flow, a laminar tube, a loop or a pipe, with light or injection, with one pulse or a stream, and with some keys anywhere in range.</summary>
    public static Gen<Scenario> PhysicalScenario { get; } =
        from start in Gen.Elements(
            Plug,
            Plug with
            {
                ModulationInterval = 3,
            },
            Tube,
            Testbed,
            Testbed with
            {
                ModulationInterval = 5,
                Cycles = 100,
                Age = 1e5,
            },
            Testbed with
            {
                ModulationInterval = 5,
                TxInjection = 1e-8,
            },
            Pipe with
            {
                TxInjection = 1e-4,
            }
        )
        from scenario in Changed(start, Keys(physical: true), InRange)
        select WithoutContradictions(scenario);

    /// <summary>Such a scenario that is valid, and within the limits that the solvers check before they start.</summary>
    public static Gen<Scenario> SolvableScenario { get; } =
        PhysicalScenario.Where(s => s.Validate(Violations.Allow).IsRight && IsWithinSolverLimits(s.Resolved()));

    /// <summary>A time that a response allows, in s.</summary>
    public static Gen<double> Time { get; } =
        Gen.OneOf(Gen.Elements(0, double.Epsilon), Decades(1e-15, 1e12), Between(0, 100));

    /// <summary>Nine values in ten are valid, and the others are arbitrary.</summary>
    public static Gen<T> Mostly<T>(Gen<T> valid, Gen<T> arbitrary) => Gen.Frequency((9, valid), (1, arbitrary));

    private static Gen<double> FiniteNumberOf(Parameter key) =>
        from value in InRange(key)
        where value.IsNumber && double.IsFinite(value.Number)
        select value.Number;

    /// <summary>The solvers need a Péclet number of 10 in EX and TX, and a limited number of symbols on their way to RX.</summary>
    private static bool IsWithinSolverLimits(Scenario s)
    {
        var peclet = Min(s.ExLength, s.TxLength) * s.FlowVelocity / s.AxialDiffusion;
        var symbolsOnTheWay = s.ArrivalTime / s.ModulationInterval ?? 0;
        return peclet >= 10 && symbolsOnTheWay <= 100;
    }

    private static Scenario WithoutContradictions(Scenario s) =>
        s with
        {
            TxDuration = Min(s.TxDuration, s.ModulationInterval ?? double.PositiveInfinity),
            DuctShape = s.IsTurbulent ? DuctShape.Tube : s.DuctShape,
            FlowDispersion = s.IsLaminar ? 0 : s.FlowDispersion,
            LoopLength = s.IsLaminar || s.LoopLength < s.ExLength + s.RxEnd ? null : s.LoopLength,
        };
}
