namespace MediaMod.Core.Transport;

/// <summary>
/// How many molecules TX and EX switch, each as a fraction times a length of duct, in m. Where TX injects, its amount is
/// the stock that it adds, less the stock that it displaces.
/// </summary>
internal readonly record struct SwitchedAmounts(double ByTx, double ByEx)
{
    public static SwitchedAmounts operator +(SwitchedAmounts a, SwitchedAmounts b) =>
        new(a.ByTx + b.ByTx, a.ByEx + b.ByEx);

    public static SwitchedAmounts operator -(SwitchedAmounts a, SwitchedAmounts b) =>
        new(a.ByTx - b.ByTx, a.ByEx - b.ByEx);

    public static SwitchedAmounts operator *(double factor, SwitchedAmounts amounts) =>
        new(factor * amounts.ByTx, factor * amounts.ByEx);
}
