namespace Tailfit.Host;

/// <summary>The figures of a fit whose intervals are wanted, besides its parameters.</summary>
/// <param name="Points">The probabilities of its quantiles.</param>
internal sealed record Targets(Probability[] Points)
{
    /// <summary>The values whose rarity is wanted.</summary>
    public double[] Values { get; init; } = [];

    public int Count => Points.Length + Values.Length;

    /// <summary>A distribution's quantiles, and then the logits of its CDF at the values.</summary>
    public void Evaluate(IDistribution distribution, Span<double> figures)
    {
        for (int i = 0; i < Points.Length; i++)
        {
            figures[i] = distribution.Quantile(Points[i]);
        }

        for (int i = 0; i < Values.Length; i++)
        {
            figures[Points.Length + i] = distribution.Tails(Values[i]).Logit;
        }
    }

    public int PlaceOf(Probability p) => Found(Array.FindIndex(Points, other => other == p));

    public int PlaceOf(double x) => Points.Length + Found(Array.IndexOf(Values, x));

    private static int Found(int index) => index >= 0 ? index : throw new InvalidOperationException("This figure was not asked for.");
}
