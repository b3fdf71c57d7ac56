namespace Tailfit.Plugins.Classical;

// Quantiles and random values.
internal sealed partial class StandardGamma
{
    /// <summary>
    /// The quantile, by Halley's method on the logarithm of the smaller tail against ln x. That function is concave, so
    /// the steps cannot be led astray; two are usual.
    /// </summary>
    public GammaPoint Quantile(Probability p)
    {
        // P ≤ x^a / Γ(1 + a), with equality to rounding below 1e-17.
        double floor = a < 1000 ? Math.Exp((p.LogLower + logGammaOfOnePlus) / a) : 0;
        if (a < 1000 && floor < 1e-17)
        {
            return At(floor);
        }

        bool upper = p.Upper < p.Lower;
        double target = Math.Log(upper ? p.Upper : p.Lower), tolerance = 1e-16 / Math.Sqrt(1 + a);
        GammaPoint point = Start(p, floor);
        for (int iteration = 0; iteration < 100; iteration++)
        {
            Tail tail = Evaluate(point);
            double log = tail.Log(upper);
            double slope = (upper ? -1 : 1) * (tail.IsUpper == upper ? 1 / tail.Ratio : Math.Exp(tail.LogKernel - log));
            double newton = (target - log) / slope, curvature = -point.Excess - slope;
            point = Multiply(point, Math.Clamp(newton / Math.Max(0.5, 1 + (curvature * newton / 2)), -2, 2));
            double error = Math.Abs(newton * newton * newton) * ((curvature * curvature) + point.X + Math.Abs(slope * curvature)) / 6;
            if (error < tolerance && Math.Abs(newton) < 1e-4)
            {
                break;
            }
        }

        return point;
    }

    /// <summary>A random value: Marsaglia and Tsang (2000), "A simple method for generating gamma variables".</summary>
    public GammaPoint Draw(RandomSource random)
    {
        double d = (a < 1 ? a + 1 : a) - (1.0 / 3), c = 1 / Math.Sqrt(9 * d);
        while (true)
        {
            double z = StandardNormal.Quantile(Probability.FromLower(random.NextUniform())), u = random.NextUniform();
            GammaPoint cube = Cube(c * z);
            if (cube.X > 0 && (u < 1 - (0.0331 * z * z * z * z)
                || Math.Log(u) < (z * z / 2) - (d * GammaFunctions.Deviance(cube.Excess, cube.X))))
            {
                return a < 1
                    ? At(d * cube.X * Math.Exp(Math.Log(random.NextUniform()) / a))
                    : new(d * cube.X, (d * cube.Excess) - (1.0 / 3));
            }
        }
    }

    // (1 + y)³, and that less 1.
    private static GammaPoint Cube(double y) => new((1 + y) * (1 + y) * (1 + y), y * (3 + (y * (3 + y))));

    private GammaPoint Start(Probability p, double floor)
    {
        // The next terms of the series that gave the floor.
        double share = floor / (a + 1), low = floor * (1 + (share * (1 + (share * ((3 * a) + 5) / (2 * (a + 2))))));
        if (a < 1000 && share < 0.25)
        {
            return At(low);
        }

        if (a < 1 && Math.Log(a / p.Upper) - logGammaOfOnePlus is var far and > 1.5)
        {
            // Q is about x^a e^(−x) / (Γ(a)(x + 1 − a)).
            double x = far - ((1 - a) * Math.Log(far));
            return At(far + (a * Math.Log(x)) - Math.Log(x + 1 - a));
        }

        // Wilson and Hilferty (1931), "The distribution of chi-square": the cube root is almost normal.
        GammaPoint cube = Cube((StandardNormal.Quantile(p) / (3 * Math.Sqrt(a))) - (1 / (9 * a)));
        return a * cube.X > low ? new(a * cube.X, a * cube.Excess) : At(low);
    }

    private GammaPoint Multiply(GammaPoint point, double logFactor)
    {
        double change = point.X * Special.Expm1(logFactor), excess = point.Excess + change;
        return IsLarge && point.X > a / 2 && excess > -a / 2 ? new(a + excess, excess) : At(point.X + change);
    }
}
