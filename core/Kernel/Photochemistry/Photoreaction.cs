using System.Runtime.CompilerServices;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Photochemistry;

/// <summary>A reaction that light drives (Section III-A).</summary>
/// <param name="Wavelength">λ, in m.</param>
/// <param name="Absorption">ε, the molar absorption coefficient, in m²/mol.</param>
/// <param name="QuantumYield">φ, the fraction of absorbed photons that cause the reaction.</param>
internal readonly record struct Photoreaction<T>(T Wavelength, T Absorption, T QuantumYield)
    where T : struct, IReal<T>
{
    /// <summary>The photons per second that one molecule absorbs in an optically thin duct.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T AbsorptionRate(T powerDensity) =>
        Light.PhotonFlux(powerDensity, Elementary.Ln10 / Light.Avogadro * Absorption, Wavelength);

    /// <summary>The rate at which one molecule reacts in an optically thin duct, in 1/s.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Rate(T powerDensity) => QuantumYield * AbsorptionRate(powerDensity);
}
