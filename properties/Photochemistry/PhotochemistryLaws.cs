using MediaMod.Core.Numerics;
using MediaMod.Core.Photochemistry;

namespace MediaMod.Properties.Photochemistry;

public class PhotochemistryLaws
{
    private static readonly Gen<double> Depth = Gen.OneOf(
        Gen.Constant(0.0),
        Generate.Decades(1e-25, 1e3),
        Generate.Decades(1e-3, 30)
    );

    [Fact]
    public void A_megawatt_per_square_metre_on_TX_is_9e17_photons_in_a_time_step()
    {
        Close(5.4423e-19, Light.PhotonEnergy<Scalar>(365e-9), 1e-4);
        Close(9.187e17, Light.PhotonFlux<Scalar>(1e6, 0.05 * 1e-3, 365e-9) * 0.01, 1e-4);
    }

    [Law]
    public Property Switching_satisfies_the_Beer_Lambert_equation() =>
        ForAll(Generate.Decades(1e-12, 200), Depth, (dose, depth) =>
        {
            var step = 1e-4 * Min(dose, 1);
            var before = Switching.ByLight<Scalar>(dose - step, depth);
            var now = Switching.ByLight<Scalar>(dose, depth);
            var after = Switching.ByLight<Scalar>(dose + step, depth);
            var slope =
                ((now.Value < 0.5).All ? after.Value - before.Value : before.Complement - after.Complement)
                / (2 * step);
            Close(now.Complement * Elementary.MeanDecay(depth * now.Complement), slope, 1e-7);
        });

    [Law]
    public Property Two_exposures_equal_one_of_their_joint_length() =>
        ForAll(Generate.Decades(1e-20, 200), Generate.Decades(1e-20, 200), Depth, (a, b, depth) =>
        {
            var first = Switching.ByLight<Scalar>(a, depth);
            var unswitched = first.Not().AndThen(Switching.ByLight<Scalar>(b, depth * first.Complement).Not());
            Close(Switching.ByLight<Scalar>(a + b, depth).Value, unswitched.Complement, 1e-12);
            Close(Switching.ByLight<Scalar>(a + b, depth).Complement, unswitched.Value, 1e-12);
        });

    [Law]
    public Property Half_of_state_B_is_left_after_each_half_life() =>
        ForAll(Generate.Decades(1e-9, 1e18), Gen.Choose(0, 900), (halfLife, count) =>
            Close(Pow(2, -count), Switching.Spontaneous<Scalar>(halfLife, count * halfLife).Complement, 1e-12)
        );

    [Law(1000)]
    public Property The_excited_fraction_satisfies_the_steady_state_equation() =>
        ForAll(Generate.Decades(1e-20, 1e20), Gen.OneOf(Depth, Generate.Decades(1, 1e25)), (saturation, depth) =>
        {
            var excited = Fluorescence.Excited<Scalar>(saturation, depth);
            Close(1, excited.Value + excited.Complement, 1e-14);
            Close(excited.Value * depth, saturation * Elementary.OneMinusExp(depth * excited.Complement), 1e-13);
        });

    [Law]
    public Property Added_molecules_are_excited_as_if_all_came_together() =>
        ForAll(
            Generate.Decades(1e-3, 1e3),
            Generate.Decades(1e-6, 50),
            Generate.Decades(1e-6, 50),
            (saturation, first, added) =>
            {
                var others = Fluorescence.Excited<Scalar>(saturation, first);
                var together =
                    others.Value * first
                    + Fluorescence
                        .Excited<Scalar>(Fluorescence.SaturationBehind<Scalar>(others, first, saturation), added)
                        .Value * added;
                Close(Fluorescence.Excited<Scalar>(saturation, first + added).Value * (first + added), together, 1e-12);
            }
        );

    [Law]
    public Property At_the_equilibrium_time_the_ground_state_changes_by_the_tolerance() =>
        ForAll(Generate.Decades(1e-12, 1e12), Generate.Decades(1, 1e18), (rate, molecules) =>
        {
            var time = Fluorescence.EquilibriumTime<Scalar>(rate, 2.9e-9, molecules, 1e-6);
            Close(Min(1e-6, molecules * rate), molecules * rate * Exp(-(1 / 2.9e-9 + rate) * time), 1e-12);
        });
}
