using MediaMod.Core.Numerics;
using MediaMod.Core.Photochemistry;

namespace MediaMod.Core.Scenarios;

/// <summary>Lengths, times and rates that follow from a scenario at once.</summary>
internal static class Derived
{
    extension(Scenario s)
    {
        public bool IsTube => s.DuctShape == DuctShape.Tube;

        public double CrossSection => s.IsTube ? PI / 4 * s.DuctDiameter * s.DuctDiameter : s.DuctHeight * s.DuctWidth;

        public double LightPath => s.IsTube ? s.DuctDiameter : s.DuctHeight;

        /// <summary>The way from a wall to the centre, across the short side.</summary>
        public double HalfHeight => (s.IsTube ? s.DuctDiameter : Min(s.DuctHeight, s.DuctWidth)) / 2;

        public double HydraulicDiameter =>
            s.IsTube ? s.DuctDiameter : 2 * s.DuctHeight * s.DuctWidth / (s.DuctHeight + s.DuctWidth);

        public double MoleculesPerConcentration => s.CrossSection * s.SystemLength * Light.Avogadro;

        /// <summary>C^Sys, in mol/m³.</summary>
        public double SystemConcentration => s.Molecules / s.MoleculesPerConcentration;

        public double RxStart => s.TxLength + s.RxGap;

        /// <summary>d / v.</summary>
        public double ArrivalTime => (s.RxGap + (s.TxLength + s.RxLength) / 2) / s.FlowVelocity;

        /// <summary>t_s, once a best time has been found and fixed.</summary>
        public double SampleTime => s.RxSamplingTime.Seconds ?? s.ArrivalTime;

        /// <summary>Where RX starts when it is moved back by v t_s. The large terms cancel, so they are summed exactly.</summary>
        public DoubleDouble RxStartAtPulse =>
            s.RxSamplingTime.Seconds is { } time
                ? DoubleDouble.Sum(s.TxLength, s.RxGap) - new DoubleDouble(s.FlowVelocity, 0) * time
                : DoubleDouble.Sum(s.TxLength / 2, -s.RxLength / 2);

        public double ExRate =>
            (s.TxSwitches == SwitchDirection.On ? s.SwitchOff : s.SwitchOn).SwitchingRate(s.ExPower);

        public double TxRate =>
            (s.TxSwitches == SwitchDirection.On ? s.SwitchOn : s.SwitchOff).SwitchingRate(s.TxPower);

        public double ExcitationRate =>
            Light.AbsorptionRate(s.RxPower, s.Fluorescence.Wavelength, s.Fluorescence.Absorption);

        public double MoleculesInRx => s.Molecules * s.RxLength / s.SystemLength;

        /// <summary>The probability that a state-A molecule in an optically thin RX gives a counted photon.</summary>
        public double PhotonYield =>
            Fluorescence.Excited(s.ExcitationRate * s.Lifetime, 0).Value * s.Fluorescence.QuantumYield * s.RxEfficiency;

        /// <summary>The mean count if every molecule in RX were in state A.</summary>
        public double Gain => s.MoleculesInRx * s.PhotonYield;

        /// <summary>T_eq,min.</summary>
        public double EquilibriumTime =>
            Fluorescence.EquilibriumTime(s.ExcitationRate, s.Lifetime, s.Molecules, s.EquilibriumTolerance);

        /// <summary>The scenario with its flow rate and concentration turned into the velocity and number they stand for.</summary>
        public Scenario Resolved() =>
            s.FlowRate is null && s.Concentration is null
                ? s
                : s with
                {
                    FlowVelocity = s.FlowRate / s.CrossSection ?? s.FlowVelocity,
                    Molecules = s.Concentration is { } concentration
                        ? Round(concentration * s.MoleculesPerConcentration)
                        : s.Molecules,
                    FlowRate = null,
                    Concentration = null,
                };

        public Scenario SampledAt(double time) => s with { RxSamplingTime = SamplingTime.At(time) };
    }

    /// <summary>The optically thin rate at which light of a power density switches one molecule, in 1/s.</summary>
    public static double SwitchingRate(this Transition transition, double powerDensity) =>
        transition.QuantumYield * Light.AbsorptionRate(powerDensity, transition.Wavelength, transition.Absorption);
}
