using System.Runtime.InteropServices;

namespace Tailfit.Plugins.ExtremeValue;

internal sealed partial class TransformedSample<TLaw>
{
    /// <summary>u and du/dc at a point in the data's units.</summary>
    public (double Value, double Rate) Transform(double curvature, double x) => VectorMath.Lanes switch
    {
        8 => Transform<Lanes8>(curvature, x),
        4 => Transform<Lanes4>(curvature, x),
        _ => Transform<Lanes2>(curvature, x),
    };

    private (double Value, double Rate) Transform<T>(double curvature, double x)
        where T : unmanaged, ILanes<T>
    {
        (T value, T rate, _) = ThresholdProfile.Transform<T>(curvature, (x - origin) / unit);
        return (value[0], rate[0]);
    }

    public void SetCurvature(double curvature)
    {
        switch (VectorMath.Lanes)
        {
            case 8: SetCurvature<Lanes8>(curvature); break;
            case 4: SetCurvature<Lanes4>(curvature); break;
            default: SetCurvature<Lanes2>(curvature); break;
        }
    }

    private void SetCurvature<T>(double curvature)
        where T : unmanaged, ILanes<T>
    {
        ReadOnlySpan<double> values = sample.Values;
        T sum = 0, rateSum = 0;
        for (int i = 0; i < values.Length; i += T.Count)
        {
            (T u, T rate, _) =
                ThresholdProfile.Transform(curvature, (VectorMath.Load<T>(values, i) - origin) / unit);
            VectorMath.Store(u, transformed, i);
            VectorMath.Store(rate, rates, i);
            sum += VectorMath.KeepFirst(u, values.Length - i);
            rateSum += VectorMath.KeepFirst(rate, values.Length - i);
        }

        // ln du/dz = −c·u.
        jacobian = (-curvature * T.Sum(sum), -T.Sum(sum + (curvature * rateSum)));
        for (int i = 0; i < limits.Length; i += T.Count)
        {
            // A limit on or beyond the end point is as good as infinite.
            T z = VectorMath.Load<T>(limits, i);
            T isInside = (T.Abs(z) < double.PositiveInfinity) & (curvature * z > 1e-15 - 1);
            (T u, T rate, _) = ThresholdProfile.Transform(curvature, z & isInside);
            VectorMath.Store(
                T.Select(isInside, u, z * double.PositiveInfinity), transformedLimits.AsSpan(0, limits.Length), i);
            VectorMath.Store(rate, transformedLimits.AsSpan(limits.Length), i);
        }
    }

    /// <summary>The log-likelihood of z, which exceeds that of x by ln(unit) for each exact value.</summary>
    public Expansion Expand(double steepness, double centre) => VectorMath.Lanes switch
    {
        8 => Expand<Lanes8>(steepness, centre),
        4 => Expand<Lanes4>(steepness, centre),
        _ => Expand<Lanes2>(steepness, centre),
    };

    private Expansion Expand<T>(double steepness, double centre)
        where T : unmanaged, ILanes<T>
    {
        int n = sample.Values.Length;
        ReadOnlySpan<T> u = MemoryMarshal.Cast<double, T>(transformed), rate = MemoryMarshal.Cast<double, T>(rates)[..u.Length];
        T value = default, stretch = default, shift = default, place = T.Indices;
        T curve = default, secondYY = default, secondY = default, secondSum = default, secondYRate = default, secondRate = default;
        for (int j = 0; j < u.Length; j++, place += T.Count)
        {
            T y = steepness * (u[j] - centre), kept = place < n;
            (T log, T slope, T secondDerivative) = Law.Expand(y);
            (slope, secondDerivative) = (slope & kept, secondDerivative & kept);
            (value, shift, secondSum) = (value + (log & kept), shift + slope, secondSum + secondDerivative);
            (stretch, curve) = (T.MultiplyAdd(slope, y, stretch), T.MultiplyAdd(slope, rate[j], curve));
            T product = secondDerivative * y;
            (secondYY, secondY) = (T.MultiplyAdd(product, y, secondYY), secondY + product);
            (secondYRate, secondRate) = (T.MultiplyAdd(product, rate[j], secondYRate), T.MultiplyAdd(secondDerivative, rate[j], secondRate));
        }

        var total = new Expansion(
            T.Sum(value) + (n * Math.Log(steepness)) + jacobian.Value,
            T.Sum(stretch) + n,
            T.Sum(shift),
            (steepness * T.Sum(curve)) + jacobian.Slope,
            T.Sum(secondYY) - n,
            T.Sum(secondY),
            T.Sum(secondSum),
            steepness * T.Sum(secondYRate + curve),
            steepness * T.Sum(secondRate));
        ReadOnlySpan<CensoredGroup> groups = sample.Censored;
        for (int i = 0; i < groups.Length; i++)
        {
            total = total.Plus(ExpandGroup(2 * i, steepness, centre), groups[i].Count);
        }

        return total;
    }
}
