using System.Reflection;
using System.Runtime.CompilerServices;
using LanguageExt;
using MediaMod.Core.Coding;
using MediaMod.Core.Links;
using MediaMod.Core.Reception;
using MediaMod.Core.Simulation;
using MediaMod.Core.Statistics;
using MediaMod.Core.Studies;
using static MediaMod.Properties.Support.Generate;
using static MediaMod.Properties.Support.Inputs;
using static MediaMod.Properties.Support.Soundness;

namespace MediaMod.Properties;

/// <summary>
/// Calls every public function of the kernel with extreme arguments. None may throw, return NaN or run without end. A
/// function that refused everything would pass that, so each must also give a value in most of its calls.
/// </summary>
[Trait(EndToEnd.Name, EndToEnd.Value)]
public class Totality
{
    private const double LeastFractionOfValues = 0.7;

    private readonly CallCounter _calls = new();

    /// <summary>The other figures take seconds, and a snapshot holds their numbers, so they wait for a run with more cases.</summary>
    public static TheoryData<int> FigureNumbers => CiDataAttribute.IsEnabled ? [5, 6, 7, 8, 9] : [5];

    [Fact]
    public void Every_public_method_is_called_here()
    {
        const BindingFlags Public =
            BindingFlags.Public | BindingFlags.Static | BindingFlags.Instance | BindingFlags.DeclaredOnly;
        var methods =
            from type in typeof(Scenario).Assembly.GetExportedTypes()
            from method in type.GetMethods(Public)
            where !method.IsSpecialName && method.Name != nameof(ToString)
            where !method.IsDefined(typeof(CompilerGeneratedAttribute))
            select method.GetBaseDefinition();

        Assert.Empty(methods.Except(Called.By(typeof(Totality))));
    }

    [Fact]
    public void Probabilities_and_distributions_are_total()
    {
        var numbers = Gen.Zip(
            Mostly(Decades(double.Epsilon, 1), AnyDouble),
            Mostly(Decades(double.Epsilon, 4e18), AnyDouble)
        );
        var counts = Gen.Zip(Mostly(Count(1e18), AnyCount), AnyCount);

        Holds(1000, ForAll(numbers, counts, Stage, (number, count, stage) =>
            {
                var (chance, mean) = number;
                var (trials, k) = count;
                var p = _calls.Record(Probability.From(chance)).IfNone(stage);
                Check((p.Not(), p.AndThen(stage), p.Branch(stage, p)));
                _calls.Record(Binomial.From(trials, p)).Iter(binomial => CheckAt(binomial.Thin(stage), k));
                _calls.Record(Poisson.From(mean)).Iter(poisson => CheckAt(poisson, k));
            }));
    }

    [Fact]
    public void Keys_are_total()
    {
        var numbers = Mostly(KeyAndNumber, Gen.Zip(AnyKey, AnyDouble));
        var words = Mostly(KeyAndWord, Gen.Zip(AnyKey, Gen.Elements("none", "best", "tube", "")));

        Holds(1000, ForAll(numbers, words, (number, word) =>
            {
                var changed = _calls.Record(Scenario.Paper.With(number.Item1, number.Item2)).IfNone(Scenario.Paper);
                _calls.Record(changed.With(word.Item1, word.Item2));
                _calls.Record(changed.Get(number.Item1));
            }));
    }

    [Fact]
    public void The_closed_form_is_total() =>
        Holds(210, ForAll(Mostly(PaperScenario, AnyScenario), AnyCount, Mostly(Time, AnyDouble), (s, count, time) =>
            {
                Check((s with { RxSamplingTime = SamplingTime.At(time) }).Validate());
                foreach (var valid in _calls.Record(s.Validate(Violations.Allow)))
                {
                    foreach (var link in _calls.Record(valid.Evaluate()))
                    {
                        var ratio = ((PaperReport)link).LikelihoodRatio;
                        Check((link.Detector.Decide(count), ratio.Log(count), ratio.FavoursBrighter(count)));
                    }

                    foreach (var response in _calls.Record(Response.Of(valid)))
                    {
                        _calls.Record(response.At(time));
                        _calls.Record(response.At(response.To));
                    }
                }
            }));

    [Fact]
    public void The_physical_model_is_total_and_its_fractions_stay_in_range() =>
        Holds(17, ForAll(Mostly(SolvableScenario, PhysicalScenario), AnyCount.ArrayOf(6), (s, counts) =>
            {
                foreach (var link in _calls.Record(s.Validate(Violations.Allow).Bind(Link.Evaluate)))
                {
                    Assert.All(((PhysicalReport)link).Shares, fraction => Assert.InRange(fraction, 0, 1));
                    Assert.InRange(link.Ber, 0, 0.5);
                    Simulate(link, new() { Method = SimulationMethod.Counts, Seed = counts[0] }, first: 0);
                    Stream(link, s, counts);
                }
            }));

    [Fact]
    public void Simulations_are_total()
    {
        var scenarios = Mostly(PaperScenario.Select(s => s with { Molecules = Min(s.Molecules, 1000) }), PaperScenario);
        var methods = Mostly(Gen.Choose(0, 2), Gen.Choose(-1, 3));
        var firsts = Mostly(Count(1e12 - 2), AnyCount);
        var runs =
            from s in scenarios
            let fewSteps = Decades(1e-2, 1e9).Select(factor => Clamp(factor * s.SampleTime, 1e-15, 1e9))
            from timeStep in Mostly(fewSteps, AnyDouble)
            select (s, timeStep);

        Holds(200, ForAll(runs, Gen.Zip(methods, AnyCount), firsts, (run, choice, first) =>
            {
                var (method, seed) = choice;
                Simulate(
                    run.s.ClosedForm(),
                    new()
                    {
                        Method = (SimulationMethod)method,
                        TimeStep = run.timeStep,
                        Seed = seed,
                    },
                    first
                );
            }));
    }

    [Fact]
    public void Sweeps_are_total()
    {
        // An axis of up to 65,536 values is computed at once, and a longer one only on demand.
        var lengths = Mostly(Gen.OneOf(Count(100), Decades(1e5, 1e9).Select(length => (long)length)), AnyCount);
        var grids =
            from range in Mostly(PaperAdjustment, AnyAdjustment)
            from length in lengths
            from spacing in Gen.Choose(0, 2)
            select (range, length, spacing);

        Holds(500, ForAll(Mostly(PaperScenario, AnyScenario), grids, AnyCount, (s, grid, point) =>
            {
                var ((key, from, to), length, spacing) = grid;
                var axis = spacing switch
                {
                    0 => Axis.Linear(key, from, to, length),
                    1 => Axis.Logarithmic(key, from, to, length),
                    _ => Axis.List(key, [from, to]),
                };
                foreach (var sweep in _calls.Record(Sweep.Over(s, [axis], Violations.Allow)))
                {
                    Check(sweep.ValuesAt(point));
                    _calls.Record(sweep.Evaluate(point));
                }
            }));
    }

    [Fact]
    public void Design_searches_are_total() =>
        Holds(
            15,
            ForAll(Gen.OneOf(PaperScenario, LabScenario), PaperAdjustment, Decades(1e-9, 0.99), (s, range, place) =>
            {
                Check(Design.Minimise(s, range));
                var minimum = _calls.Record(Design.Minimise(s, range, Violations.Allow));

                // A link that can only guess reaches no target.
                foreach (var best in minimum.Filter(found => found.Report.Ber < 0.5))
                {
                    var reachable = best.Report.Ber + place * (0.5 - best.Report.Ber);
                    _calls.Record(Design.Reach(s, range, reachable, Violations.Allow));
                }
            })
        );

    [Fact]
    public void Fits_are_total()
    {
        var adjustments = Gen.Elements<Adjustment[]>([], [], [new("tx.power", 0, 1e18)], [new("rx.gap", 0, 1)]);

        Holds(20, ForAll(Signals.Noise, adjustments, Gen.OneOf(AnyDouble, Time), (samples, keys, time) =>
            {
                foreach (var trace in _calls.Record(Trace.From(samples.Times, samples.Signal)))
                {
                    _calls.Record(Fit.Pulse(Plug, trace, keys)).Iter(fit => Check(fit.SignalAt(time)));
                }
            }));
    }

    [Fact]
    public void The_receiver_is_total() => Holds(12, ForAll(Signals.Frames, recorded =>
            {
                var (samples, frame, sent) = recorded;
                var trace = Trace.From(samples.Times, samples.Signal).Right();
                foreach (var decoding in _calls.Record(Receiver.Decode(trace, frame)))
                {
                    _calls.Record(decoding.Score(sent));
                    Check(decoding.Score(sent[1..]));
                }
            }));

    [Fact]
    public void The_live_receiver_is_total() => Holds(12, ForAll(Signals.Frames, AnyDouble, (recorded, last) =>
            {
                var (samples, frame, _) = recorded;
                var forSymbols = _calls.Record(LiveReceiver.ForSymbols(frame with { Symbols = int.MaxValue }));
                var forMessages = _calls.Record(LiveReceiver.ForMessages(frame.Interval, frame.Levels));
                foreach (var receiver in forSymbols.AsEnumerable().Concat(forMessages))
                {
                    var next = _calls.Record(receiver.Take(samples.Times, samples.Signal)).Some().Next;
                    Check(
                        (receiver.Finish(), next.Finish(), next.Take([last], [last]).Map(step => step.Next.Finish()))
                    );
                }
            }));

    /// <summary>The laws above give the costly functions valid arguments only, and this one gives them the others.</summary>
    [Law(200)]
    public Property Searches_fits_and_the_receiver_are_total_for_arbitrary_arguments() =>
        ForAll(Gen.Zip(AnyScenario, AnyAdjustment), AnyDouble, Gen.Choose(-1, 70).Three(), (study, x, sizes) =>
        {
            var (s, range) = study;
            var (pilot, symbols, levels) = sizes;
            double[] ramp = [.. Enumerable.Range(0, 20).Select(sample => (double)sample)];
            var trace = Trace.From(ramp, ramp).Right();
            Frame frame = new(x, [.. Enumerable.Range(0, pilot + 1).Select(i => i * i / 7 % 2)], symbols, levels % 10);

            Check((Design.Minimise(s, range), Design.Reach(s, range, x)));
            Check((Trace.From(ramp, [x, .. ramp[1..]]), Trace.From([.. ramp.Select(time => time * x)], ramp)));
            Check(Fit.Pulse(s with { Model = Model.Physical }, trace, [range, new("rx.gap", x, x)]));
            Check(Receiver.Decode(trace, frame));
            Check(
                LiveReceiver
                    .ForSymbols(frame)
                    .Bind(receiver => receiver.Take(ramp, ramp))
                    .Map(step => step.Next.Finish())
            );
            Check(
                LiveReceiver
                    .ForMessages(x, levels % 10)
                    .Bind(receiver => receiver.Take(ramp, ramp))
                    .Map(step => step.Next.Finish())
            );
            Check(MessageEncoder.Encode(new byte[pilot + 1], levels % 10, (CodeRate)(symbols % 7)));
        });

    [Theory]
    [MemberData(nameof(FigureNumbers))]
    public void The_figures_are_total(int number) =>
        Check(
            number switch
            {
                5 => PaperFigures.Switching(),
                6 => PaperFigures.Counts(),
                7 => PaperFigures.OverTxPower(),
                8 => PaperFigures.OverExPower(),
                _ => PaperFigures.OverVelocity(),
            }
        );

    private static void CheckAt(CountDistribution d, long k) =>
        Check((d, d.Mass(k), d.Below(k), d.AtLeast(k), d.LogMass(k), d.LogBelow(k), d.LogAtLeast(k)));

    private void Holds(int cases, Property law)
    {
        law.Check(LawAttribute.Configuration(LawAttribute.Scaled(cases)));
        _calls.AssertEachGaveValues(LeastFractionOfValues);
    }

    private void Stream(LinkReport link, Scenario s, long[] counts)
    {
        if (s.ModulationInterval is null)
        {
            Assert.True(StreamLink.Over(link).IsLeft);
            return;
        }

        int[] symbols = [.. counts.Select(count => (int)(count & (link.Counts.Length - 1)))];
        var seed = counts[0];
        var detector = (DetectorKind)(counts[1] % 4);
        foreach (var unsampled in _calls.Record(StreamLink.Over(link)))
        {
            var stream = seed % 2 == 0 ? unsampled : unsampled.SampledEvery(counts[2] / 7.0);
            _calls.Record(stream.Send(symbols, detector, seed));
            _calls.Record(stream.SendRandom(1 + (int)(counts[2] & 15), detector, seed));
            Check(stream.SequenceDetector.Decide(counts, counts));
            Check(stream.Send([.. counts.Select(count => (int)count)], detector, seed));
            Check(stream.SendRandom((int)(counts[2] % 20), detector, seed));
        }
    }

    private void Simulate(LinkReport link, SimulationOptions options, long first)
    {
        // A run that is allowed may still take hours.
        const double MostSteps = 1e6;
        foreach (var experiment in _calls.Record(Experiment.Plan(link, options)))
        {
            Assert.True(experiment.Run(first, long.MaxValue).IsLeft);
            if (experiment.Steps <= MostSteps)
            {
                experiment.Observe(molecule => Assert.True(double.IsFinite(molecule.X + molecule.Y + molecule.Z)));
                Check(
                    from tally in _calls.Record(experiment.Run(first, 2))
                    from loaded in _calls.Record(Tally.Load(tally.Save()))
                    from both in _calls.Record(tally.Merge(loaded))
                    select _calls.Record(experiment.Assess(both)).IsSome
                );
            }
        }
    }
}
