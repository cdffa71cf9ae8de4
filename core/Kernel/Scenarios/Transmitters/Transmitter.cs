using LanguageExt;

namespace MediaMod.Core.Scenarios;

/// <summary>
/// The way in which TX writes a symbol into the flow: a <see cref="LightSource"/> or an <see cref="Injector"/>. Either
/// changes the state-A fraction in TX at a first-order rate, so the same solvers serve both.
/// </summary>
internal abstract class Transmitter
{
    /// <summary>The keys that decide whether a pulse has any effect. The first sets its strength.</summary>
    public abstract string[] PulseKeys { get; }

    /// <summary>The power density of a full pulse, in W/m². It is 0 without a light.</summary>
    public virtual double Power => 0;

    /// <summary>The volume flow of stock solution in a full pulse, in m³/s. It is 0 without an injector.</summary>
    public virtual double Injection => 0;

    /// <summary>The rate at which a full pulse changes the state-A fraction in TX, in 1/s.</summary>
    public abstract double PulseRate { get; }

    public abstract Kinetics Kinetics { get; }

    /// <summary>The largest molar absorption of any light that switches molecules, in m²/mol.</summary>
    public abstract double SwitchingAbsorption { get; }

    /// <summary>The probability that a molecule is destroyed when it is switched from A to B.</summary>
    public abstract double BleachingProbability { get; }

    /// <summary>The conditions of the physical model that apply to this kind only.</summary>
    public abstract Condition[] Conditions { get; }

    /// <summary>The transmitter of a resolved scenario.</summary>
    public static Transmitter Of(Scenario scenario) =>
        scenario.TxInjection is { } injection ? new Injector(scenario, injection) : new LightSource(scenario);

    /// <summary>The energy of the light in one symbol interval, in J, given the pulse's strength as a fraction of a full one.</summary>
    public abstract Option<double> LightEnergy(double strength, double interval);
}
