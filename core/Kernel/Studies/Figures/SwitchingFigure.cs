using MediaMod.Core.Numerics;
using MediaMod.Core.Photochemistry;
using MediaMod.Core.Scenarios;
using static MediaMod.Core.Numerics.NumberText;
using static MediaMod.Core.Studies.Claims;

namespace MediaMod.Core.Studies;

/// <summary>Fig. 5 (Section VI-B): the switching probability at TX over its power.</summary>
internal static class SwitchingFigure
{
    private static readonly double[] Powers = Search.Logarithmic(1e3, 1e10, 141);
    private static readonly double[] Durations = [5e-3, 5e-5];
    private static readonly double[] MoleculeCounts = [1e2, 1e14, 1e16, 1e17];

    public static PaperFigure Compute()
    {
        var curves =
            from duration in Durations.Index()
            from molecules in MoleculeCounts.Index()
            let label = $"{Exact(molecules.Item)} in TX, pulse {Exact(duration.Item * 1e3)} ms"
            select new Curve(
                label,
                CurveKind.Line,
                molecules.Index,
                duration.Index,
                [.. Powers.Select(power => (power, Switched(power, duration.Item, molecules.Item)))]
            );

        var figure = new Figure(
            "Fig. 5: switching at TX",
            PaperFigures.TxPower,
            new("p_switch_tx", "Switching probability", AxisScale.Linear),
            [.. curves]
        );
        return new(
            figure,
            "Our choice: 100, 1e14, 1e16 and 1e17 molecules of state B in TX. The first two curves coincide.",
            [.. CheckClaims()]
        );
    }

    private static Claim[] CheckClaims()
    {
        const double PapersTimeStep = 0.01;
        var s = Scenario.Paper;
        var photonsInStep =
            Light.PhotonFlux<Scalar>(s.TxPower, s.TxLength * s.DuctWidth, s.SwitchOn.Wavelength) * PapersTimeStep;
        return
        [
            Falling(
                "More power switches more molecules.",
                MoleculeCounts.Select(molecules => Powers.Select(power => -Switched(power, 5e-3, molecules)))
            ),
            Falling(
                "A shorter pulse switches fewer.",
                Powers.Select(power => Durations.Select(duration => Switched(power, duration, 1e2)))
            ),
            new(
                "Up to 1e14 molecules in TX, their number does not matter.",
                $"at most {Percent(InnerFilterLoss(1e14))} lower (must be below 1 %)",
                InnerFilterLoss(1e14) < 0.01
            ),
            new(
                "Beyond that they compete for photons.",
                $"up to {Percent(InnerFilterLoss(1e16))} lower at 1e16 (must be above 10 %)",
                InnerFilterLoss(1e16) > 0.1
            ),
            Near(
                "Footnote: 9e5 photons reach TX in a time step. (A misprint; nothing depends on it.)",
                photonsInStep,
                9e5,
                0.06
            ),
        ];
    }

    private static double Switched(double power, double duration, double molecules)
    {
        var s = Scenario.Paper;
        var concentration = molecules / (s.CrossSection * s.TxLength * Light.Avogadro);
        var depth = Light.OpticalDepth<Scalar>(s.SwitchOn.Absorption, s.DuctHeight, concentration);
        return Switching.ByLight<Scalar>(s.SwitchOn.SwitchingRate(power) * duration, depth).Value;
    }

    /// <summary>The largest fraction of the switching that is lost because the molecules absorb the light.</summary>
    private static double InnerFilterLoss(double molecules) =>
        Powers.Max(power =>
            Durations.Max(duration => 1 - Switched(power, duration, molecules) / Switched(power, duration, 1))
        );
}
