using LanguageExt;
using MediaMod.Core.Reception;

namespace MediaMod.Core.Studies;

/// <summary>
/// A fit of pulses as a separable least-squares problem (Golub and Pereyra 1973, "The differentiation of
/// pseudo-inverses and nonlinear least squares problems whose variables separate"). Only the keys and a stream's
/// clock are stepped. At each new point, the delay, gain and offset take their best values.
/// </summary>
internal sealed class PulseLeastSquares(FitObjective objective, Differences scheme) : ILeastSquaresProblem<Candidate>
{
    private readonly FitProblem _problem = objective.Problem;
    private readonly Unknowns _unknowns = new(objective.Problem);

    public double CostOf(Candidate point) => point.Cost;

    public NormalEquations Linearise(Candidate point)
    {
        var jacobian = new Jacobian(objective, point, scheme);
        var downhill = jacobian.TimesResiduals();
        var kinds = new UnknownKind[_unknowns.Count];
        void Classify(int unknown, double value, double from, double to, UnknownKind ifFree)
        {
            var isPushedOut = (value <= from && downhill[unknown] < 0) || (value >= to && downhill[unknown] > 0);
            kinds[unknown] = isPushedOut ? UnknownKind.HeldOnBound : ifFree;
        }

        foreach (var (trace, pulse) in point.Pulses.Index())
        {
            Classify(_unknowns.Delay(trace), pulse.Delay, _problem.Delay.From, _problem.Delay.To, UnknownKind.Undamped);
            foreach (var (key, coordinate) in point.Point.CoordinatesOf(trace).Index())
            {
                Classify(_unknowns.Key(trace, key), coordinate, 0, 1, UnknownKind.Damped);
            }
        }

        return new(jacobian.WeightedSquare((trace, _) => objective.WeightOf(trace)), downhill, kinds);
    }

    public Option<Candidate> Move(Candidate from, double[] step)
    {
        double[] Moved(int trace) =>
            [.. from.Point.CoordinatesOf(trace).Select((x, key) => Clamp(x + step[_unknowns.Key(trace, key)], 0, 1))];

        var shared = Moved(0)[.._problem.SharedKeys];
        double[][] perTrace = [.. from.Pulses.Select((_, trace) => Moved(trace)[_problem.SharedKeys..])];
        double[] delays = [.. from.Pulses.Select((pulse, trace) => pulse.Delay + step[_unknowns.Delay(trace)])];
        var stretch = _problem.Stream.IsSome
            ? Clamp(from.Point.Stretch + step[_unknowns.Stretch], 1 - Frame.ClockTolerance, 1 + Frame.ClockTolerance)
            : 1;
        return objective.Evaluate(new(shared, perTrace) { Stretch = stretch }, delays).ToOption();
    }
}
