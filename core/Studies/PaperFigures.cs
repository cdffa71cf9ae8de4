using MediaMod.Core.Links;
using MediaMod.Core.Numerics;
using MediaMod.Core.Photochemistry;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Simulation;
using static MediaMod.Core.Numerics.NumberText;

namespace MediaMod.Core.Studies;

/// <summary>The paper's Figs. 5 to 9 as data, each with the claims that Section VI makes about it. Each takes a few seconds at most.</summary>
public static class PaperFigures
{
    private static readonly FigureAxis TxPower = new("tx.power", "TX power density (W/m²)", AxisScale.Logarithmic);

    /// <summary>Fig. 5: the switching probability at TX.</summary>
    public static PaperFigure Switching()
    {
        var s = Scenario.Paper;
        double Switched(double power, double duration, double molecules) =>
            Photochemistry
                .Switching.ByLight(
                    s.SwitchOn.SwitchingRate(power) * duration,
                    Light.OpticalDepth(
                        s.SwitchOn.Absorption,
                        s.DuctHeight,
                        molecules / (s.CrossSection * s.TxLength * Light.Avogadro)
                    )
                )
                .Value;
        double[] powers = Search.Logarithmic(1e3, 1e10, 141),
            durations = [5e-3, 5e-5],
            numbers = [1e2, 1e14, 1e16, 1e17];
        double Loss(double molecules) =>
            powers.Max(power =>
                durations.Max(duration => 1 - Switched(power, duration, molecules) / Switched(power, duration, 1))
            );
        var photons = Light.PhotonFlux(s.TxPower, s.TxLength * s.DuctWidth, s.SwitchOn.Wavelength) * 0.01;
        return new(
            new(
                "Fig. 5: switching at TX",
                TxPower,
                new("p_switch_tx", "Switching probability", AxisScale.Linear),
                [
                    .. durations.SelectMany(
                        (duration, pattern) =>
                            numbers.Select(
                                (molecules, colour) =>
                                    new Curve(
                                        $"{Exact(molecules)} in TX, pulse {Exact(duration * 1e3)} ms",
                                        CurveKind.Line,
                                        colour,
                                        pattern,
                                        [.. powers.Select(power => (power, Switched(power, duration, molecules)))]
                                    )
                            )
                    ),
                ]
            ),
            "Our choice: 100, 1e14, 1e16 and 1e17 molecules of state B in TX. The first two curves coincide.",
            [
                BerCurves.MonotoneClaim(
                    "More power switches more molecules.",
                    numbers.Select(n => powers.Select(power => -Switched(power, 5e-3, n)))
                ),
                BerCurves.MonotoneClaim(
                    "A shorter pulse switches fewer.",
                    powers.Select(power => durations.Select(duration => Switched(power, duration, 1e2)))
                ),
                new(
                    "Up to 1e14 molecules in TX, their number does not matter.",
                    $"at most {Percent(Loss(1e14))} lower (must be below 1 %)",
                    Loss(1e14) < 0.01
                ),
                new(
                    "Beyond that they compete for photons.",
                    $"up to {Percent(Loss(1e16))} lower at 1e16 (must be above 10 %)",
                    Loss(1e16) > 0.1
                ),
                Near(
                    "Footnote: 9e5 photons reach TX in a time step. (A misprint; nothing depends on it.)",
                    photons,
                    9e5,
                    0.06
                ),
            ]
        );
    }

    /// <summary>Fig. 6: the distribution of the photon count, from particles and from the model.</summary>
    public static PaperFigure Counts()
    {
        var model = new PaperReport(Scenario.Paper with { ExPower = 1e4, RxPower = 2e12 });
        var evidence = Experiment.Measure(model, new PaperParticles(model, model.SamplingTime), 1, 10_000);
        var least = evidence.Symbols.Min(symbol => symbol.PValue);
        return new(
            Histograms.Of(evidence, model) with
            {
                Title = "Fig. 6: photon counts at RX",
            },
            "EX at 1e4 W/m², RX at 2e12 W/m²; 1e4 particle realizations of each symbol, moved in one exact step. Our choice: system.initial_a = 0.5.",
            [
                new(
                    "The particles match the binomial model.",
                    $"lower p-value of the two symbols {Rounded(least, 2)} (must exceed 0.001)",
                    least > 0.001
                ),
                new(
                    "The marked threshold is the optimal one.",
                    $"threshold {Whole(model.Threshold ?? 0)}; the particles' best is {Whole(evidence.BestThreshold ?? 0)} (must be within 1)",
                    Abs(model.Threshold - evidence.BestThreshold ?? long.MaxValue) <= 1
                ),
            ]
        );
    }

    /// <summary>Fig. 7: the bit error rate over TX power.</summary>
    public static PaperFigure OverTxPower()
    {
        var curves = new BerCurves(TxPower, 1e4, 1e8, 5, (s, power) => s with { TxPower = power });
        double[] numbers = [10, 100, 1000],
            rxPowers = [2e9, 2e10, 2e11, 2e12];
        static Scenario At(double molecules, double rxPower) =>
            Scenario.Paper with
            {
                InitialA = 0,
                Molecules = molecules,
                RxPower = rxPower,
            };
        foreach (var (n, rx) in numbers.Index().SelectMany(_ => rxPowers.Index(), (n, rx) => (n, rx)))
        {
            curves.Add($"N = {Exact(n.Item)}, RX {Exact(rx.Item)} W/m²", rx.Index, n.Index, At(n.Item, rx.Item));
        }

        var floor = numbers.Max(n =>
            rxPowers.Max(rx => 1 - curves.Log10Ber(At(n, rx), 4e6) / curves.Log10Ber(At(n, rx), 1e8))
        );
        var saturation = numbers.Max(n => 1 - curves.Log10Ber(At(n, 2e11), 1e8) / curves.Log10Ber(At(n, 2e12), 1e8));
        var longest = curves.Reports.Max(report => report.Sampled.EquilibriumTime);
        return curves.ToFigure(
            "Fig. 7: BER over TX power",
            "system.initial_a = 0. Our choice: RX powers from 2e9 to 2e12 W/m².",
            [
                BerCurves.MonotoneClaim("The BER falls with TX power.", curves.Log10Bers),
                new(
                    "Past 4e6 W/m² it reaches an error floor.",
                    $"log BER is within {Percent(floor)} of the floor there (must be below 1 %)",
                    floor < 0.01
                ),
                BerCurves.MonotoneClaim(
                    "The BER falls with the number of molecules.",
                    rxPowers.Select(rx => numbers.Select(n => curves.Log10Ber(At(n, rx), 1e6)))
                ),
                BerCurves.MonotoneClaim(
                    "The BER falls with RX power.",
                    numbers.Select(n => rxPowers.Select(rx => curves.Log10Ber(At(n, rx), 1e6)))
                ),
                new(
                    "RX at 2e11 and at 2e12 W/m² give almost the same BER.",
                    $"log BER differs by {Percent(saturation)} (must be below 3 %)",
                    saturation < 0.03
                ),
                Near(
                    "Table I: excitation settles in about 4e-8 s at the defaults.",
                    Scenario.Paper.EquilibriumTime,
                    4e-8,
                    0.125
                ),
                new(
                    "Table I: it never takes more than about 8e-8 s.",
                    $"at most {Rounded(longest, 3)} s in this figure",
                    longest < 8.5e-8
                ),
                Near(
                    "Table I: the radiative lifetime is 6.18e-9 s.",
                    Scenario.Paper.Lifetime / Scenario.Paper.Fluorescence.QuantumYield,
                    6.18e-9,
                    0.005
                ),
            ]
        );
    }

    /// <summary>Fig. 8: the bit error rate over EX power.</summary>
    public static PaperFigure OverExPower()
    {
        var curves = new BerCurves(
            new("ex.power", "EX power density (W/m²)", AxisScale.Logarithmic),
            5e2,
            5e5,
            4,
            (s, power) => s with { ExPower = power }
        );
        double[] shares = [1, 0.5, 0.25, 0.05, 0],
            txPowers = [1e6, 1e7];
        static Scenario At(double initialA, double txPower) =>
            Scenario.Paper with
            {
                InitialA = initialA,
                TxPower = txPower,
                RxPower = 2e12,
            };
        foreach (var (tx, share) in txPowers.Index().SelectMany(_ => shares.Index(), (tx, share) => (tx, share)))
        {
            curves.Add(
                $"initial A {Exact(share.Item)}, TX {Exact(tx.Item)} W/m²",
                share.Index,
                tx.Index,
                At(share.Item, tx.Item)
            );
        }

        double EraserGain(double share) =>
            Pow(10, curves.Log10Ber(At(share, 1e6), 5e2) - curves.Log10Ber(At(share, 1e6), 5e5));
        double TxGain(double share) =>
            Pow(10, curves.Log10Ber(At(share, 1e6), 5e2) - curves.Log10Ber(At(share, 1e7), 5e2));
        return curves.ToFigure(
            "Fig. 8: BER over EX power",
            "RX at 2e12 W/m².",
            [
                BerCurves.MonotoneClaim("The BER falls with EX power.", curves.Log10Bers),
                Near("The eraser gains a factor of 2e1 where 5 % arrive in state A.", EraserGain(0.05), 2e1, 0.25),
                Near("It gains 2e6 where all do.", EraserGain(1), 2e6, 0.25),
                Near(
                    "Behind a strong eraser the BER does not depend on the initial state (ratio 1).",
                    Pow(10, curves.Log10Ber(At(1, 1e6), 5e5) - curves.Log10Ber(At(0, 1e6), 5e5)),
                    1,
                    0.01
                ),
                Near("More TX power does nothing for a weak eraser and all in state A (gain 1).", TxGain(1), 1, 0.05),
                new(
                    "It gains much where none arrive in state A.",
                    $"a factor of {Rounded(TxGain(0), 3)} (must exceed 10)",
                    TxGain(0) > 10
                ),
            ]
        );
    }

    /// <summary>Fig. 9: the bit error rate over the flow velocity.</summary>
    public static PaperFigure OverVelocity()
    {
        var range = new Adjustment("flow.velocity", 2e-3, 0.9);
        var curves = new BerCurves(
            new(range.Key, "Flow velocity (m/s)", AxisScale.Logarithmic),
            range.From,
            range.To,
            7,
            (s, v) => s with { FlowVelocity = v }
        );
        var start = Scenario.Paper with
        {
            TxDuration = 5e-5,
            RxPower = 2e12,
            TxPower = 1e9,
            TxLength = 5e-3,
            RxGap = 0.395,
            RxLength = 5e-3,
        };
        List<(double Velocity, double Ber)> best = [];
        foreach (
            var (life, ex) in new[] { 600, double.PositiveInfinity }
                .Index()
                .SelectMany(_ => ((double[])[1e5, 1e6]).Index(), (life, ex) => (life, ex))
        )
        {
            var scenario = start with { HalfLife = life.Item, ExPower = ex.Item };
            curves.Add(
                $"EX {Exact(ex.Item)} W/m²{(life.Index == 0 ? "" : ", stable B")}",
                ex.Index,
                life.Index,
                scenario
            );
            best.Add(Design.Minimise(scenario, range).Match(found => (found.Value, found.Report.Ber), _ => (0, 1)));
        }

        var minima = curves.Log10Bers.Max(bers =>
            Enumerable.Range(1, bers.Length - 2).Count(i => bers[i] < bers[i - 1] && bers[i] <= bers[i + 1])
        );
        var limit = Search
            .Boundary(v => Conditions.AllHold(start with { FlowVelocity = v }), 1e-5, range.From, 1e-9)
            .Holds;
        string Both(int first, Func<(double Velocity, double Ber), double> part) =>
            $"{Rounded(part(best[first]), 3)} and {Rounded(part(best[first + 1]), 3)}";
        return curves.ToFigure(
            "Fig. 9: BER over flow velocity",
            "TX and RX 5 mm long, a pulse of 0.05 ms at 1e9 W/m², RX at 2e12 W/m². Our choice: EX powers 1e5 and 1e6 W/m².",
            [
                new(
                    "Each curve has one best velocity.",
                    $"at most {Whole(minima)} minimum on a curve (must be 1)",
                    minima == 1
                ),
                new(
                    "A stronger eraser raises the best velocity.",
                    $"{Both(0, found => found.Velocity)} m/s",
                    best[1].Velocity > best[0].Velocity
                ),
                new(
                    "A stable molecule has a lower best velocity.",
                    $"{Both(2, found => found.Velocity)} m/s",
                    best[2].Velocity < best[0].Velocity && best[3].Velocity < best[1].Velocity
                ),
                new(
                    "It also has a lower best BER.",
                    $"{Both(2, found => found.Ber)}, against {Both(0, found => found.Ber)}",
                    best[2].Ber < best[0].Ber && best[3].Ber < best[1].Ber
                ),
                new(
                    "Footnote: Assumption 3 fails at 1e-3 m/s and below.",
                    $"it fails below {Rounded(limit, 3)} m/s, which includes those",
                    limit >= 1e-3
                ),
            ]
        );
    }

    private static string Percent(double share) => Rounded(100 * share, 2) + " %";

    private static Claim Near(string statement, double value, double stated, double tolerance) =>
        new(
            statement,
            $"{Rounded(value, 3)} (must be within {Rounded(100 * tolerance, 3)} %)",
            Abs(value / stated - 1) <= tolerance
        );
}
