using MediaMod.Core.Numerics;

namespace MediaMod.Core.Transport;

/// <summary>Fully developed laminar flow, in units of its mean velocity.</summary>
internal static class VelocityProfile
{
    private const int LastTerm = 399;

    /// <summary>Poiseuille flow, at the square of the distance from the axis in radii.</summary>
    public static double InTube(double radiusSquared) => 2 * (1 - radiusSquared);

    /// <summary>
    /// The exact series in a rectangle, averaged over a patch that may be a point. Lengths are in half short sides,
    /// and count from the walls, which keeps the series finite at any aspect ratio.
    /// </summary>
    /// <param name="aspect">The long side over the short one.</param>
    /// <param name="along">The patch on the long side: from 0 at a wall to the aspect ratio at the centre.</param>
    /// <param name="across">The patch on the short side: from 0 at a wall to 1 at the centre.</param>
    public static double InRectangle(double aspect, (double From, double To) along, (double From, double To) across)
    {
        var (middle, height, width) = ((across.From + across.To) / 2, across.To - across.From, along.To - along.From);
        var velocity = middle - (middle * middle + height * height / 12) / 2;
        for (var n = 1; n <= LastTerm; n += 2)
        {
            var k = n * PI / 2;
            var sideWalls =
                (Exp(-k * along.From) + Exp(-k * (2 * aspect - along.To)))
                * Elementary.MeanDecay(k * width)
                / (1 + Exp(-2 * k * aspect));
            var size = 2 * sideWalls / (k * k * k);
            velocity -= size * Sin(k * middle) * (height == 0 ? 1 : Sin(k * height / 2) / (k * height / 2));
            if (size < 1e-10)
            {
                break;
            }
        }

        return Max(0, velocity) / MeanInRectangle(aspect);
    }

    private static double MeanInRectangle(double aspect)
    {
        // The sum of 1/n⁵ over odd n, less what the hyperbolic tangents lack from 1.
        var sum = 1.0045237627951396;
        for (var n = 1; n < 12; n += 2)
        {
            sum -= 2 / (1 + Exp(n * PI * aspect)) / (n * n * n * n * n);
        }

        return (1 - 192 / (Pow(PI, 5) * aspect) * sum) / 3;
    }
}
