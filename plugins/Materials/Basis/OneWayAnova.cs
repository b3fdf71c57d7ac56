using MathNet.Numerics;

namespace Tailfit.Plugins.Materials;

/// <summary>The analysis of variance between and within batches, in units of the sd of all values.</summary>
internal sealed class OneWayAnova
{
    private readonly int n, count;
    private readonly double between, within, effectiveSize;
    private readonly MeanAndSd all;

    /// <param name="batches">Two or more, each ascending, and one of them with several values.</param>
    public OneWayAnova(double[][] batches)
    {
        (n, count) = (batches.Sum(batch => batch.Length), batches.Length);
        all = MeanAndSd.Of([.. batches.SelectMany(batch => batch).Order()]);
        foreach (double[] batch in batches)
        {
            MeanAndSd own = MeanAndSd.Of(batch);
            between += batch.Length * Math.Pow(all.Standardize(own.Mean), 2) / (count - 1);
            within += batch.Length > 1 ? (batch.Length - 1) * Math.Pow(own.Sd / all.Sd, 2) / (n - count) : 0;
        }

        effectiveSize = (n - (batches.Sum(batch => (double)batch.Length * batch.Length) / n)) / (count - 1);
    }

    /// <summary>The p-value of Levene's test of equal variances, about the medians; null where it says nothing.</summary>
    public static double? Levene(double[][] batches)
    {
        static double[] Deviations(double[] batch)
        {
            double median = (batch[batch.Length / 2] + batch[(batch.Length - 1) / 2]) / 2;
            return [.. batch.Select(value => Math.Abs(value - median)).Order()];
        }

        // The deviations within a batch of one or two values are all equal.
        var anova = new OneWayAnova(Array.ConvertAll(batches, Deviations));
        if (!batches.Any(batch => batch.Length > 2) || !(anova.within > 0))
        {
            return null;
        }

        double residual = (anova.n - anova.count) * anova.within, explained = (anova.count - 1) * anova.between;
        return SpecialFunctions.BetaRegularized((anova.n - anova.count) / 2.0, (anova.count - 1) / 2.0, residual / (residual + explained));
    }

    /// <summary>The T of x̄ − T·S.</summary>
    public double Factor(Content content)
    {
        double pooled = NormalTolerance.Factor(n, content), ofBatches = NormalTolerance.Factor(count, content), root = Math.Sqrt(effectiveSize);

        // This is √(u/(u + n′ − 1)) with u = max(1, MSB/MSE), written so that MSE may be 0.
        double weight = 1 / Math.Sqrt(1 + ((effectiveSize - 1) * Math.Min(1, within / between)));
        return (pooled - (ofBatches / root) + ((ofBatches - pooled) * weight)) / (1 - (1 / root));
    }

    public double Value(Content content) => all.Mean - (Factor(content) * all.Sd * Math.Sqrt((between + (within * (effectiveSize - 1))) / effectiveSize));
}
