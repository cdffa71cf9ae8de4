using MediaMod.Core.Scenarios;
using MediaMod.Core.Statistics;

namespace MediaMod.Core.Simulation;

/// <summary>
/// The region in which molecules are placed at the sample's end. It holds all that RX may have seen, in the stream and
/// in a flow cell's stagnant liquid.
/// </summary>
internal sealed class SeedingRegion
{
    /// <summary>During an exposure, diffusion moves a molecule less than this many standard deviations.</summary>
    private const double MaxSigmas = 6;

    /// <summary>No streamline of a laminar duct is faster than this, in units of the mean velocity.</summary>
    private const double MaxLaminarVelocity = 2.1;

    private readonly Scenario _s;
    private readonly double _start;
    private readonly double _length;
    private readonly double _stagnantFraction;

    public SeedingRegion(Scenario s)
    {
        var exposure = s.RxExposure ?? 0;
        var diffused = MaxSigmas * Sqrt(2 * s.AxialDiffusion * exposure);
        var drifted = (s.IsLaminar ? MaxLaminarVelocity : 1) * s.FlowVelocity * exposure;
        var upstream = Min(diffused, s.RxStart + s.Transmitter.Kinetics.ExLength);

        _s = s;
        _start = s.RxStart - upstream;
        _length = upstream + s.RxLength + drifted + diffused;

        var inStream = (1 - s.RxHoldup) * (_length / s.RxLength);
        Molecules = s.MoleculesInRx * (inStream + s.RxHoldup);
        _stagnantFraction = s.RxHoldup / (inStream + s.RxHoldup);
    }

    /// <summary>The mean number of molecules in the region.</summary>
    public double Molecules { get; }

    /// <summary>Draws a molecule with a given position across the duct and a random position along it.</summary>
    public TrackedMolecule Draw(double x, double y, SwitchingProcess switching, ref RandomStream random)
    {
        var isStagnant = _stagnantFraction > 0 && random.Passes(_stagnantFraction);
        var z = isStagnant ? _s.RxStart + _s.RxLength * random.NextUniform() : _start + _length * random.NextUniform();
        var molecule = new TrackedMolecule
        {
            AtSample = new(x, y, z, InStateA: false),
            Z = z,
            HazardLeft = random.NextExponential(),
        };
        if (isStagnant || _s.RxExposure is null)
        {
            molecule.Seen = 1;
        }

        if (isStagnant)
        {
            // Its state at one random moment represents the whole exposure. It left the stream an exponentially
            // distributed time before that moment.
            molecule.TimeBack = (_s.RxExposure ?? 0) * random.NextUniform();
            molecule.IsStagnant = true;
            switching.StepInDark(ref molecule, _s.RxHoldupTime * random.NextExponential(), z);
        }

        return molecule;
    }
}
