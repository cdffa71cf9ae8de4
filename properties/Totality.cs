using System.Reflection;
using System.Runtime.CompilerServices;
using LanguageExt;
using MediaMod.Core.Links;
using MediaMod.Core.Reception;
using MediaMod.Core.Simulation;
using MediaMod.Core.Statistics;
using MediaMod.Core.Studies;
using static MediaMod.Properties.Support.Generate;
using static MediaMod.Properties.Support.Soundness;

namespace MediaMod.Properties;

/// <summary>
/// Every public entry of the core, with extreme values: no exception, NaN, bottom Either or endless loop. Each law also
/// asks for a share of values, since a function that refused everything would be total too.
/// </summary>
[Trait(EndToEnd.Name, EndToEnd.Value)]
public class Totality
{
    private static readonly Gen<string> AnyKey = Gen.Elements([.. ScenarioKeys.All, "", "no.key"]);

    private static readonly Gen<Scenario> AnyNumbers = Changed(
        Scenario.Paper,
        Parameters.All.Where(key => key.Range is not null),
        _ => AnyDouble.Select(x => (Setting)x)
    );

    private static readonly Gen<Scenario> AnyPaper = Gen.OneOf(PaperScenario, AnyNumbers);

    private static readonly Gen<Scenario> AnyPhysical =
        from start in Gen.Elements(
            Plug,
            Plug with
            {
                ModulationInterval = 3,
            },
            Tube,
            Testbed,
            Testbed with
            {
                ModulationInterval = 5,
            }
        )
        from s in Changed(start, Keys(physical: true), InRange)
        select s with
        {
            TxDuration = Min(s.TxDuration, s.ModulationInterval ?? 1e9),
        };

    private static readonly Gen<Adjustment> AnyRange = Gen.OneOf(
        from key in AnyKey
        from ends in AnyDouble.Two()
        select new Adjustment(key, ends.Item1, ends.Item2),
        from key in Gen.Elements(Keys(physical: false))
        from ends in InRange(key).Select(value => value.Number).Two()
        select new Adjustment(key.Key, Min(ends.Item1, ends.Item2), Max(ends.Item1, ends.Item2))
    );

    [Fact]
    public void Every_public_method_is_called_here()
    {
        const BindingFlags Public =
            BindingFlags.Public | BindingFlags.Static | BindingFlags.Instance | BindingFlags.DeclaredOnly;
        var methods =
            from type in typeof(Scenario).Assembly.GetExportedTypes()
            from method in type.GetMethods(Public)
            where
                !method.IsSpecialName
                && method.Name != nameof(ToString)
                && !method.IsDefined(typeof(CompilerGeneratedAttribute))
            select method.GetBaseDefinition();

        Assert.Empty(methods.Except(Called.By(typeof(Totality))));
    }

    [Law(2000)]
    public Property Stages_and_distributions_are_total() =>
        ForAll(Gen.OneOf(AnyDouble, Decades(5e-324, 1)), AnyCount.Two(), Stage, (x, counts, stage) =>
        {
            var (n, k) = counts;
            var p = Probability.From(x).IfNone(default(Probability));
            var thinned = Binomial.From(n, p).Map(CountDistribution (binomial) => binomial.Thin(stage));
            var poisson = Poisson.From(x).Map(CountDistribution (found) => found);

            Check(new[] { p.Not(), p.AndThen(stage), p.Branch(stage, p) });
            Check(
                thinned
                    .Concat(poisson)
                    .Select(d => (d, d.Mass(k), d.Below(k), d.AtLeast(k), d.LogMass(k), d.LogBelow(k), d.LogAtLeast(k)))
            );
        });

    [Fact]
    public void Keys_are_total() =>
        GivesValues(
            share: 0.1,
            cases: 2000,
            from key in AnyKey
            from number in AnyDouble
            from word in Gen.Elements("none", "best", "tube", "")
            select Scenario
                .Paper.With(key, number)
                .BindLeft(_ => Scenario.Paper.With(key, word))
                .Bind(changed => changed.Get(key))
        );

    [Fact]
    public void The_closed_form_is_total() =>
        GivesValues(
            share: 0.4,
            cases: 1000,
            from s in AnyPaper
            from count in AnyCount
            from time in AnyDouble
            let strict = (s with { RxSamplingTime = SamplingTime.At(time) }).Validate()
            select from valid in s.Validate(Violations.Allow)
            from link in valid.Evaluate()
            from response in Response.Of(valid)
            let ratio = ((PaperReport)link).LikelihoodRatio
            select (
                strict,
                valid,
                link,
                link.Detector.Decide(count),
                ratio.Log(count),
                ratio.FavoursBrighter(count),
                response,
                response.At(time),
                response.At(response.To)
            )
        );

    [Fact]
    public void The_physical_model_is_total_and_its_shares_stay_in_range() =>
        GivesValues(
            share: 0.4,
            cases: 50,
            from s in AnyPhysical
            from counts in AnyCount.ArrayOf(6)
            select from link in s.Validate(Violations.Allow).Bind(Link.Evaluate)
            select (
                InRange((PhysicalReport)link),
                Simulated(link, SimulationMethod.Counts, null, counts[0]),
                Streamed(link, counts)
            )
        );

    [Fact]
    public void Simulations_are_total() =>
        GivesValues(
            share: 0.03,
            cases: 400,
            from s in PaperScenario
            from method in Gen.Choose(-1, 3)
            from timeStep in Gen.OneOf(AnyDouble, Decades(1e-3, 1e9))
            from first in AnyCount
            select Simulated(s.ClosedForm(), (SimulationMethod)method, timeStep, first)
        );

    [Fact]
    public void Sweeps_are_total() =>
        GivesValues(
            share: 0.15,
            cases: 1500,
            from s in AnyPaper
            from range in AnyRange
            from count in AnyCount
            from point in AnyCount
            from axis in Gen.Elements(
                Axis.Linear(range.Key, range.From, range.To, count),
                Axis.Logarithmic(range.Key, range.From, range.To, count % 9),
                Axis.List(range.Key, [range.From])
            )
            select Sweep
                .Over(s, [axis], Violations.Allow)
                .Map(sweep => (sweep, sweep.Evaluate(point), sweep.ValuesAt(point)))
        );

    [Fact]
    public void Design_searches_are_total() =>
        GivesValues(
            share: 0.1,
            cases: 100,
            from s in AnyPaper
            from range in AnyRange
            from target in AnyDouble
            let others = (Design.Minimise(s, range), Design.Reach(s, range, target, Violations.Allow))
            select Design.Minimise(s, range, Violations.Allow).Map(found => (found, others))
        );

    [Fact]
    public void Fits_are_total() =>
        GivesValues(
            share: 0.1,
            cases: 60,
            from trace in AnyTrace(samples: 20)
            from x in Gen.OneOf(AnyDouble, Between(0, 1))
            from adjustments in Gen.Elements<Adjustment[]>([], [], [new("tx.power", 0, 1e18)], [new("rx.gap", x, x)])
            select trace.Bind(data => Fit.Pulse(Plug, data, adjustments)).Map(fit => (fit, fit.SignalAt(x)))
        );

    [Fact]
    public void The_receiver_is_total() =>
        GivesValues(
            share: 0.15,
            cases: 150,
            from levels in Gen.Elements(2, 2, 4, 8, 3)
            from sent in Gen.Choose(0, levels - 1).ArrayOf(60)
            from size in Decades(1e-90, 1e90)
            from wild in Gen.OneOf(Gen.Constant(0.0), Decades(1e-9, 1e9))
            from place in Gen.Choose(0, 299)
            from interval in Gen.Frequency((4, Gen.Constant(1.0)), (1, AnyDouble))
            from pilot in Gen.Elements(0, 16, 30, 30, 59, 60)
            from pause in Gen.Elements(0, 0, 20, 1e5)
            let times = Enumerable.Range(0, 300).Select(sample => sample / 5.0 + (sample > place ? pause : 0))
            let signal = Enumerable
                .Range(0, 300)
                .Select(sample => size * (sent[sample / 5] + (sample / 3 == place / 3 ? wild : 0)))
            select from trace in Trace.From([.. times], [.. signal])
            from decoding in Receiver.Decode(trace, new(interval, sent[..pilot], sent.Length, levels))
            select (decoding, decoding.Score(sent), decoding.Score(sent[1..]))
        );

    [Fact]
    public void The_figures_are_total() =>
        Check(
            new[]
            {
                PaperFigures.Switching(),
                PaperFigures.Counts(),
                PaperFigures.OverTxPower(),
                PaperFigures.OverExPower(),
                PaperFigures.OverVelocity(),
            }
        );

    private static Gen<Either<Seq<Problem>, Trace>> AnyTrace(int samples) =>
        from period in Gen.OneOf(Decades(1e-110, 1e110), Decades(0.1, 10))
        from size in Decades(1e-110, 1e110)
        from values in Gen.OneOf(Between(-1, 1), Gen.Constant(0.0)).ArrayOf(samples)
        from first in Gen.OneOf(AnyDouble, Between(0, size))
        select Trace.From(
            [.. values.Select((_, i) => i * period)],
            [first, .. values.Skip(1).Select(value => value * size)]
        );

    private static PhysicalReport InRange(PhysicalReport link)
    {
        Assert.All(link.Shares, share => Assert.InRange(share, 0, 1));
        Assert.InRange(link.Ber, 0, 0.5);
        return link;
    }

    private static Gen<Setting> InRange(Parameter key) => Generate.InRange(key);

    private static Either<Seq<Problem>, object[]> Streamed(LinkReport link, long[] counts) =>
        StreamLink
            .Over(link)
            .Map(
                object[] (stream) =>
                    [
                        stream.SequenceDetector.Decide(counts, counts),
                        stream.Send([.. counts.Select(count => (int)count)], DetectorKind.Threshold, counts[0]),
                        stream.SendRandom((int)(counts[1] % 20), (DetectorKind)(counts[2] % 3), counts[0]),
                    ]
            );

    private static Either<Seq<Problem>, Evidence> Simulated(
        LinkReport link,
        SimulationMethod method,
        double? timeStep,
        long first
    ) =>
        Experiment
            .Plan(
                link,
                new()
                {
                    Method = method,
                    TimeStep = timeStep,
                    Seed = first,
                }
            )
            .Bind(experiment =>
            {
                // A run that is allowed may still take hours.
                if (experiment.Steps > 1e6)
                {
                    return experiment.Run(first, long.MaxValue).Bind(experiment.Assess);
                }

                experiment.Observe(molecule => Assert.True(double.IsFinite(molecule.X + molecule.Y + molecule.Z)));
                return from tally in experiment.Run(first, 2)
                    from loaded in Tally.Load(tally.Save())
                    from both in tally.Merge(loaded)
                    from evidence in experiment.Assess(both)
                    select evidence;
            });
}
