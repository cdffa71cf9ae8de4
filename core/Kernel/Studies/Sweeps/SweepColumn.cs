using MediaMod.Core.Scenarios;

namespace MediaMod.Core.Studies;

/// <summary>One varied key of a sweep.</summary>
/// <param name="Parameter">The key.</param>
/// <param name="Axis">The axis that holds its values.</param>
/// <param name="KeyInAxis">Its position among the keys of that axis.</param>
/// <param name="Stride">The number of points after which its value changes.</param>
internal sealed record SweepColumn(Parameter Parameter, Axis Axis, int KeyInAxis, uint Stride)
{
    public Setting At(long point) => Axis.ValueAt((uint)point / Stride % (uint)Axis.Count, KeyInAxis);

    /// <summary>The values of consecutive points. A word, or a number that the key does not allow, becomes NaN.</summary>
    public double[] Numbers(long firstPoint, int count)
    {
        var numbers = new double[count];
        var (changes, pointsPassed) = DivRem((uint)firstPoint, Stride);
        var position = changes % Axis.Count;
        var number = NumberAt(position);
        for (var i = 0; i < numbers.Length; i++)
        {
            if (pointsPassed == Stride)
            {
                pointsPassed = 0;
                position = position + 1 == Axis.Count ? 0 : position + 1;
                number = NumberAt(position);
            }

            numbers[i] = number;
            pointsPassed++;
        }

        return numbers;
    }

    private double NumberAt(long position)
    {
        var value = Axis.ValueAt(position, KeyInAxis);
        return value.IsNumber && Parameter.Allows(value) ? value.Number : double.NaN;
    }
}
