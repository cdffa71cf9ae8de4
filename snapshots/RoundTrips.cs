using System.Globalization;
using System.Text;
using MediaMod.Workbench.Output;

namespace MediaMod.Snapshots;

/// <summary>The numbers of a CSV file have the text that .NET gives them.</summary>
public class RoundTrips
{
    private const int Draws = 300_000;

    [Fact]
    public void Random_bit_patterns()
    {
        var random = new Random(2203);
        var numbers = Enumerable.Range(0, Draws).Select(_ => BitConverter.Int64BitsToDouble(random.NextInt64()));
        AssertAsDotNet(numbers.Where(double.IsFinite));
    }

    [Fact]
    public void Numbers_of_few_digits()
    {
        var random = new Random(722);
        string Draw() => $"{random.NextInt64((long)Math.Pow(10, random.Next(1, 18)))}e{random.Next(-30, 25)}";
        AssertAsDotNet(Enumerable.Range(0, Draws).Select(_ => double.Parse(Draw(), CultureInfo.InvariantCulture)));
    }

    [Fact]
    public void Powers_of_ten_and_their_neighbours()
    {
        var powers = Enumerable
            .Range(-323, 632)
            .Select(power => double.Parse($"1e{power}", CultureInfo.InvariantCulture));
        AssertAsDotNet(powers.SelectMany(WithNeighbours).Concat([0, double.MaxValue, double.Epsilon]));
    }

    [Fact]
    public void Powers_of_two_and_their_neighbours() =>
        AssertAsDotNet(Enumerable.Range(-1074, 2098).Select(power => Math.ScaleB(1, power)).SelectMany(WithNeighbours));

    private static double[] WithNeighbours(double number) =>
        [Math.BitDecrement(number), number, Math.BitIncrement(number)];

    private static void AssertAsDotNet(IEnumerable<double> numbers)
    {
        var buffer = new byte[RoundTripText.MaxLength];
        foreach (var number in numbers.SelectMany(number => (double[])[number, -number]))
        {
            var text = Encoding.UTF8.GetString(buffer, 0, RoundTripText.Write(number, buffer));
            Assert.Equal(number, double.Parse(text, CultureInfo.InvariantCulture));

            // .NET drops a needed digit of a few powers of two, such as 2^−958.
            var ofDotNet = number.ToString(CultureInfo.InvariantCulture);
            if (double.Parse(ofDotNet, CultureInfo.InvariantCulture) == number)
            {
                Assert.Equal(ofDotNet, text);
            }
        }
    }
}
