using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace MediaMod.Core.Numerics;

/// <summary>SIMD arithmetic on spans. The order of operations is fixed, so all hardware gives equal bits.</summary>
internal static class Vectors
{
    public const int Width = 8;

    public static double RootMeanSquare(IEnumerable<double> values) => Sqrt(values.Average(value => value * value));

    public static int Padded(int length) => (length + Width - 1) / Width * Width;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var x = MemoryMarshal.Cast<double, Vector512<double>>(a);
        var y = MemoryMarshal.Cast<double, Vector512<double>>(b);
        var partialSums = Vector512<double>.Zero;
        for (var i = 0; i < x.Length; i++)
        {
            partialSums += x[i] * y[i];
        }

        return WithRemainder(partialSums, a, b);
    }

    /// <summary>Three dot products with one vector, each with the bits that it has alone. Together they take half the time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double, double, double) Dots(double[] shared, double[] first, double[] second, double[] third)
    {
        var x = MemoryMarshal.Cast<double, Vector512<double>>(shared);
        var firstParts = MemoryMarshal.Cast<double, Vector512<double>>(first);
        var secondParts = MemoryMarshal.Cast<double, Vector512<double>>(second);
        var thirdParts = MemoryMarshal.Cast<double, Vector512<double>>(third);
        var firstSums = Vector512<double>.Zero;
        var secondSums = Vector512<double>.Zero;
        var thirdSums = Vector512<double>.Zero;
        for (var i = 0; i < x.Length; i++)
        {
            firstSums += x[i] * firstParts[i];
            secondSums += x[i] * secondParts[i];
            thirdSums += x[i] * thirdParts[i];
        }

        return (
            WithRemainder(firstSums, shared, first),
            WithRemainder(secondSums, shared, second),
            WithRemainder(thirdSums, shared, third)
        );
    }

    /// <summary>The dot product with a table that is stored in single precision.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<float> table, ReadOnlySpan<double> values)
    {
        Span<double> widened = stackalloc double[64 * Width];
        var sum = 0.0;
        for (var start = 0; start < table.Length; start += widened.Length)
        {
            var part = table.Slice(start, Min(widened.Length, table.Length - start));
            var i = 0;
            for (; i + Width <= part.Length; i += Width)
            {
                Vector512.WidenLower(Vector256.Create(part[i..]).ToVector512Unsafe()).CopyTo(widened[i..]);
            }

            for (; i < part.Length; i++)
            {
                widened[i] = part[i];
            }

            sum += Dot(widened[..part.Length], values[start..]);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Sum(ReadOnlySpan<double> values)
    {
        var vectors = MemoryMarshal.Cast<double, Vector512<double>>(values);
        var partialSums = Vector512<double>.Zero;
        foreach (var vector in vectors)
        {
            partialSums += vector;
        }

        var sum = SumOfLanes(partialSums);
        foreach (var value in values[(vectors.Length * Width)..])
        {
            sum += value;
        }

        return sum;
    }

    /// <summary>values *= factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scale(Span<double> values, double factor)
    {
        var vectors = MemoryMarshal.Cast<double, Vector512<double>>(values);
        foreach (ref var vector in vectors)
        {
            vector *= factor;
        }

        foreach (ref var value in values[(vectors.Length * Width)..])
        {
            value *= factor;
        }
    }

    /// <summary>sum += factor · terms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<double> sum, double factor, ReadOnlySpan<double> terms)
    {
        var x = MemoryMarshal.Cast<double, Vector512<double>>(terms);
        var y = MemoryMarshal.Cast<double, Vector512<double>>(sum);
        for (var i = 0; i < x.Length; i++)
        {
            y[i] += x[i] * factor;
        }

        for (var i = x.Length * Width; i < terms.Length; i++)
        {
            sum[i] += terms[i] * factor;
        }
    }

    /// <summary>A linear combination of rows a stride apart. The result's length must be a multiple of 8.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Combine(ReadOnlySpan<double> weights, ReadOnlySpan<double> rows, int stride, Span<double> result)
    {
        // The slice is the bounds check for every load below.
        ref var first = ref MemoryMarshal.GetReference(rows[..((weights.Length - 1) * stride + result.Length)]);
        var column = 0;
        for (; column + 3 * Width <= result.Length; column += 3 * Width)
        {
            // Three sums at once hide the latency of an addition.
            var a = Vector512<double>.Zero;
            var b = Vector512<double>.Zero;
            var c = Vector512<double>.Zero;
            var at = (nuint)column;
            foreach (var weight in weights)
            {
                var factor = Vector512.Create(weight);
                a += factor * Vector512.LoadUnsafe(ref first, at);
                b += factor * Vector512.LoadUnsafe(ref first, at + Width);
                c += factor * Vector512.LoadUnsafe(ref first, at + 2 * Width);
                at += (nuint)stride;
            }

            a.CopyTo(result[column..]);
            b.CopyTo(result[(column + Width)..]);
            c.CopyTo(result[(column + 2 * Width)..]);
        }

        for (; column + Width <= result.Length; column += Width)
        {
            var sum = Vector512<double>.Zero;
            for (var row = 0; row < weights.Length; row++)
            {
                sum += weights[row] * Vector512.LoadUnsafe(ref first, (nuint)(row * stride + column));
            }

            sum.CopyTo(result[column..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double SumOfLanes(Vector512<double> lanes)
    {
        var pairs = lanes.GetLower() + lanes.GetUpper();
        return pairs[0] + pairs[1] + (pairs[2] + pairs[3]);
    }

    /// <summary>Completes a dot product with the elements that fill no whole vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double WithRemainder(Vector512<double> partialSums, ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sum = SumOfLanes(partialSums);
        for (var i = a.Length / Width * Width; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }
}
