using System.Text.Json;
using MathNet.Numerics.Statistics;
using MediaMod.Core.Links;
using MediaMod.Core.Simulation;
using MediaMod.Core.Studies;
using MediaMod.Core.Transport;

namespace MediaMod.Properties.Support;

/// <summary>Reads what pulses do to the state-A fraction, and compares it with tables and with particles.</summary>
internal static class Pulses
{
    /// <summary>Caches the reduced model of a stream, which is the same for all its sampling times.</summary>
    private static readonly Channels SharedChannels = new();

    /// <summary>Asserts that the solver gives the state-A fractions of a table's row, to a relative tolerance.</summary>
    public static void AssertMatch(JsonElement row, double tolerance)
    {
        int[] symbols = [.. row.GetProperty("symbols").ToString().Select(digit => digit - '0')];
        var times = row.GetProperty("times").EnumerateArray();
        var fractions = row.GetProperty("a_fraction").EnumerateArray();
        foreach (var (time, expected) in Enumerable.Zip(times, fractions))
        {
            var found = FractionAt(row.Scenario(), symbols, row.Number("interval"), time.Number());
            Close(expected.Number(), found, tolerance, what: $"at {time} s");
        }
    }

    /// <summary>The state-A fraction at a time after the first pulse's start. A stream is sampled at that phase.</summary>
    public static double FractionAt(Scenario scenario, int[] symbols, double interval, double time)
    {
        if (symbols.Length == 1)
        {
            return Response.Of(scenario.Valid()).Right().At(time).Right().Shares[1];
        }

        var index = (int)(time / interval);
        var sampled = (scenario with { ModulationInterval = interval }).SampledAt(time - index * interval);
        var link = PhysicalModel.Evaluate(sampled.Resolved(), SharedChannels).Right();
        var stream = StreamLink.Over(link).Right();
        return stream.Send([.. symbols, .. new int[index]], default, 1).Right().Samples[index].Share;
    }

    /// <summary>The tolerance is five standard errors plus the solver's own error bound.</summary>
    public static void AssertParticlesAgree(Scenario given, double moleculesInAll)
    {
        // The molecules of one realization all meet the same neighbouring symbols, so a stream needs many small ones.
        var realizations = given.ModulationInterval is null ? 20 : 2000;
        var scenario = given with { Molecules = moleculesInAll / realizations, Concentration = null };

        // These ducts allow longer steps than the paper's 0.01 s, unless dispersion limits them.
        var timeStep = PhysicalParticles.SuitableTimeStep(scenario, longest: 0.05);
        var experiment = scenario.Planned(SimulationMethod.Stepped, timeStep: timeStep);
        var link = (PhysicalReport)experiment.Link;

        var fractions = experiment.Measured(realizations).Shares.Where(fraction => fraction.Model is not null);
        Assert.All(fractions, (fraction, symbol) =>
            Agrees(fraction, link.ShareError, IsiVariance(link, symbol) / realizations)
        );
    }

    /// <summary>The variance of a symbol's state-A fraction over the sequences of its neighbours.</summary>
    private static double IsiVariance(PhysicalReport link, int symbol) =>
        link.Interference.Match(
            stream => stream.SwitchedBySymbol[symbol].Select(link.Photometry.FractionInA).PopulationVariance(),
            () => 0
        );
}
