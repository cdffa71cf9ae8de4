using System.Runtime.CompilerServices;
using MediaMod.Core.Numerics;
using MediaMod.Core.Photochemistry;

namespace MediaMod.Core.Scenarios;

/// <summary>Lengths, times and rates that follow from a scenario without solving the channel.</summary>
internal static class Derived
{
    extension(Scenario s)
    {
        public bool IsTube => s.DuctShape == DuctShape.Tube;

        public bool IsLaminar => s.FlowProfile == FlowProfile.Laminar;

        public bool IsTurbulent => s.FlowProfile == FlowProfile.Turbulent;

        public Transmitter Transmitter => Transmitter.Of(s);

        public double CrossSection => s.IsTube ? PI / 4 * s.DuctDiameter * s.DuctDiameter : s.DuctHeight * s.DuctWidth;

        public double LightPath => s.IsTube ? s.DuctDiameter : s.DuctHeight;

        /// <summary>The distance from the wall to the centre across the short side, in m.</summary>
        public double HalfHeight => (s.IsTube ? s.DuctDiameter : Min(s.DuctHeight, s.DuctWidth)) / 2;

        public double HydraulicDiameter =>
            s.IsTube ? s.DuctDiameter : 2 * s.DuctHeight * s.DuctWidth / (s.DuctHeight + s.DuctWidth);

        /// <summary>The flow rate Q, in m³/s.</summary>
        public double VolumeFlow => s.FlowVelocity * s.CrossSection;

        public double ReynoldsNumber => s.FlowVelocity * s.HydraulicDiameter / s.FlowViscosity;

        public double MoleculesPerConcentration => s.CrossSection * s.SystemLength * Light.Avogadro;

        /// <summary>The concentration C^Sys, in mol/m³.</summary>
        public double SystemConcentration => s.Molecules / s.MoleculesPerConcentration;

        /// <summary>The axial dispersion coefficient that turbulence causes, in m²/s.</summary>
        public double TurbulentDispersion =>
            s.IsTurbulent ? Turbulence.Dispersion(s.DuctDiameter / 2, s.FlowVelocity, s.ReynoldsNumber) : 0;

        /// <summary>The whole axial dispersion coefficient K, from turbulence and from fittings, in m²/s.</summary>
        public double AxialDispersion => s.TurbulentDispersion + s.FlowDispersion;

        /// <summary>The effective axial diffusion coefficient D + K, in m²/s.</summary>
        public double AxialDiffusion => s.Diffusion + s.AxialDispersion;

        /// <summary>Whether the axial dispersion model applies, with closed (Danckwerts) boundaries.</summary>
        public bool HasClosedBoundaries => s.AxialDispersion > 0 || s.LoopLength is not null;

        /// <summary>The mean residence time V / Q in the reservoir, in s.</summary>
        public double ReservoirTime => s.LoopReservoir / s.VolumeFlow;

        /// <summary>The whole volume of a loop over the flow rate, in s. An open duct has none.</summary>
        public double? RoundTripTime => s.LoopLength / s.FlowVelocity + s.ReservoirTime;

        /// <summary>The number of molecules per m³.</summary>
        public double NumberDensity => s.Molecules / (s.CrossSection * s.SystemLength);

        /// <summary>Whether there is a stream, and its light destroys molecules.</summary>
        public bool Bleaches => s.ModulationInterval is not null && s.Transmitter.BleachingProbability > 0;

        public double RxStart => s.TxLength + s.RxGap;

        public double RxEnd => s.RxStart + s.RxLength;

        /// <summary>The time d / v that the mean flow takes from TX's centre to RX's centre, in s.</summary>
        public double ArrivalTime => (s.RxGap + (s.TxLength + s.RxLength) / 2) / s.FlowVelocity;

        /// <summary>The sampling time t_s, in s. A best time must first be fixed with SampledAt.</summary>
        public double SampleTime => s.RxSamplingTime.Seconds ?? s.ArrivalTime;

        /// <summary>RX's start minus v t_s, in m. The large terms cancel, so they are summed exactly.</summary>
        public DoubleDouble RxStartAtPulse =>
            s.RxSamplingTime.Seconds is { } time
                ? DoubleDouble.Sum(s.TxLength, s.RxGap) - new DoubleDouble(s.FlowVelocity, 0) * time
                : DoubleDouble.Sum(s.TxLength / 2, -s.RxLength / 2);

        public double LargestSwitchingAbsorption => Max(s.SwitchOn.Absorption, s.SwitchOff.Absorption);

        public double ExcitationRate =>
            Light.AbsorptionRate(s.RxPower, s.Fluorescence.Wavelength, s.Fluorescence.Absorption);

        public double MoleculesInRx => s.Molecules * s.RxLength / s.SystemLength;

        /// <summary>
        /// The probability that a flash yields a counted photon from a state-A molecule in a thin RX.
        /// </summary>
        public double PhotonYield =>
            Fluorescence.Excited(s.ExcitationRate * s.Lifetime, 0).Value * s.Fluorescence.QuantumYield * s.RxEfficiency;

        /// <summary>The counts per second r of one state-A molecule under continuous light, in a thin RX.</summary>
        public double CountRate =>
            s.RxEfficiency * s.Fluorescence.QuantumYield * s.ExcitationRate / (1 + s.ExcitationRate * s.Lifetime);

        /// <summary>The mean count per sample of one state-A molecule in an optically thin RX.</summary>
        public double CountsPerMolecule => s.RxExposure is { } exposure ? s.CountRate * exposure : s.PhotonYield;

        /// <summary>The mean count if all molecules in RX were in state A, without the inner filter effect.</summary>
        public double Gain => s.MoleculesInRx * s.CountsPerMolecule;

        /// <summary>The time T_eq,min in which excitation reaches equilibrium, in s (Appendix C).</summary>
        public double EquilibriumTime =>
            Fluorescence.EquilibriumTime(s.ExcitationRate, s.Lifetime, s.Molecules, s.EquilibriumTolerance);

        /// <summary>The optical depth across the duct, if every molecule has the given molar absorption.</summary>
        public double OpticalDepth(double absorption) =>
            Light.OpticalDepth(absorption, s.LightPath, s.SystemConcentration);

        /// <summary>Converts a flow rate to a velocity, and a concentration to a number of molecules.</summary>
        public Scenario Resolved()
        {
            if (s.FlowRate is null && s.Concentration is null)
            {
                return s;
            }

            return s with
            {
                FlowVelocity = s.FlowRate is { } rate ? rate / s.CrossSection : s.FlowVelocity,
                Molecules = s.Concentration is { } given ? Round(given * s.MoleculesPerConcentration) : s.Molecules,
                FlowRate = null,
                Concentration = null,
            };
        }

        public Scenario SampledAt(double time) => s with { RxSamplingTime = SamplingTime.At(time) };
    }

    /// <summary>The optically thin rate at which light of a power density switches one molecule, in 1/s.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double SwitchingRate(this Transition transition, double powerDensity) =>
        transition.QuantumYield * Light.AbsorptionRate(powerDensity, transition.Wavelength, transition.Absorption);
}
