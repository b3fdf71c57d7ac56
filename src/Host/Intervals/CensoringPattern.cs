namespace Tailfit.Host;

/// <summary>
/// One replicate, censored as the data were, with its values and limits restated as probabilities under the fit. Any other
/// parent then gives a sample in which the same units are censored, so that its estimates move smoothly with the parent.
/// </summary>
internal sealed class CensoringPattern
{
    // A limit beyond an end of the fit's support is kept at the end of the other parent's.
    private const double FarthestLogit = 36;

    private readonly IDistribution fit;
    private readonly Sample drawn;
    private Sample? logits;

    private CensoringPattern(IDistribution fit, Sample drawn) => (this.fit, this.drawn) = (fit, drawn);

    /// <summary>The replicate that the fit gives for these probabilities, dealt to the units at random; null if a value overflows.</summary>
    public static CensoringPattern? Of(IDistribution fit, Resampler resampler, ReadOnlySpan<double> probabilities, Span<double> values, RandomSource random)
    {
        fit.Quantile(probabilities, values);
        for (int i = values.Length - 1; i > 0; i--)
        {
            int other = (int)(random.NextUniform() * (i + 1));
            (values[i], values[other]) = (values[other], values[i]);
        }

        return resampler.Observe(values, random) is { } drawn ? new(fit, drawn) : null;
    }

    /// <summary>The replicate as this parent would have given it; null if its values overflow, or a range shrinks to a point.</summary>
    public Sample? Under(IDistribution parent)
    {
        if (parent == fit)
        {
            return drawn;
        }

        try
        {
            logits ??= drawn.Map(x => Math.Clamp(fit.Tails(x).Logit, -FarthestLogit, FarthestLogit));
            return logits.Map(logit => parent.Quantile(Probability.FromLogit(logit)));
        }
        catch (Exception exception) when (exception is InputException or ArgumentException)
        {
            return null;
        }
    }
}
