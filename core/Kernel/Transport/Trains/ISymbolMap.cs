namespace MediaMod.Core.Transport;

/// <summary>
/// A channel as a discrete-time state-space model, with one step per symbol. The channel state holds the molecules that
/// earlier pulses switched and that TX can still reach. It is scaled so that its Euclidean norm measures its
/// effect. For each symbol level, the next state and the pulse response are affine in the state.
/// </summary>
internal interface ISymbolMap
{
    int Levels { get; }

    int StateLength { get; }

    /// <summary>The norm below which a state is too small to matter.</summary>
    double Negligible { get; }

    /// <summary>Whether switched molecules return to TX, so that those of many symbols accumulate.</summary>
    bool Recirculates { get; }

    /// <summary>
    /// The switched fraction that an endless stream leaves everywhere, if nothing ever undoes a pulse. Otherwise null.
    /// </summary>
    double? Saturation { get; }

    /// <summary>For how many symbols the state can matter after the end of the <see cref="Envelope"/>.</summary>
    int StateMemory { get; }

    /// <summary>A response that starts as early, ends as late and rises as high as that of any symbol.</summary>
    PulseResponse Envelope { get; }

    /// <summary>The constant part of the map: the effect of a symbol on a channel in the zero state.</summary>
    SymbolEffect ZeroStateEffect(int level);

    /// <summary>The linear part of the map: what a channel state adds to the effect of a symbol.</summary>
    SymbolEffect StateEffect(double[] state, int level);
}

/// <summary>The channel state after one symbol interval, what that interval adds to the signal in RX, and what it switches.</summary>
internal readonly record struct SymbolEffect(double[] NextState, PulseResponse PulseResponse, SwitchedAmounts Amounts);
