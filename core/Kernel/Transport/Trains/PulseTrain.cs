namespace MediaMod.Core.Transport;

/// <summary>
/// An <see cref="ISymbolMap"/> in a reduced basis. Pulses do not superpose, since a molecule that is illuminated twice
/// is switched only once, so the effect of a symbol depends on the channel state. Here a state is a few coefficients of
/// basis vectors, and a symbol costs one small matrix product.
/// </summary>
/// <param name="ZeroStateEffects">By level, the effect of a symbol on the zero state.</param>
/// <param name="BasisEffects">By basis vector and then by level, what that vector adds to the effect.</param>
/// <param name="Envelope">A response that bounds all others.</param>
/// <param name="StateMemory">For how many symbols the state can matter after the end of the envelope.</param>
/// <param name="Saturation">See <see cref="ISymbolMap.Saturation"/>.</param>
internal sealed record PulseTrain(
    SymbolEffect[] ZeroStateEffects,
    SymbolEffect[][] BasisEffects,
    PulseResponse Envelope,
    int StateMemory,
    double? Saturation
)
{
    public int Levels => ZeroStateEffects.Length;

    public int BasisSize => BasisEffects.Length;

    public StreamAverage Average => field ??= StreamAverage.Of(this);

    public long Bytes =>
        BasisEffects.Append(ZeroStateEffects).Sum(levels => levels.Sum(effect => effect.PulseResponse.Bytes));

    public PulseTrain ReadBy(Readout readout)
    {
        SymbolEffect[] Read(SymbolEffect[] levels) =>
            Array.ConvertAll(levels, effect => effect with { PulseResponse = readout.Read(effect.PulseResponse) });

        return new(
            Read(ZeroStateEffects),
            Array.ConvertAll(BasisEffects, Read),
            readout.Read(Envelope),
            StateMemory,
            Saturation
        );
    }
}
