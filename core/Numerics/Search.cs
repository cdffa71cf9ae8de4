namespace MediaMod.Core.Numerics;

/// <summary>
/// Searches in one variable for curves with kinks, several minima and forbidden stretches (marked by +∞),
/// on which MathNet's minimisers and root finders lose their bracket.
/// </summary>
internal static class Search
{
    private const int MaxSteps = 200;
    private const double GoldenSection = 0.3819660112501051;

    /// <summary>Evenly spaced points with both ends exact.</summary>
    public static double[] Linear(double from, double to, int count) =>
        [.. Enumerable.Range(0, count).Select(index => Linear(from, to, count, index))];

    /// <summary>Points evenly spaced in the logarithm, with both ends exact.</summary>
    public static double[] Logarithmic(double from, double to, int count) =>
        [.. Enumerable.Range(0, count).Select(index => Logarithmic(from, to, count, index))];

    public static double Linear(double from, double to, long count, long index) =>
        index == 0 ? from
        : index == count - 1 ? to
        : from + (to - from) * ((double)index / (count - 1));

    public static double Logarithmic(double from, double to, long count, long index) =>
        index == 0 ? from
        : index == count - 1 ? to
        : Pow(10, Linear(Log10(from), Log10(to), count, index));

    /// <summary>Points as one rising grid. Two that differ only by rounding would hide one side of a dip, so one is dropped.</summary>
    public static double[] Merged(IEnumerable<double> points)
    {
        double[] sorted = [.. points.Order()];
        return [.. sorted.Where((point, i) => i == 0 || point - sorted[i - 1] > 1e-12 * Abs(point))];
    }

    /// <summary>The lowest point: the deepest dips on a rising grid, each narrowed to a share of its bracket.</summary>
    public static (double At, double Value) Minimum(
        Func<double, double> cost,
        double[] grid,
        double tolerance,
        int dips = 4
    )
    {
        var values = Array.ConvertAll(grid, x => cost(x));
        var last = grid.Length - 1;
        return Enumerable
            .Range(0, grid.Length)
            .Where(i => (i == 0 || values[i] < values[i - 1]) && (i == last || values[i] <= values[i + 1]))
            .OrderBy(i => values[i])
            .Take(dips)
            .Select(i => Narrow(cost, grid[Max(i - 1, 0)], (grid[i], values[i]), grid[Min(i + 1, last)], tolerance))
            .DefaultIfEmpty((grid[0], values[0]))
            .MinBy(found => found.Item2);
    }

    /// <summary>The same over whole numbers. Rounding flattens the last steps of the narrowing, so the neighbours are tried too.</summary>
    public static (double At, double Value) WholeMinimum(Func<double, double> cost, double[] grid, int dips = 4)
    {
        var known = new Dictionary<double, double>();
        double Rounded(double x) =>
            known.TryGetValue(Round(x), out var value) ? value : known[Round(x)] = cost(Round(x));
        var near = Round(Minimum(Rounded, [.. grid.Select(x => Round(x)).Distinct()], 1e-12, dips).At);
        return Enumerable
            .Range(-2, 5)
            .Select(offset => Clamp(near + offset, Round(grid[0]), Round(grid[^1])))
            .Select(x => (x, Rounded(x)))
            .MinBy(found => found.Item2);
    }

    /// <summary>Narrows the place where a test starts to hold, down to a relative width, and returns both sides.</summary>
    public static (double Fails, double Holds) Boundary(
        Func<double, bool> holds,
        double fails,
        double passes,
        double tolerance
    )
    {
        for (var step = 0; step < MaxSteps && Abs(passes - fails) > tolerance * Abs(passes); step++)
        {
            var middle = (fails + passes) / 2;
            (fails, passes) = holds(middle) ? (fails, middle) : (middle, passes);
        }

        return (fails, passes);
    }

    private static (double At, double Value) Narrow(
        Func<double, double> cost,
        double low,
        (double At, double Value) best,
        double high,
        double tolerance
    )
    {
        var enough = tolerance * (high - low);
        for (var step = 0; step < MaxSteps && high - low > enough && double.IsFinite(best.Value); step++)
        {
            var toTheRight = high - best.At > best.At - low;
            var probe = best.At + GoldenSection * ((toTheRight ? high : low) - best.At);
            var value = cost(probe);
            if (value < best.Value)
            {
                (low, high) = toTheRight ? (best.At, high) : (low, best.At);
                best = (probe, value);
            }
            else
            {
                (low, high) = toTheRight ? (low, probe) : (probe, high);
            }
        }

        return best;
    }
}
