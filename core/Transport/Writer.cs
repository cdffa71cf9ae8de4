using System.Runtime.CompilerServices;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Transport;

/// <summary>What was switched between two times, evenly, or at an instant where they are equal. It lies on the cells of the sensitivity.</summary>
internal sealed record Source(double From, double To, double[] Amount);

/// <summary>
/// The short stretch through TX, stepped in time. Its state is the share that pulses have switched and that is still
/// there. Light acts only on the rest, so a molecule that is lit twice is switched once.
/// </summary>
internal sealed class Writer
{
    private const double MaxWork = 2e10;
    private const double MaxMargin = 1000;

    private readonly DuctProblem _problem;
    private readonly Streamlines _streamlines;
    private readonly int _txCells;
    private readonly int _margin;
    private readonly double[] _switchable;
    private readonly (int Cell, double[] Matrix)[] _toSensitivity;
    private readonly int _sourceCells;
    private readonly double _longestStep;

    private Writer(
        DuctProblem problem,
        Streamlines streamlines,
        Background background,
        Sensitivity sensitivity,
        double longestStep,
        int margin
    )
    {
        (_problem, _streamlines, _txCells, _longestStep, _margin) = (
            problem,
            streamlines,
            background.InTx.Length / 2,
            longestStep,
            margin
        );
        _sourceCells = sensitivity.TxCells;
        _toSensitivity =
        [
            .. Enumerable
                .Range(0, _txCells)
                .Select(cell =>
                {
                    var (fromEnd, width) = (_txCells - cell, 1 / sensitivity.Coarsening);
                    var coarseFromEnd = (int)Ceiling(fromEnd / sensitivity.Coarsening);
                    return (
                        _sourceCells - coarseFromEnd,
                        AxialField.Projection(coarseFromEnd - fromEnd * width, width)
                    );
                }),
        ];
        var switchable = NewState();
        for (var streamline = 0; streamline < streamlines.Count; streamline++)
        {
            double At(int station) =>
                problem.PulseDarkens ? background.InTx[station][streamline] : 1 - background.InTx[station][streamline];
            for (var cell = 0; cell < _txCells; cell++)
            {
                var (left, middle, right) = (At(2 * cell), At(2 * cell + 1), At(2 * cell + 2));
                switchable.Row(streamline, 0)[_margin + cell] = (left + 4 * middle + right) / 6;
                switchable.Row(streamline, 1)[_margin + cell] = (right - left) / (2 * Sqrt(3));
                switchable.Row(streamline, 2)[_margin + cell] = (left - 2 * middle + right) / (3 * Sqrt(5));
            }
        }

        _switchable = switchable.Values.ToArray();
    }

    /// <summary>Null where diffusion carries molecules too far out of TX and back.</summary>
    public static Writer? Create(
        DuctProblem problem,
        Streamlines streamlines,
        Background background,
        Sensitivity sensitivity
    )
    {
        var cellLength = problem.TxLength / (background.InTx.Length / 2);
        var longestStep = Min(cellLength / streamlines.Fastest, 2 * cellLength * cellLength / problem.Diffusion);
        var margin = Round(new TimeStep(problem, streamlines, longestStep, cellLength).Backflow);
        return margin <= MaxMargin
            ? new(problem, streamlines, background, sensitivity, longestStep, (int)margin)
            : null;
    }

    public AxialField NewState() => new AxialField(_streamlines.Count).Over(-_margin, _txCells + 2 * _margin);

    /// <summary>The weights under which the values of a state have their natural norm.</summary>
    public double[] StateWeights() =>
        [
            .. _streamlines.Weights.SelectMany(weight =>
                Enumerable.Repeat(weight, _switchable.Length / _streamlines.Count)
            ),
        ];

    /// <summary>A time in the dark, in steps that grow as only slower molecules are left.</summary>
    public Action<AxialField> Rest(double duration)
    {
        List<(Lazy<TimeStep> Step, int Count)> stages = [];
        for (var (left, longest) = (duration, _longestStep); left > 0; longest *= 2)
        {
            var span = Min(left, 2 * _txCells * longest);
            var count = (int)Ceiling(span / longest);
            stages.Add((new(() => StepOf(span / count)), count));
            left -= span;
        }

        var spare = NewState();
        return state =>
        {
            foreach (
                var (step, count) in stages.TakeWhile(_ =>
                    state.Occupied(1e-14) is var occupied && occupied.From < occupied.To
                )
            )
            {
                for (var i = 0; i < count; i++)
                {
                    Move(state, spare, step.Value);
                }
            }
        };
    }

    /// <summary>
    /// A pulse as flashes between steps, by the trapezoid rule. The function it returns lights a state and gives the
    /// sources. That is affine in the state; without <c>fresh</c> molecules it gives the linear part alone. Its result
    /// is null for a pulse that neither ends nor settles in the work allowed.
    /// </summary>
    public Func<AxialField, bool, List<Source>?> Light(Pulse pulse)
    {
        var steps = Ceiling(pulse.Duration / _longestStep);
        var (step, spare) = (StepOf(pulse.Duration / steps), NewState());
        var mostSteps = MaxWork / (_switchable.Length * step.Cost + 2000);

        // The first run, from a dark duct, finds when the field settles. Later runs stop there too, and so stay affine.
        double? settlesAt = null;
        return (state, fresh) =>
        {
            var (sources, earlier) = (new List<Source>(), Array.Empty<double>());
            var (written, gatheredFrom) = (new double[_switchable.Length], 0);
            for (var flash = 0; flash <= mostSteps; flash++)
            {
                var (isEnd, time) = (flash == 0 || flash == steps, flash * step.Duration);
                Flash(
                    state,
                    Elementary.OneMinusExp(pulse.Rate * step.Duration / (isEnd ? 2 : 1)),
                    fresh ? 1 : 0,
                    written
                );
                var isCheck = flash >= _txCells && int.IsPow2(flash);

                // The source changes ever more slowly, so late flashes are gathered into spans.
                if (flash - gatheredFrom >= flash / (2 * _txCells) || flash + 1 >= steps || isCheck)
                {
                    var half = flash == gatheredFrom ? 0 : step.Duration / 2;
                    sources.Add(new(gatheredFrom * step.Duration - half, time + half, Coarsen(written)));
                    Array.Clear(written);
                    gatheredFrom = flash + 1;
                }

                if (flash == steps)
                {
                    settlesAt ??= double.PositiveInfinity;
                    return sources;
                }

                if (flash == settlesAt || (settlesAt is null && isCheck && HasSettled(state, ref earlier)))
                {
                    settlesAt = flash;
                    Move(state, spare, step);
                    Flash(state, Elementary.OneMinusExp(pulse.Rate * step.Duration), fresh ? 1 : 0, written);
                    sources.Add(
                        new(
                            time + step.Duration / 2,
                            pulse.Duration,
                            Array.ConvertAll(Coarsen(written), amount => fresh ? amount * (steps - flash - 0.5) : 0)
                        )
                    );
                    return sources;
                }

                Move(state, spare, step);
            }

            return null;
        };
    }

    private TimeStep StepOf(double duration) => new(_problem, _streamlines, duration, _problem.TxLength / _txCells);

    private bool HasSettled(AxialField state, ref double[] earlier)
    {
        var (now, change, size) = (state.Values.ToArray(), 0.0, 0.0);
        for (var i = 0; i < earlier.Length; i++)
        {
            var weight = _streamlines.Weights[i / (AxialField.Moments * state.Cells)];
            (change, size) = (change + weight * Abs(now[i] - earlier[i]), size + weight * Abs(now[i]));
        }

        var hasSettled = earlier.Length > 0 && change <= 3e-4 * size;
        earlier = now;
        return hasSettled;
    }

    private void Move(AxialField state, AxialField spare, TimeStep step)
    {
        step.Half.Apply(state, spare);
        step.Mix(spare);
        step.Half.Apply(spare, state);
        Vectors.AddScaled(
            state.Values,
            -Elementary.OneMinusExp(_problem.SpontaneousRate * step.Duration),
            state.Values
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Flash(AxialField state, double switched, double fresh, double[] written)
    {
        var values = state.Values;
        for (var start = _margin; start < values.Length; start += state.Cells)
        {
            for (var i = start; i < start + _txCells; i++)
            {
                var gain = switched * (fresh * _switchable[i] - values[i]);
                values[i] += gain;
                written[i] += gain;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Coarsen(double[] written)
    {
        const int Moments = AxialField.Moments;
        var (coarse, cells) = (
            new double[_streamlines.Count * Moments * _sourceCells],
            written.Length / (_streamlines.Count * Moments)
        );
        for (var row = 0; row < _streamlines.Count * Moments; row += Moments)
        {
            for (var cell = 0; cell < _txCells; cell++)
            {
                var (target, matrix) = _toSensitivity[cell];
                for (var entry = 0; entry < Moments * Moments; entry++)
                {
                    coarse[(row + entry / Moments) * _sourceCells + target] +=
                        matrix[entry] * written[(row + entry % Moments) * cells + _margin + cell];
                }
            }
        }

        return coarse;
    }
}
