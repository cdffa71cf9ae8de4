using MediaMod.Core.Links;
using MediaMod.Core.Numerics;
using MediaMod.Core.Studies;
using MediaMod.Core.Transport;

namespace MediaMod.Properties.Transport;

/// <summary>The solver of the open duct, against Brownian paths and against exact limiting cases.</summary>
[Trait(EndToEnd.Name, EndToEnd.Value)]
public class DuctSolverLaws
{
    /// <summary>
    /// Each state-A fraction is within 0.5 % and within the solver's error bound, and each difference is within 1 %. All
    /// three allow for three standard errors of the reference.
    /// </summary>
    [Fact]
    public void Every_symbol_sequence_matches_the_table_of_Brownian_paths() =>
        Assert.All(ReferenceTable.Rows("physical-model"), row =>
        {
            var link = row.Scenario().Solved();
            var sequences = row.GetProperty("a_fraction")
                .EnumerateObject()
                .Select(entry =>
                    (
                        Found: FractionAfter(link, entry.Name),
                        Expected: entry.Value.Number("value"),
                        Error: entry.Value.Number("standard_error")
                    )
                )
                .ToArray();
            var background = sequences[0];
            Assert.All(sequences, sequence =>
            {
                Close(sequence.Expected, sequence.Found, 0.005, 3 * sequence.Error);
                Close(sequence.Expected, sequence.Found, 0, link.ShareError + 3 * sequence.Error);

                var errorOfDifference = double.Hypot(sequence.Error, background.Error);
                Close(
                    sequence.Expected - background.Expected,
                    sequence.Found - background.Found,
                    0.01,
                    3 * errorOfDifference
                );
            });
        });

    [Law(40)]
    public Property With_plug_flow_a_stable_molecule_and_a_flash_the_solver_matches_the_closed_form() =>
        ForAll(
            Generate.LabScenario,
            Generate.Decades(1e-11, 1e-8),
            Generate.Between(-0.9, 0.9),
            (lab, diffusion, offset) =>
            {
                // S must reach beyond what RX sees on both sides, and the closed form has nothing behind TX.
                var s = lab with
                {
                    HalfLife = double.PositiveInfinity,
                    Diffusion = diffusion,
                    TxDuration = 1e-7,
                    TxPower = 5e4 * lab.TxPower,
                    SystemLength = 100,
                };
                s = s.SampledAt(s.ArrivalTime + offset * Min(s.TxLength, s.RxLength) / 2 / s.FlowVelocity);
                var paper = s.ClosedForm();
                var physical = (s with { Model = Model.Physical }).Solved();

                // The closed form leaves out diffusion inside EX. To first order, diffusion multiplies the fraction that
                // escapes erasure by exp(dose² / Péclet), with a relative error of dose / Péclet.
                var dose = s.Transmitter.Kinetics.ExRate * s.ExLength / s.FlowVelocity;
                var peclet = paper.Conditions[0].Value;
                Close(
                    s.InitialA * paper.Erased.Complement * Exp(Min(9, dose * dose / peclet)),
                    physical.Shares[0],
                    0.005 + dose / peclet,
                    1e-9
                );
                Close(
                    (paper.Symbol1.InRxAsA.Value - paper.Symbol0.InRxAsA.Value) * s.SystemLength / s.RxLength,
                    physical.Shares[1] - physical.Shares[0],
                    0.005
                );
            }
        );

    [Theory]
    [InlineData(20e-6, 1e-10)]
    [InlineData(50e-6, 1e-9)]
    [InlineData(4e-6, 1e-9)]
    public void A_thin_tube_tends_to_Taylor_Aris_dispersion(double diameter, double diffusion)
    {
        var s = Tube with
        {
            DuctDiameter = diameter,
            Diffusion = diffusion,
            HalfLife = double.PositiveInfinity,
            TxLength = 0.005,
            RxLength = 0.005,
            TxDuration = 1e-7,
            TxPower = 1e14,
        };
        var plug = s with { Diffusion = diffusion + Pow(diameter / 2 * s.FlowVelocity, 2) / (48 * diffusion) };
        var solution = s.Solved().Signal.Solution;
        var width = Sqrt(2 * plug.Diffusion * s.ArrivalTime) / s.FlowVelocity + 0.25;
        Assert.All(Search.Linear(s.ArrivalTime - 2 * width, s.ArrivalTime + 2 * width, 21), time =>
            Close(
                ImpulseResponse.FromTx(plug.SampledAt(time).Numbers).Value,
                solution.SwitchedAt(time),
                0,
                0.015 * solution.Peak
            )
        );
    }

    [Fact]
    public void A_duct_beyond_the_solvers_limits_gives_a_problem_instead_of_a_number()
    {
        Assert.IsType<NoSolution>(Assert.Single((Tube with { Diffusion = 1e-4 }).Valid().Evaluate().Problems()));
        Assert.IsType<NoSolution>(
            Assert.Single(
                (Tube with { TxLength = 1e-7, RxLength = 1e-7, Diffusion = 1e-20 }).Valid().Evaluate().Problems()
            )
        );
    }

    [Fact]
    public void No_signal_arrives_if_the_half_life_is_near_the_rounding_error_of_the_transit_time() =>
        Assert.All(
            (Plug with { FlowVelocity = 1e-3, RxGap = 8500, HalfLife = 1e-8, ModulationInterval = 2000 })
                .Streamed()
                .Send([1, 0, 1], default, 1)
                .Right()
                .Samples,
            sample => Close(1, sample.Share, 1e-9)
        );

    [Fact]
    public void Laminar_flow_raises_the_papers_BER_to_a_third()
    {
        var square = Plug with { FlowProfile = FlowProfile.Laminar };
        Close(0.33, square.Solved().Ber, 0, 0.005);
        Close(0.23, (square with { RxSamplingTime = SamplingTime.Best }).Solved().Ber, 0, 0.005);
    }

    [Fact]
    public void On_a_sharp_edge_a_response_meets_its_tolerance_or_reports_that_it_does_not()
    {
        var sharp = Plug with
        {
            HalfLife = double.PositiveInfinity,
            TxDuration = 1e-5,
            TxPower = 5e8,
            RxLength = 1e-4,
            Diffusion = 1e-12,
        };
        var response = Response.Of(sharp.Valid()).Right();

        Assert.All([35.001, 35.005, 35.009, 35.02, 37], time =>
        {
            double exact =
                -double.ExpM1(-sharp.Transmitter.PulseRate * sharp.TxDuration)
                * ImpulseResponse.FromTx(sharp.SampledAt(time - 5e-6).Numbers).Value
                * sharp.TxLength
                / sharp.RxLength;
            var point = response.At(time).Right();

            Close(exact, point.Shares[1], 1e-6, point.ShareError);
            Assert.True(!point.IsAccurate || Abs(point.Shares[1] - exact) < 0.005 * exact + 1e-4);
        });
        Assert.True(response.At(37).Right().IsAccurate);
    }

    [Fact]
    public void A_long_ducts_tail_is_solved_on_demand_and_does_not_change_its_front()
    {
        // Fast diffusion keeps the tail short, and so cheap to solve.
        const double TimeInTail = 60;
        var duct = Plug with
        {
            FlowProfile = FlowProfile.Laminar,
            TxLength = 0.015,
            RxLength = 0.015,
            Diffusion = 1e-9,
        };

        var front = duct.Solved();
        var whole = duct.SampledAt(TimeInTail).Solved();
        var onDemand = Response.Of(duct.Valid()).Right().At(TimeInTail).Right();
        var tail = whole.Shares[1] - whole.Shares[0];

        Assert.InRange(front.Signal.Solution.Horizon, front.SamplingTime, TimeInTail);
        Assert.InRange(tail, 0.01 * whole.Signal.Solution.Peak, whole.Signal.Solution.Peak);
        Close(whole.Signal.Solution.SwitchedAt(front.SamplingTime), front.Shares[1] - front.Shares[0], 0.01);
        Close(tail, onDemand.Shares[1] - onDemand.Shares[0], 0.01);
    }

    /// <summary>The state-A fraction in the sample of the last of some symbols, which are given as digits.</summary>
    private static double FractionAfter(PhysicalReport link, string digits)
    {
        int[] symbols = [.. digits.Select(digit => digit - '0')];
        return symbols is [var isolated]
            ? link.Shares[isolated]
            : StreamLink.Over(link).Right().Send([.. symbols], default, 1).Right().Samples[^1].Share;
    }
}
