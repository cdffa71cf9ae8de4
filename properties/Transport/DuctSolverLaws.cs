using MediaMod.Core.Links;
using MediaMod.Core.Numerics;
using MediaMod.Core.Studies;
using MediaMod.Core.Transport;

namespace MediaMod.Properties.Transport;

[Trait(EndToEnd.Name, EndToEnd.Value)]
public class DuctSolverLaws
{
    /// <summary>Each share within 0.5 % and each difference within 1 %, beyond three standard errors of the reference.</summary>
    [Fact]
    public void Every_history_matches_the_table_of_Brownian_paths() =>
        Assert.All(ReferenceTable.Rows("physical-model"), row =>
        {
            var link = row.Scenario().Solved();
            double Share(string history) =>
                history.Length == 1
                    ? link.Shares[history[0] - '0']
                    : StreamLink
                        .Over(link)
                        .Right()
                        .Send([.. history.Select(digit => digit - '0')], default, 1)
                        .Right()
                        .Samples[^1]
                        .Share;
            var histories = row.GetProperty("a_fraction")
                .EnumerateObject()
                .Select(entry =>
                    (
                        Found: Share(entry.Name),
                        Value: entry.Value.Number("value"),
                        Error: entry.Value.Number("standard_error")
                    )
                )
                .ToArray();
            Assert.All(histories, history =>
            {
                Close(history.Value, history.Found, 0.005, 3 * history.Error);
                Close(
                    history.Value - histories[0].Value,
                    history.Found - histories[0].Found,
                    0.01,
                    3 * double.Hypot(history.Error, histories[0].Error)
                );
                Close(history.Value, history.Found, 0, link.ShareError + 3 * history.Error);
            });
        });

    [Law(40)]
    public Property With_plug_flow_a_stable_molecule_and_a_flash_it_is_the_closed_form() =>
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
                var (paper, physical) = (s.ClosedForm(), (s with { Model = Model.Physical }).Solved());

                // The closed form leaves out diffusion inside EX. To first order it raises a leak by dose² / Péclet, give or take dose / Péclet.
                var (dose, peclet) = (s.ExRate * s.ExLength / s.FlowVelocity, paper.Conditions[0].Value);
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
        var spread = Sqrt(2 * plug.Diffusion * s.ArrivalTime) / s.FlowVelocity + 0.25;
        Assert.All(Search.Linear(s.ArrivalTime - 2 * spread, s.ArrivalTime + 2 * spread, 21), time =>
            Close(ImpulseResponse.FromTx(plug.SampledAt(time)).Value, solution.Written(time), 0, 0.015 * solution.Peak)
        );
    }

    [Fact]
    public void A_duct_beyond_the_solver_is_a_problem_and_no_number()
    {
        Assert.IsType<NoSolution>(Assert.Single((Tube with { Diffusion = 1e-4 }).Valid().Evaluate().Problems()));
        Assert.IsType<NoSolution>(
            Assert.Single(
                (Tube with { TxLength = 1e-7, RxLength = 1e-7, Diffusion = 1e-20 }).Valid().Evaluate().Problems()
            )
        );
    }

    [Fact]
    public void Nothing_arrives_of_a_state_that_decays_in_a_tick_of_the_journeys_clock() =>
        Assert.All(
            (Plug with { FlowVelocity = 1e-3, RxGap = 8500, HalfLife = 1e-8, ModulationInterval = 2000 })
                .Streamed()
                .Send([1, 0, 1], default, 1)
                .Right()
                .Samples,
            sample => Close(1, sample.Share, 1e-9)
        );

    [Fact]
    public void Laminar_flow_turns_the_papers_BER_into_a_third()
    {
        var square = Plug with { FlowProfile = FlowProfile.Laminar };
        Close(0.33, square.Solved().Ber, 0, 0.005);
        Close(0.23, (square with { RxSamplingTime = SamplingTime.Best }).Solved().Ber, 0, 0.005);
    }

    [Fact]
    public void On_a_sharp_edge_a_response_keeps_its_promise_or_says_that_it_does_not()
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
            var exact =
                -double.ExpM1(-sharp.TxRate * sharp.TxDuration)
                * ImpulseResponse.FromTx(sharp.SampledAt(time - 5e-6)).Value
                * sharp.TxLength
                / sharp.RxLength;
            var point = response.At(time).Right();

            Close(exact, point.Shares[1], 1e-6, point.ShareError);
            Assert.True(!point.IsAccurate || Abs(point.Shares[1] - exact) < 0.005 * exact + 1e-4);
        });
        Assert.True(response.At(37).Right().IsAccurate);
    }

    [Fact]
    public void A_long_ducts_tail_is_solved_when_it_is_asked_for_and_its_front_is_the_same_without_it()
    {
        var duct = Scenario.Paper with
        {
            Model = Model.Physical,
            FlowProfile = FlowProfile.Laminar,
            TxLength = 0.015,
            RxLength = 0.015,
        };
        static PhysicalReport Solved(Scenario scenario) =>
            (PhysicalReport)scenario.Validate().Bind(Link.Evaluate).Right();

        var front = Solved(duct);
        var whole = Solved(duct.SampledAt(100));
        var late = duct.Validate().Bind(Core.Studies.Response.Of).Bind(response => response.At(100)).Right();

        Assert.InRange(front.Signal.Solution.Horizon, front.SamplingTime, 100);
        Close(whole.Signal.Solution.Written(front.SamplingTime), front.Shares[1] - front.Shares[0], 0.01);
        Close(whole.Shares[1] - whole.Shares[0], late.Shares[1] - late.Shares[0], 0.01);
    }
}
