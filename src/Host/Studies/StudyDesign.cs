namespace Tailfit.Host;

/// <summary>How a study's samples are contaminated and censored.</summary>
internal sealed record StudyDesign
{
    /// <summary>Values that take the place of as many drawn ones, in every sample.</summary>
    public IReadOnlyList<double> Outliers { get; init; } = [];

    /// <summary>The distribution that each value comes from with probability <see cref="ContaminatedShare"/>.</summary>
    public IDistribution? Contaminant { get; init; }

    public double ContaminatedShare { get; init; }

    public StudyCensoring Censoring { get; init; } = new();

    public Sample Draw(IDistribution parent, int size, RandomSource random)
    {
        double[] values = new double[size];
        parent.Draw(random, values);
        for (int i = 0; Contaminant is not null && i < size; i++)
        {
            if (random.NextUniform() < ContaminatedShare)
            {
                Contaminant.Draw(random, values.AsSpan(i, 1));
            }
        }

        for (int i = 0; i < Outliers.Count; i++)
        {
            values[i] = Outliers[i];
        }

        double[] historicValues = new double[Censoring.Historic?.Years ?? 0];
        parent.Draw(random, historicValues);
        return Censoring.Observe(values, historicValues);
    }
}
