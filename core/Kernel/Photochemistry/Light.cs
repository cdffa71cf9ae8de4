using System.Runtime.CompilerServices;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Photochemistry;

/// <summary>Light of one wavelength and its absorption (Section III-A).</summary>
internal static class Light
{
    public const double Planck = 6.62607015e-34;
    public const double SpeedOfLight = 299792458;
    public const double Avogadro = 6.02214076e23;

    /// <summary>Below this optical depth, a first-order expansion is exact to rounding.</summary>
    public const double FirstOrderDepth = 1e-8;

    /// <summary>The photon energy E = h c / λ, in J.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T PhotonEnergy<T>(T wavelength)
        where T : struct, IReal<T> => Planck * SpeedOfLight / wavelength;

    /// <summary>The photon flux q = P A / E, in photons per second.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T PhotonFlux<T>(T powerDensity, T area, T wavelength)
        where T : struct, IReal<T> => powerDensity * area / PhotonEnergy(wavelength);

    /// <summary>The optical depth ln 10 · ε H C, which is the exponent of the Beer-Lambert law.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T OpticalDepth<T>(T molarAbsorption, T height, T concentration)
        where T : struct, IReal<T> => Elementary.Ln10 * molarAbsorption * height * concentration;
}
