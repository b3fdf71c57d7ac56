namespace Tailfit.Plugins.Hydrology;

/// <summary>The logarithm of a quantile, with its variance and its confidence limits.</summary>
internal readonly record struct LogQuantile(Probability P, double Value, double Lower, double Upper, double Variance);

/// <summary>
/// The limits of Cohn, Lane and Stedinger (2001), which allow for the correlation of a quantile with its own standard error.
/// Both are taken over nested nodes of inverse Gaussian quadrature, as in PeakFQ.
/// </summary>
/// <param name="pearson3">The Pearson III family.</param>
/// <param name="spreadAt">The covariance of the moments, if the true ones were these.</param>
/// <param name="level">The two-sided confidence level.</param>
internal sealed class ConfidenceLimits(IFamily pearson3, Func<LogMoments, MomentSpread> spreadAt, double level)
{
    private const double FewestDegrees = 5;
    private const double SmallestDivisor = 0.5;

    /// <summary>The quantiles at ascending probabilities. Limits are NaN where the record cannot support them.</summary>
    public LogQuantile[] At(LogMoments fit, Probability[] probabilities)
    {
        LogQuantile[] quantiles = Math.Abs(fit.Skew) > Censoring.SmallestSkew ? Around(fit, probabilities) : NearZeroSkew(fit, probabilities);

        // Outward from the median, neither limit may turn back.
        for (int i = 1; i < quantiles.Length; i++)
        {
            if (quantiles[i - 1] is { P.Lower: >= 0.5 } inner)
            {
                quantiles[i] = quantiles[i] with { Lower = Math.Max(quantiles[i].Lower, inner.Lower), Upper = Math.Max(quantiles[i].Upper, inner.Upper) };
            }
        }

        for (int i = quantiles.Length - 2; i >= 0; i--)
        {
            if (quantiles[i + 1] is { P.Lower: <= 0.5 } inner)
            {
                quantiles[i] = quantiles[i] with { Lower = Math.Min(quantiles[i].Lower, inner.Lower), Upper = Math.Min(quantiles[i].Upper, inner.Upper) };
            }
        }

        return quantiles;
    }

    private static double Covariance(ReadOnlySpan<double> weights, ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double meanX = 0, meanY = 0, sum = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            meanX += weights[i] * x[i];
            meanY += weights[i] * y[i];
        }

        for (int i = 0; i < weights.Length; i++)
        {
            sum += weights[i] * (x[i] - meanX) * (y[i] - meanY);
        }

        return sum;
    }

    private LogQuantile[] NearZeroSkew(LogMoments fit, Probability[] probabilities)
    {
        const double Edge = Censoring.SmallestSkew;
        var curve = new PearsonCurve(pearson3, fit);
        double share = (fit.Skew + Edge) / (2 * Edge);
        return
        [
            .. Around(fit with { Skew = -Edge }, probabilities).Zip(Around(fit with { Skew = Edge }, probabilities), (below, above) => above with
            {
                Value = curve.Quantile(above.P),
                Lower = double.Lerp(below.Lower, above.Lower, share),
                Upper = double.Lerp(below.Upper, above.Upper, share),
            }),
        ];
    }

    private LogQuantile[] Around(LogMoments fit, Probability[] probabilities)
    {
        var curve = new PearsonCurve(pearson3, fit);
        Nodes? outer = Lay(fit);
        Nodes[] inner = [.. (outer?.Moments ?? []).Select(Lay).OfType<Nodes>()];
        if (outer is null || inner.Length < MomentSpread.NodeCount)
        {
            return Array.ConvertAll(probabilities, p => new LogQuantile(p, curve.Quantile(p), double.NaN, double.NaN, double.NaN));
        }

        return Array.ConvertAll(probabilities, p => Limits(p, curve.Quantile(p), outer, inner));
    }

    private LogQuantile Limits(Probability p, double value, Nodes outer, Nodes[] inner)
    {
        Span<double> values = stackalloc double[MomentSpread.NodeCount], errors = stackalloc double[MomentSpread.NodeCount];
        for (int i = 0; i < inner.Length; i++)
        {
            inner[i].Quantiles(p, values);
            errors[i] = Math.Sqrt(Covariance(inner[i].Weights, values, values));
        }

        outer.Quantiles(p, values);
        double variance = Covariance(outer.Weights, values, values), slope = Covariance(outer.Weights, values, errors) / variance;
        double residual = Math.Max(0, Covariance(outer.Weights, errors, errors) - (slope * slope * variance));
        double t = PeakFqT.TwoSided(level, Math.Max(FewestDegrees, variance / (2 * residual))), reach = t * Math.Sqrt(variance);
        double lower = value - (reach / Math.Max(SmallestDivisor, 1 + (slope * t)));
        double upper = value + (reach / Math.Max(SmallestDivisor, 1 - (slope * t)));
        return new(p, value, lower, upper, variance);
    }

    // Null if the covariance has broken down, as it does when almost no year would be measured at these moments.
    private Nodes? Lay(LogMoments centre)
    {
        MomentSpread spread = spreadAt(centre);
        (LogMoments Moments, double Weight)[] nodes = [.. Enumerable.Range(0, MomentSpread.NodeCount).Select(i => spread.Node(centre, i))];
        if (!Array.TrueForAll(nodes, node => node.Moments.Variance > 0 && double.IsFinite(node.Moments.Mean) && Math.Abs(node.Moments.Skew) < 1e6))
        {
            return null;
        }

        LogMoments[] moments = Array.ConvertAll(nodes, node => node.Moments);
        return new(moments, Array.ConvertAll(moments, at => new PearsonCurve(pearson3, at)), Array.ConvertAll(nodes, node => node.Weight));
    }

    private sealed record Nodes(LogMoments[] Moments, PearsonCurve[] Curves, double[] Weights)
    {
        public void Quantiles(Probability p, Span<double> values)
        {
            for (int i = 0; i < Curves.Length; i++)
            {
                values[i] = Curves[i].Quantile(p);
            }
        }
    }
}
