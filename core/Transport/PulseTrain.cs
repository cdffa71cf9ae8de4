using MediaMod.Core.Numerics;

namespace MediaMod.Core.Transport;

/// <summary>
/// What one symbol does to the molecules in and behind TX. For each level it is an affine map of what earlier pulses
/// left in TX. Those leftovers span few directions, so the map is solved once on an orthonormal basis of them, and a
/// symbol then costs a small matrix product, however many times its molecules have been lit.
/// </summary>
internal sealed class PulseTrain
{
    /// <summary>Directions that a stream excites less than this, relative to one full pulse, are dropped.</summary>
    private const double Tolerance = 2e-4;
    private const int MaxRank = 700;
    private const long MaxBytes = 120 << 20;

    private PulseTrain(List<(double[] Next, Course? Course)[]> images) => Images = images;

    /// <summary>
    /// By level: first what the symbol does to a dark duct, and then what each basis direction adds. That is the next
    /// coordinates, which may be fewer than the rank, and the course in RX, unless the level is dark.
    /// </summary>
    public IReadOnlyList<(double[] Next, Course? Course)[]> Images { get; }

    public int Rank => Images.Count - 1;

    public long Bytes => Images.Sum(levels => levels.Sum(image => image.Course?.Bytes ?? 0));

    /// <summary>Null where molecules are lit so many times that the basis outgrows its limits.</summary>
    public static PulseTrain? Solve(Channel channel, IReadOnlyList<double> rates, double duration, double interval)
    {
        var writer = channel.Writer;
        var lights = rates.Select(rate => rate > 0 ? writer.Light(new(rate, duration)) : null).ToArray();
        var (restAfterPulse, restInDark) = (writer.Rest(interval - duration), writer.Rest(interval));
        var (state, scales) = (writer.NewState(), Array.ConvertAll(writer.StateWeights(), Sqrt));
        var (basis, reach, images) = (
            new List<double[]>(),
            new List<double>(),
            new List<(double[] Next, Course? Course)[]>()
        );
        var (pending, floor, bytes) = (new PriorityQueue<int, double>([(-1, 0)]), 0.0, 0L);
        images.Add([]);
        while (pending.TryDequeue(out var direction, out _))
        {
            images[direction + 1] = new (double[], Course?)[rates.Count];
            for (var level = rates.Count - 1; level >= 0; level--)
            {
                for (var i = 0; i < scales.Length; i++)
                {
                    state.Values[i] = direction < 0 ? 0 : basis[direction][i] / scales[i];
                }

                var sources = lights[level]?.Invoke(state, direction < 0);
                floor = direction < 0 ? Max(floor, Tolerance * Norm(Scaled(state, scales))) : floor;
                (lights[level] is null ? restInDark : restAfterPulse)(state);

                var rest = Scaled(state, scales);
                var next = Orthogonalise(rest, basis);
                if (
                    Norm(rest) is var norm
                    && norm * (direction < 0 ? 1 : reach[direction]) is var excited
                    && excited > floor
                )
                {
                    pending.Enqueue(basis.Count, -excited);
                    basis.Add(Array.ConvertAll(rest, value => value / norm));
                    reach.Add(excited);
                    images.Add([]);
                    next = [.. next, norm];
                    bytes += 8 * rest.Length;
                }

                var course = sources is null ? null : new Course(channel.Sensitivity, sources);
                images[direction + 1][level] = (next, course);
                bytes += course?.Bytes ?? 0;
                if (basis.Count > MaxRank || bytes > MaxBytes || (lights[level] is not null && course is null))
                {
                    return null;
                }
            }
        }

        return new(images);
    }

    private static double Norm(double[] values) => Sqrt(Vectors.Dot(values, values));

    private static double[] Scaled(AxialField state, double[] scales)
    {
        var values = state.Values.ToArray();
        for (var i = 0; i < values.Length; i++)
        {
            values[i] *= scales[i];
        }

        return values;
    }

    /// <summary>Removes what lies in the basis, and returns its coordinates. The second pass removes the first one's rounding.</summary>
    private static double[] Orthogonalise(double[] vector, List<double[]> basis)
    {
        var coordinates = new double[basis.Count];
        for (var i = 0; i < 2 * basis.Count; i++)
        {
            var along = Vectors.Dot(vector, basis[i % basis.Count]);
            Vectors.AddScaled(vector, -along, basis[i % basis.Count]);
            coordinates[i % basis.Count] += along;
        }

        return coordinates;
    }
}
