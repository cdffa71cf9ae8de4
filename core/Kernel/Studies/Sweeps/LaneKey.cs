using MediaMod.Core.Numerics;
using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Studies;

/// <summary>A key of the closed form, of which each SIMD lane can have its own value.</summary>
/// <param name="Set">Gives the lanes their values.</param>
/// <param name="ChangesChannel">Whether the impulse response can depend on it. A duct's size does so with a flow rate.</param>
internal sealed record LaneKey(Action<ScenarioNumbers<Lanes>, Lanes> Set, bool ChangesChannel = false)
{
    public static readonly Dictionary<string, LaneKey> All = new()
    {
        ["duct.height"] = new((s, x) => s.DuctHeight = x, ChangesChannel: true),
        ["duct.width"] = new((s, x) => s.DuctWidth = x, ChangesChannel: true),
        ["flow.velocity"] = new((s, x) => s.GivenFlow = x, ChangesChannel: true),
        ["flow.rate"] = new((s, x) => s.GivenFlow = x, ChangesChannel: true),
        ["system.length"] = new((s, x) => s.SystemLength = x, ChangesChannel: true),
        ["system.molecules"] = new((s, x) => s.GivenAmount = x),
        ["system.concentration"] = new((s, x) => s.GivenAmount = x),
        ["system.initial_a"] = new((s, x) => s.InitialA = x),
        ["molecule.diffusion"] = new((s, x) => s.Diffusion = x, ChangesChannel: true),
        ["molecule.half_life"] = new((s, x) => s.HalfLife = x, ChangesChannel: true),
        ["molecule.lifetime"] = new((s, x) => s.Lifetime = x),
        ["ex.length"] = new((s, x) => s.ExLength = x),
        ["ex.power"] = new((s, x) => s.ExPower = x),
        ["tx.length"] = new((s, x) => s.TxLength = x, ChangesChannel: true),
        ["tx.power"] = new((s, x) => s.TxPower = x),
        ["tx.duration"] = new((s, x) => s.TxDuration = x),
        ["rx.gap"] = new((s, x) => s.RxGap = x, ChangesChannel: true),
        ["rx.length"] = new((s, x) => s.RxLength = x, ChangesChannel: true),
        ["rx.power"] = new((s, x) => s.RxPower = x),
        ["rx.excitation_time"] = new((s, x) => s.RxExcitationTime = x),
        ["rx.observation_time"] = new((s, x) => s.RxObservationTime = x),
        ["rx.sampling_time"] = new((s, x) => s.GivenTime = x, ChangesChannel: true),
        ["rx.efficiency"] = new((s, x) => s.RxEfficiency = x),
        ["conditions.chi"] = new((s, x) => s.Chi = x),
        ["conditions.equilibrium_tolerance"] = new((s, x) => s.EquilibriumTolerance = x),
        ["molecule.switch_off.wavelength"] = new((s, x) => s.SwitchOff = s.SwitchOff with { Wavelength = x }),
        ["molecule.switch_off.absorption"] = new((s, x) => s.SwitchOff = s.SwitchOff with { Absorption = x }),
        ["molecule.switch_off.quantum_yield"] = new((s, x) => s.SwitchOff = s.SwitchOff with { QuantumYield = x }),
        ["molecule.switch_on.wavelength"] = new((s, x) => s.SwitchOn = s.SwitchOn with { Wavelength = x }),
        ["molecule.switch_on.absorption"] = new((s, x) => s.SwitchOn = s.SwitchOn with { Absorption = x }),
        ["molecule.switch_on.quantum_yield"] = new((s, x) => s.SwitchOn = s.SwitchOn with { QuantumYield = x }),
        ["molecule.fluorescence.wavelength"] = new((s, x) => s.Fluorescence = s.Fluorescence with { Wavelength = x }),
        ["molecule.fluorescence.absorption"] = new((s, x) => s.Fluorescence = s.Fluorescence with { Absorption = x }),
        ["molecule.fluorescence.quantum_yield"] = new(
            (s, x) => s.Fluorescence = s.Fluorescence with { QuantumYield = x }
        ),
    };
}
