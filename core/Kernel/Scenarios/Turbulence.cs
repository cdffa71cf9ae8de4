using MediaMod.Core.Numerics;

namespace MediaMod.Core.Scenarios;

/// <summary>
/// Turbulent flow in a smooth round pipe, as plug flow with an axial dispersion coefficient (Taylor 1954, "The
/// dispersion of matter in turbulent flow through a pipe").
/// </summary>
internal static class Turbulence
{
    /// <summary>Below this Reynolds number the viscous sublayer, which Taylor neglects, adds to the dispersion.</summary>
    public const double MinReynoldsOfThinSublayer = 20_000;

    /// <summary>The distance, in diameters, that molecules need to sample the whole cross-section.</summary>
    public const double MixingLengthInDiameters = 100;

    /// <summary>Taylor's dispersion coefficient over the product of the radius and the friction velocity.</summary>
    private const double TaylorConstant = 10.1;

    /// <summary>From its first guess, Newton's method is exact to rounding after this many steps, at any Reynolds number.</summary>
    private const int NewtonSteps = 8;

    /// <summary>The axial dispersion coefficient K = 10.1 R v √(f / 8), in m²/s.</summary>
    public static double Dispersion(double radius, double velocity, double reynolds)
    {
        var frictionVelocity = velocity * Sqrt(FrictionFactor(reynolds) / 8);
        return TaylorConstant * radius * frictionVelocity;
    }

    /// <summary>Darcy's friction factor f, from Prandtl's law for a smooth pipe: 1 / √f = 2 log10(Re √f) − 0.8.</summary>
    public static double FrictionFactor(double reynolds)
    {
        // With y = ln(1 / √f), the law reads e^y + slope · y = target. That is convex, so Newton's method converges.
        const double Slope = 2 / Elementary.Ln10;
        var target = 2 * Log10(reynolds) - 0.8;
        var y = Log(Max(1, target));
        for (var step = 0; step < NewtonSteps; step++)
        {
            y -= (Exp(y) + Slope * y - target) / (Exp(y) + Slope);
        }

        return Exp(-2 * y);
    }
}
