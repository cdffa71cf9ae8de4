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

        /// <summary>The inputs of the closed form. That class defines the quantities that both models use.</summary>
        public ScenarioNumbers<Scalar> Numbers => new(s);

        public double CrossSection => s.Numbers.CrossSection;

        public double LightPath => s.Numbers.LightPath;

        /// <summary>The distance from the wall to the centre across the short side, in m.</summary>
        public double HalfHeight => (s.IsTube ? s.DuctDiameter : Min(s.DuctHeight, s.DuctWidth)) / 2;

        public double HydraulicDiameter =>
            s.IsTube ? s.DuctDiameter : 2 * s.DuctHeight * s.DuctWidth / (s.DuctHeight + s.DuctWidth);

        /// <summary>The flow rate Q, in m³/s.</summary>
        public double VolumeFlow => s.FlowVelocity * s.CrossSection;

        public double ReynoldsNumber => s.FlowVelocity * s.HydraulicDiameter / s.FlowViscosity;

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

        public double RxStart => s.Numbers.RxStart;

        public double RxEnd => s.RxStart + s.RxLength;

        public double ArrivalTime => s.Numbers.ArrivalTime;

        public double SampleTime => s.Numbers.SampleTime;

        public double LargestSwitchingAbsorption => s.Numbers.LargestSwitchingAbsorption;

        public double ExcitationRate => s.Numbers.ExcitationRate;

        public double MoleculesInRx => s.Molecules * s.RxLength / s.SystemLength;

        /// <summary>
        /// The probability that a flash yields a counted photon from a state-A molecule in a thin RX.
        /// </summary>
        public double PhotonYield =>
            Fluorescence.Excited<Scalar>(s.ExcitationRate * s.Lifetime, 0).Value
            * s.Fluorescence.QuantumYield
            * s.RxEfficiency;

        /// <summary>The counts per second r of one state-A molecule under continuous light, in a thin RX.</summary>
        public double CountRate =>
            s.RxEfficiency * s.Fluorescence.QuantumYield * s.ExcitationRate / (1 + s.ExcitationRate * s.Lifetime);

        /// <summary>The mean count per sample of one state-A molecule in an optically thin RX.</summary>
        public double CountsPerMolecule => s.RxExposure is { } exposure ? s.CountRate * exposure : s.PhotonYield;

        /// <summary>The mean count if all molecules in RX were in state A, without the inner filter effect.</summary>
        public double Gain => s.MoleculesInRx * s.CountsPerMolecule;

        public double EquilibriumTime => s.Numbers.EquilibriumTime;

        public double OpticalDepth(double absorption) => s.Numbers.OpticalDepth(absorption);

        /// <summary>Converts a flow rate to a velocity, and a concentration to a number of molecules.</summary>
        public Scenario Resolved()
        {
            if (s.FlowRate is null && s.Concentration is null)
            {
                return s;
            }

            var numbers = s.Numbers;
            return s with
            {
                FlowVelocity = numbers.FlowVelocity,
                Molecules = numbers.Molecules,
                FlowRate = null,
                Concentration = null,
            };
        }

        public Scenario SampledAt(double time) => s with { RxSamplingTime = SamplingTime.At(time) };
    }

    /// <summary>The optically thin rate at which light of a power density switches one molecule, in 1/s.</summary>
    public static double SwitchingRate(this Transition transition, double powerDensity) =>
        transition.As<Scalar>().Rate(powerDensity);

    public static Photoreaction<T> As<T>(this Transition transition)
        where T : struct, IReal<T> => new(transition.Wavelength, transition.Absorption, transition.QuantumYield);
}
