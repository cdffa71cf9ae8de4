using System.Reflection;
using System.Runtime.CompilerServices;
using MediaMod.Core.Links;
using MediaMod.Core.Simulation;
using MediaMod.Core.Statistics;
using MediaMod.Core.Studies;
using static MediaMod.Properties.Support.Generate;
using static MediaMod.Properties.Support.Soundness;

namespace MediaMod.Properties;

/// <summary>Every public entry of the core, with extreme values: no exception, NaN, bottom Either or endless loop.</summary>
[Trait(EndToEnd.Name, EndToEnd.Value)]
public class Totality
{
    private static readonly Gen<string> AnyKey = Gen.Elements([.. Parameters.All.Select(key => key.Key), "", "no.key"]);

    private static readonly Gen<Scenario> AnyNumbers = Changed(
        Scenario.Paper,
        Parameters.All.Where(key => key.Range is not null),
        _ => AnyDouble.Select(x => (Setting)x)
    );

    private static readonly Gen<Scenario> AnyPhysical =
        from start in Gen.Elements(Plug, Plug, Plug with { ModulationInterval = 3 }, Tube)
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
        from ends in InRange(key).Two()
        select new Adjustment(
            key.Key,
            Min(ends.Item1.Number, ends.Item2.Number),
            Max(ends.Item1.Number, ends.Item2.Number)
        )
    );

    [Fact]
    public void Every_public_method_is_called_here()
    {
        var source = File.ReadAllText(ThisFile());
        var methods = typeof(Scenario)
            .Assembly.GetExportedTypes()
            .SelectMany(type =>
                type.GetMethods(
                    BindingFlags.Public | BindingFlags.Static | BindingFlags.Instance | BindingFlags.DeclaredOnly
                )
            )
            .Where(method =>
                !method.IsSpecialName
                && method.Name != nameof(ToString)
                && !method.IsDefined(typeof(CompilerGeneratedAttribute))
            );
        Assert.All(methods, method =>
            Assert.Contains(
                (method.IsStatic && !method.IsDefined(typeof(ExtensionAttribute)) ? method.DeclaringType!.Name : "")
                    + $".{method.Name}(",
                source,
                StringComparison.Ordinal
            )
        );
    }

    [Law(2000)]
    public Property Stages_and_distributions_are_total() =>
        ForAll(Gen.OneOf(AnyDouble, Decades(5e-324, 1)), AnyCount.Two(), Stage, (x, counts, stage) =>
        {
            var (n, k) = counts;
            var p = Probability.From(x).IfNone(default(Probability));
            Check(new[] { p.Not(), p.AndThen(stage), p.Branch(stage, p) });
            foreach (
                var d in Binomial
                    .From(n, p)
                    .Map(CountDistribution (binomial) => binomial.Thin(stage))
                    .Concat(Poisson.From(x).Map(CountDistribution (poisson) => poisson))
            )
            {
                Check(
                    new object[]
                    {
                        d,
                        d.Mass(k),
                        d.Below(k),
                        d.AtLeast(k),
                        d.LogMass(k),
                        d.LogBelow(k),
                        d.LogAtLeast(k),
                    }
                );
            }
        });

    [Law(1000)]
    public Property The_closed_form_is_total() =>
        ForAll(Gen.OneOf(PaperScenario, AnyNumbers), AnyCount, AnyDouble, (s, count, time) =>
        {
            Check((s with { RxSamplingTime = SamplingTime.At(time) }).Validate());
            Check(
                s.Validate(Violations.Allow)
                    .Bind(valid => valid.Evaluate())
                    .Map(link =>
                        (
                            link,
                            link.Detector.Decide(count),
                            ((PaperReport)link).LikelihoodRatio.Log(count),
                            ((PaperReport)link).LikelihoodRatio.FavoursBrighter(count)
                        )
                    )
            );
            Check(
                s.Validate(Violations.Allow)
                    .Bind(valid => Response.Of(valid))
                    .Map(response => (response, response.At(time), response.At(response.To)))
            );
        });

    [Law(25)]
    public Property The_physical_model_is_total_and_its_shares_stay_in_range() =>
        ForAll(AnyPhysical, AnyCount.ArrayOf(6), (s, counts) => Check(
                s.Validate(Violations.Allow)
                    .Bind(valid => valid.Evaluate())
                    .Map(link =>
                    {
                        Assert.All(((PhysicalReport)link).Shares, share => Assert.InRange(share, 0, 1));
                        Assert.InRange(link.Ber, 0, 0.5);
                        return (
                            link,
                            Simulated(link, SimulationMethod.Counts, null, counts[0]),
                            StreamLink
                                .Over(link)
                                .Map(stream =>
                                    (
                                        stream.SequenceDetector.Decide(counts, counts),
                                        stream.Send(
                                            [.. counts.Select(count => (int)count)],
                                            DetectorKind.Threshold,
                                            counts[0]
                                        ),
                                        stream.SendRandom(
                                            (int)(counts[1] % 20),
                                            (DetectorKind)(counts[2] % 3),
                                            counts[0]
                                        )
                                    )
                                )
                        );
                    })
            ));

    [Law(150)]
    public Property Simulations_are_total() =>
        ForAll(
            PaperScenario,
            Gen.Choose(-1, 3),
            Gen.OneOf(AnyDouble, Decades(1e-3, 1e9)).Zip(AnyCount),
            (s, method, numbers) =>
                Check(Simulated(s.ClosedForm(), (SimulationMethod)method, numbers.Item1, numbers.Item2))
        );

    [Law(500)]
    public Property Sweeps_are_total() =>
        ForAll(Gen.OneOf(PaperScenario, AnyNumbers), AnyRange, AnyCount.Two(), (s, range, counts) =>
            Assert.All(
                [
                    Axis.Linear(range.Key, range.From, range.To, counts.Item1),
                    Axis.Logarithmic(range.Key, range.From, range.To, counts.Item1 % 9),
                    Axis.List(range.Key, [range.From]),
                ],
                axis =>
                    Check(
                        Sweep
                            .Over(s, [axis], Violations.Allow)
                            .Map(sweep => (sweep, sweep.Evaluate(counts.Item2), sweep.ValuesAt(counts.Item2)))
                    )
            )
        );

    [Law(60)]
    public Property Design_searches_are_total() =>
        ForAll(Gen.OneOf(PaperScenario, AnyNumbers), AnyRange, AnyDouble, (s, range, target) =>
            Check((Design.Minimise(s, range), Design.Reach(s, range, target, Violations.Allow)))
        );

    [Law(40)]
    public Property Fits_are_total() =>
        ForAll(
            Decades(1e-110, 1e110).Two(),
            Gen.OneOf(Between(-1, 1), Gen.Constant(0.0)).ArrayOf(20),
            Gen.OneOf(AnyDouble, Between(0, 1)),
            (scales, values, x) =>
                Check(
                    Trace
                        .From(
                            [.. values.Select((_, i) => i * scales.Item1)],
                            [x, .. values.Skip(1).Select(value => value * scales.Item2)]
                        )
                        .Bind(trace =>
                            Fit.Pulse(
                                Plug,
                                trace,
                                x is > 0.7 and < 1 ? [new("tx.power", 0, 1e18)]
                                    : x > 1 ? [new("rx.gap", x, x)]
                                    : []
                            )
                        )
                        .Map(fit => (fit, fit.SignalAt(x)))
                )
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

    private static LanguageExt.Either<LanguageExt.Seq<Problem>, Evidence> Simulated(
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
                    return experiment.Run(first, long.MaxValue).Bind(tally => experiment.Assess(tally));
                }

                experiment.Observe(molecule => Assert.True(double.IsFinite(molecule.X + molecule.Y + molecule.Z)));
                return experiment
                    .Run(first, 2)
                    .Bind(tally => tally.Merge(tally))
                    .Bind(tally => experiment.Assess(tally));
            });

    private static string ThisFile([CallerFilePath] string file = "") => file;
}
