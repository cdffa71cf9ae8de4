namespace MediaMod.Core.Scenarios;

/// <summary>
/// The way in which TX writes a symbol into the flow. It changes the state-A fraction in TX at a first-order rate.
/// </summary>
internal abstract class Transmitter
{
    /// <summary>The keys that decide whether a pulse has any effect, the one that the levels scale first.</summary>
    public abstract string[] PulseKeys { get; }

    /// <summary>The rate at which a full pulse changes the state-A fraction in TX, in 1/s.</summary>
    public abstract double PulseRate { get; }

    public abstract Kinetics Kinetics { get; }

    /// <summary>The largest molar absorption of any light that switches molecules, in m²/mol.</summary>
    public abstract double SwitchingAbsorption { get; }

    /// <summary>The conditions of the physical model that apply to this kind only.</summary>
    public abstract Condition[] Conditions { get; }

    /// <summary>The transmitter of a resolved scenario.</summary>
    public static Transmitter Of(Scenario scenario) => new LightSource(scenario);
}
