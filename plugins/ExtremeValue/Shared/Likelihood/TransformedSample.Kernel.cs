namespace Tailfit.Plugins.ExtremeValue;

internal sealed partial class TransformedSample<TLaw>
{
    /// <summary>u and du/dc at a point in the data's units.</summary>
    public (double Value, double Rate) Transform(double curvature, double x)
    {
        (Lanes value, Lanes rate, _) = ThresholdProfile.Transform(curvature, Vector512.Create((x - origin) / unit));
        return (value[0], rate[0]);
    }

    public void SetCurvature(double curvature)
    {
        ReadOnlySpan<double> values = sample.Values;
        Lanes sum = Lanes.Zero, rateSum = Lanes.Zero;
        for (int i = 0, slot = 0; i < values.Length; i += VectorMath.Width, slot += 2)
        {
            (Lanes u, Lanes rate, _) =
                ThresholdProfile.Transform(curvature, (VectorMath.Load(values, i) - Vector512.Create(origin)) / unit);
            (transformed[slot], transformed[slot + 1]) = (u, rate);
            sum += VectorMath.KeepFirst(u, values.Length - i);
            rateSum += VectorMath.KeepFirst(rate, values.Length - i);
        }

        // ln du/dz = −c·u.
        jacobian = (-curvature * Vector512.Sum(sum), -Vector512.Sum(sum + (curvature * rateSum)));
        for (int i = 0; i < limits.Length; i += VectorMath.Width)
        {
            // A limit on or beyond the end point is as good as infinite.
            Lanes z = VectorMath.Load(limits, i);
            Lanes isInside = Vector512.IsFinite(z) & Vector512.GreaterThan(curvature * z, Vector512.Create(1e-15 - 1));
            (Lanes u, Lanes rate, _) = ThresholdProfile.Transform(curvature, z & isInside);
            VectorMath.Store(
                Vector512.ConditionalSelect(isInside, u, z * double.PositiveInfinity), transformedLimits.AsSpan(0, limits.Length), i);
            VectorMath.Store(rate, transformedLimits.AsSpan(limits.Length), i);
        }
    }

    /// <summary>The log-likelihood of z, which exceeds that of x by ln(unit) for each exact value.</summary>
    public Expansion Expand(double steepness, double centre)
    {
        int n = sample.Values.Length;
        Lanes value = default, stretch = default, shift = default;
        Lanes curve = default, secondYY = default, secondY = default, secondSum = default;
        for (int slot = 0, left = n; left > 0; slot += 2, left -= VectorMath.Width)
        {
            Lanes y = steepness * (transformed[slot] - Vector512.Create(centre)), kept = VectorMath.KeepFirst(Lanes.AllBitsSet, left);
            (Lanes log, Lanes slope, Lanes secondDerivative) = Law.Expand(y);
            (slope, secondDerivative) = (slope & kept, secondDerivative & kept);
            value += log & kept;
            (stretch, shift, curve) = (stretch + (slope * y), shift + slope, curve + (slope * transformed[slot + 1]));
            (secondYY, secondY, secondSum) = (secondYY + (secondDerivative * y * y), secondY + (secondDerivative * y), secondSum + secondDerivative);
        }

        var total = new Expansion(
            Vector512.Sum(value) + (n * Math.Log(steepness)) + jacobian.Value,
            Vector512.Sum(stretch) + n,
            Vector512.Sum(shift),
            (steepness * Vector512.Sum(curve)) + jacobian.Slope,
            Vector512.Sum(secondYY) - n,
            Vector512.Sum(secondY),
            Vector512.Sum(secondSum));
        ReadOnlySpan<CensoredGroup> groups = sample.Censored;
        for (int i = 0; i < groups.Length; i++)
        {
            total = total.Plus(ExpandGroup(2 * i, steepness, centre), groups[i].Count);
        }

        return total;
    }

    private static int Blocks(int count) => (count + VectorMath.Width - 1) / VectorMath.Width;
}
