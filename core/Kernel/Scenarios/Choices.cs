namespace MediaMod.Core.Scenarios;

/// <summary>The model that evaluates a scenario.</summary>
public enum Model
{
    /// <summary>The paper's closed form: plug flow, a fixed number of molecules and an instantaneous pulse.</summary>
    Paper,

    /// <summary>The physical model: any flow profile and pulse length, in an infinite duct or a closed loop.</summary>
    Physical,
}

/// <summary>The duct's cross-section.</summary>
public enum DuctShape
{
    /// <summary>A rectangle, given by its height and width.</summary>
    Rectangle,

    /// <summary>A round tube, given by its diameter.</summary>
    Tube,
}

/// <summary>How the velocity varies across the duct.</summary>
public enum FlowProfile
{
    /// <summary>Plug flow.</summary>
    Uniform,

    /// <summary>Fully developed laminar flow, at rest on the walls.</summary>
    Laminar,

    /// <summary>Turbulent flow in a round tube: plug flow with Taylor's axial dispersion.</summary>
    Turbulent,
}

/// <summary>The direction in which TX switches the fluorescence. EX switches it the opposite way.</summary>
public enum SwitchDirection
{
    /// <summary>B → A: a pulse brightens the signal.</summary>
    On,

    /// <summary>A → B: a pulse darkens the signal.</summary>
    Off,
}

/// <summary>A photoreaction: switching, or excitation of the fluorescence.</summary>
/// <param name="Wavelength">λ, the wavelength of the light: 1e-9 to 0.001 m.</param>
/// <param name="Absorption">ε, the molar absorption coefficient: 0 to 1e12 m²/mol.</param>
/// <param name="QuantumYield">φ, the fraction of absorbed photons that cause the reaction: 0 to 1.</param>
public readonly record struct Transition(double Wavelength, double Absorption, double QuantumYield);

/// <summary>
/// When RX takes its sample, counted from the start of the pulse. The default is <see cref="Arrival"/>.
/// </summary>
public readonly record struct SamplingTime
{
    /// <summary>d / v: the time that the mean flow takes from TX's centre to RX's.</summary>
    public static SamplingTime Arrival => default;

    /// <summary>The time with the lowest bit error rate, among the times at which the conditions hold.</summary>
    public static SamplingTime Best => new() { IsBest = true };

    /// <summary>The fixed time in s, or null for <see cref="Arrival"/> and <see cref="Best"/>.</summary>
    public double? Seconds { get; private init; }

    /// <summary>Whether this is <see cref="Best"/>.</summary>
    public bool IsBest { get; private init; }

    /// <summary>A fixed time, from 0 to 1e12 s.</summary>
    public static SamplingTime At(double seconds) => new() { Seconds = seconds };
}

/// <summary>How the fluctuations of pulses add where these overlap at RX.</summary>
public enum FluctuationOverlap
{
    /// <summary>The whole signal fluctuates as one, so the standard deviations add. This is the worst case.</summary>
    Correlated,

    /// <summary>Each pulse fluctuates by itself, so the variances add.</summary>
    Independent,
}

/// <summary>The fraction of a frame's coded bits that is information. A lower rate corrects more errors.</summary>
public enum CodeRate
{
    /// <summary>1/2, with a free distance of 10.</summary>
    OneHalf,

    /// <summary>2/3, with a free distance of 6.</summary>
    TwoThirds,

    /// <summary>3/4, with a free distance of 5.</summary>
    ThreeQuarters,

    /// <summary>5/6, with a free distance of 4.</summary>
    FiveSixths,

    /// <summary>7/8, with a free distance of 3.</summary>
    SevenEighths,
}
