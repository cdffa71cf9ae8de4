namespace MediaMod.Core.Studies;

/// <summary>How a model fails to explain a trace.</summary>
internal abstract record Misfit;

/// <summary>The pulse fits the trace no better than it would fit noise.</summary>
internal sealed record NoPulse : Misfit;

/// <summary>Residuals that lie far above the noise.</summary>
/// <param name="Time">Where the model fails most, in s on the trace's clock.</param>
/// <param name="Place">The part of the pulse at that time.</param>
/// <param name="Residual">The RMS residual where it is largest, as a fraction of the signal's range.</param>
/// <param name="Noise">The RMS noise there, as a fraction of the signal's range.</param>
internal sealed record LargeResiduals(double Time, MisfitPlace Place, double Residual, double Noise) : Misfit;

/// <summary>A stream's pulses differ from the model's by so much that the symbols or their timing are probably wrong.</summary>
internal sealed record OtherSymbols(double Fluctuation) : Misfit;

/// <summary>A stream's residuals have a large part that is not random. Its RMS is given as a fraction of the signal's range.</summary>
internal sealed record SystematicResiduals(double Residual) : Misfit;

/// <summary>The parts of a trace. Different keys shape each of them.</summary>
internal enum MisfitPlace
{
    /// <summary>A jump of the baseline, at any time.</summary>
    BaselineStep,
    BeforePulse,
    LeadingEdge,
    Peak,
    Tail,
    AfterPulse,
}
