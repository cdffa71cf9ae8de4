using MediaMod.Core.Links;
using MediaMod.Core.Numerics;
using MediaMod.Core.Studies;

namespace MediaMod.Properties.Transport;

/// <summary>The transport of injected molecules, in every kind of duct.</summary>
[Trait(EndToEnd.Name, EndToEnd.Value)]
public class InjectionLaws
{
    private const double SolverTolerance = 0.005;

    private static readonly Scenario Open = Plug with
    {
        DuctShape = DuctShape.Tube,
        DuctDiameter = 1.6e-3,
        FlowVelocity = 0.1,
        ExLength = 0.1,
        TxLength = 0.1,
        TxDuration = 0.5,
        TxInjection = 1e-7,
        RxGap = 0.1,
        RxLength = 0.05,
        RxSamplingTime = SamplingTime.Best,
    };

    private static readonly Scenario Loop = Open with { FlowDispersion = 2e-4, LoopLength = 0.6, LoopReservoir = 1e-6 };

    private static readonly Dictionary<string, Scenario> Kinds = new()
    {
        ["plug"] = Open,
        ["tube"] = Open with { FlowProfile = FlowProfile.Laminar },
        ["rectangle"] = Open with
        {
            FlowProfile = FlowProfile.Laminar,
            DuctShape = DuctShape.Rectangle,
            TxInjection = 5e-8,
        },
        ["dispersion"] = Open with { FlowDispersion = 2e-4 },
        ["turbulent"] = Open with { FlowProfile = FlowProfile.Turbulent, FlowViscosity = 1e-8 },
        ["loop"] = Loop,
    };

    [Theory]
    [InlineData("one injection into an open tube")]
    [CiData("a loop fills up, and the molecules decay")]
    [CiData("a loop without decay or reservoir, which starts just ahead of TX")]
    public void Every_fraction_matches_the_table_of_finite_volumes(string name) =>
        Pulses.AssertMatch(ReferenceTable.Row("injection", name), SolverTolerance);

    [Law(4)]
    public Property Injection_mirrors_switching_off_without_an_eraser()
    {
        var ducts =
            from kind in Gen.Elements("plug", "tube", "dispersion", "turbulent", "loop")
            from injection in Generate.Decades(1e-10, 2e-7)
            from halfLife in Gen.Elements(2, 50, double.PositiveInfinity)
            from holdup in Gen.Elements(0, 0.6)
            select Kinds[kind] with
            {
                TxInjection = injection,
                DegradationHalfLife = halfLife,
                RxHoldup = holdup,
            };

        return ForAll(ducts, Generate.Between(1, 3), (duct, time) =>
        {
            var injected = duct.SampledAt(time).Solved();
            var darkened = Mirrored(duct).SampledAt(time).Solved();

            Assert.Equal(0, injected.Shares[0]);
            Close(1 - darkened.Shares[1], injected.Shares[1], 0, injected.ShareError + darkened.ShareError + 1e-12);
        });
    }

    /// <summary>
    /// In plug flow, a parcel that spends the time t in TX during the pulse keeps e^(−r t) of its old liquid. So the stock
    /// that is displaced follows in closed form, and the rest must pass RX.
    /// </summary>
    [Law(3)]
    public Property Without_decay_the_molecules_that_pass_RX_are_those_injected_less_those_displaced() =>
        ForAll(
            Generate.Decades(1e-9, 2e-7),
            Generate.Decades(0.01, 5),
            Gen.Elements(0, 0.5),
            (injection, duration, holdup) =>
            {
                var s = Open with
                {
                    TxInjection = injection,
                    TxDuration = duration,
                    RxHoldup = holdup,
                    RxHoldupTime = 0.2,
                };
                var response = Response.Of(s.Valid()).Right();
                var times = Search.Linear(0, duration + 6, 501);
                var passed = s.VolumeFlow * times[1] * times.Sum(time => response.At(time).Right().Shares[1]);

                Close(injection * duration - Displaced(s), passed, SolverTolerance);
            }
        );

    /// <summary>Each flash replaces a fixed part of the liquid in TX, which is mixed well again before the next.</summary>
    [Fact]
    public void Without_decay_a_loop_holds_the_molecules_injected_less_those_displaced()
    {
        const double Interval = 60;
        var s = (Loop with { TxInjection = 2e-4, TxDuration = 1e-3, ModulationInterval = Interval }).SampledAt(
            Interval
        );
        var txVolume = s.CrossSection * s.TxLength;
        var loopVolume = s.CrossSection * 0.6 + s.LoopReservoir;
        var replaced = txVolume * (1 - Exp(-2e-4 * 1e-3 / txVolume));

        var stock = 0.0;
        foreach (var sample in s.Streamed().Send([1, 0, .. Enumerable.Repeat(1, 40)], default, 1).Right().Samples)
        {
            stock += sample.Symbol * replaced * (1 - stock / loopVolume);
            Close(stock / loopVolume, sample.Share, 1e-3);
        }
    }

    [Theory]
    [InlineData(2)]
    [CiData(4)]
    public void Without_decay_an_endless_stream_has_no_contrast_and_a_finite_one_fills_the_loop(int levels)
    {
        var stream = (Loop with { TxInjection = 2e-9, ModulationInterval = 2, ModulationLevels = levels }).Streamed();
        var halfLife = stream.Link.LoopIsi.Some().Right().FillingHalfLife;
        int[] symbols = [.. Enumerable.Range(0, (int)(halfLife / 2)).Select(index => index % levels)];

        Assert.Equal((true, null, 0.5), (stream.Link.IsSaturated, stream.Link.Threshold, stream.Link.Ber));
        Assert.Equal(ErrorCause.Interference, stream.Link.LimitedBy);
        Close(0.5, stream.Send(symbols, default, 1).Right().Samples[^1].Share, 0.01);
    }

    /// <summary>The loop is nearly uniform, so its level is the balance of filling and decay. It settles in 3e4 symbols.</summary>
    [Fact]
    public void A_loop_that_settles_slowly_is_evaluated_at_its_final_level()
    {
        var s = Loop with { TxInjection = 1e-10, DegradationHalfLife = 6e4, ModulationInterval = 2 };
        var filling = 1e-10 * s.TxDuration / 2 / 2 / (s.CrossSection * 0.6 + s.LoopReservoir);

        Close(filling / (filling + Log(2) / 6e4), s.Solved().LoopIsi.Some().Right().Offset, SolverTolerance);
    }

    [Fact]
    public void A_loop_without_decay_reservoir_or_dispersion_returns_its_pulse_whole()
    {
        var response = Response.Of((Open with { LoopLength = 0.6 }).Valid()).Right();

        Close(response.At(2).Right().Shares[1], response.At(2 + 6).Right().Shares[1], SolverTolerance);
    }

    [Theory]
    [CiData(5.0)]
    [InlineData(5000.0)]
    public void The_limits_of_a_long_bare_loop_name_keys_that_an_injector_has(double length)
    {
        var bare = Plug with { TxInjection = 5e-9, TxDuration = 2, LoopLength = length, ModulationInterval = 7 };
        var message = Assert.Single(bare.Valid().Evaluate().Problems()).Message;

        Assert.Matches(
            "; raise (flow.dispersion, loop.reservoir or )?modulation.interval(, or lower loop.length)?$",
            message
        );
    }

    [Theory]
    [InlineData("plug")]
    [InlineData("dispersion")]
    public void Upstream_of_TX_an_open_duct_is_endless(string kind) =>
        Assert.Equal<double>(Kinds[kind].Solved().Shares, (Kinds[kind] with { ExLength = 1e-9 }).Solved().Shares);

    [Theory]
    [InlineData("tube", null, 2)]
    [InlineData("loop", null, 2)]
    [CiData("plug", 0.6, 2)]
    [CiData("tube", 1.0, 4)]
    [CiData("rectangle", null, 2)]
    [CiData("dispersion", 1.0, 2)]
    [CiData("turbulent", null, 2)]
    [CiData("loop", 2.0, 4)]
    public void Particles_agree_with_the_solver(string kind, double? interval, int levels) =>
        Pulses.AssertParticlesAgree(
            Kinds[kind] with
            {
                DegradationHalfLife = 10,
                RxHoldup = 0.3,
                ModulationInterval = interval,
                ModulationLevels = levels,
            },
            moleculesInAll: LawAttribute.Scaled(200_000)
        );

    private static Scenario Mirrored(Scenario injecting)
    {
        var light = injecting with
        {
            TxInjection = null,
            TxSwitches = SwitchDirection.Off,
            TxPower = 1,
            ExPower = 0,
            InitialA = 1,
            HalfLife = injecting.DegradationHalfLife,
        };
        return light with { TxPower = injecting.Transmitter.PulseRate / light.Transmitter.PulseRate };
    }

    /// <summary>The volume of stock that a pulse pushes out again, in plug flow.</summary>
    private static double Displaced(Scenario s)
    {
        // The exposure rises to its longest over one ramp of parcels, stays there, and falls over a second ramp.
        var rate = s.Transmitter.PulseRate;
        var transit = s.TxLength / s.FlowVelocity;
        var longest = Min(s.TxDuration, transit);
        double DisplacedIn(double exposure) => rate * exposure - (1 - Exp(-rate * exposure));

        var onRamp = rate * longest * longest / 2 - DisplacedIn(longest) / rate;
        var onPlateau = Abs(s.TxDuration - transit) * DisplacedIn(longest);
        return s.VolumeFlow * (2 * onRamp + onPlateau);
    }
}
