using LanguageExt;
using MediaMod.Core.Numerics;

namespace MediaMod.Core.Transport;

/// <summary>The open duct at one resolution. The Green's function carries what TX switches to RX.</summary>
/// <remarks><c>SteadyErasure</c> is how fast EX switches molecules. No pulse changes it, since none reaches EX.</remarks>
internal sealed record SolvedDuct(double Background, double SteadyErasure, TxSolver Tx, GreensFunction GreensFunction)
    : ISolvedTransport
{
    /// <summary>A channel state below this fraction of the state after one full pulse is dropped.</summary>
    private const double StreamTolerance = 2e-4;

    public long Bytes => GreensFunction.Bytes;

    public Either<Limit, PulseResponse> Respond(Pulse pulse, double horizon) =>
        Tx.SolveIsolated(pulse).Map(PulseResponse (isolated) => ResponseOf(isolated.Sources));

    public Either<Limit, ISymbolMap> Repeat(IReadOnlyList<double> rates, double duration, double interval)
    {
        Either<Limit, Option<IsolatedPulse>> PulseOf(double rate) =>
            rate > 0 ? Tx.SolveIsolated(new(rate, duration)).Map(Prelude.Some) : Option<IsolatedPulse>.None;

        return rates
            .Select(PulseOf)
            .AllOrFirstFailure()
            .Map(ISymbolMap (pulses) => new SymbolMap(this, pulses, duration, interval));
    }

    private DuctResponse ResponseOf(List<Source> sources) => new(GreensFunction, sources);

    /// <summary>The channel state is the field around TX, scaled by the root of each streamline's area.</summary>
    private sealed class SymbolMap : ISymbolMap
    {
        private readonly SolvedDuct _duct;
        private readonly Option<IsolatedPulse>[] _pulses;
        private readonly TxSolver.Pause _afterPulse;
        private readonly TxSolver.Pause _wholeInterval;
        private readonly double[] _scales;
        private readonly AxialField _field;
        private readonly SwitchedAmounts _withoutPulses;

        public SymbolMap(SolvedDuct duct, Option<IsolatedPulse>[] pulses, double duration, double interval)
        {
            _duct = duct;
            _pulses = pulses;
            _afterPulse = duct.Tx.PlanPause(interval - duration);
            _wholeInterval = duct.Tx.PlanPause(interval);
            _scales = Array.ConvertAll(duct.Tx.StateWeights(), Sqrt);
            _field = duct.Tx.NewState();
            _withoutPulses = new(ByTx: 0, ByEx: duct.SteadyErasure * interval);

            var fullPulse = pulses[^1].Match(pulse => StateOf(pulse.Field), () => []);
            Negligible = StreamTolerance * Sqrt(Vectors.Dot(fullPulse, fullPulse));

            // An isolated pulse switches the most, since no molecule is switched already.
            Envelope = pulses[^1].Match(pulse => duct.ResponseOf(pulse.Sources), PulseResponse.None);
        }

        public int Levels => _pulses.Length;

        public int StateLength => _scales.Length;

        public double Negligible { get; }

        public bool Recirculates => false;

        public double? Saturation => null;

        /// <summary>It is 0 because each response already follows its molecules until they have passed RX.</summary>
        public int StateMemory => 0;

        public PulseResponse Envelope { get; }

        public SymbolEffect ZeroStateEffect(int level)
        {
            if (_pulses[level].Case is not IsolatedPulse pulse)
            {
                return new(new double[StateLength], PulseResponse.None, _withoutPulses);
            }

            pulse.Field.Values.CopyTo(_field.Values);
            var effect = AfterPulse(pulse.Sources);
            return effect with { Amounts = effect.Amounts + _withoutPulses };
        }

        public SymbolEffect StateEffect(double[] state, int level)
        {
            var values = _field.Values;
            for (var i = 0; i < state.Length; i++)
            {
                values[i] = state[i] / _scales[i];
            }

            if (_pulses[level].Case is IsolatedPulse pulse)
            {
                return AfterPulse(_duct.Tx.SolveOnState(pulse.Plan, _field));
            }

            _duct.Tx.Wait(_wholeInterval, _field);
            return new(StateOf(_field), PulseResponse.None, Amounts: default);
        }

        private SymbolEffect AfterPulse(List<Source> sources)
        {
            _duct.Tx.Wait(_afterPulse, _field);
            return new(StateOf(_field), _duct.ResponseOf(sources), new(ByTx: _duct.Tx.AmountOf(sources), ByEx: 0));
        }

        private double[] StateOf(AxialField field) =>
            [.. field.Values.ToArray().Zip(_scales, (value, scale) => value * scale)];
    }
}
