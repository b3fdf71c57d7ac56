namespace Tailfit.Host;

/// <summary>How a study's samples are contaminated and censored.</summary>
internal sealed record StudyDesign
{
    /// <summary>Values that take the place of as many drawn ones, in every sample.</summary>
    public IReadOnlyList<double> Outliers { get; init; } = [];

    /// <summary>The distribution that each value comes from with probability <see cref="ContaminatedShare"/>.</summary>
    public IDistribution? Contaminant { get; init; }

    public double ContaminatedShare { get; init; }

    /// <summary>The share of each sample, its largest values, that is type II censored.</summary>
    public double CensoredShare { get; init; }

    /// <summary>Values beyond these limits are censored at them.</summary>
    public Interval Observable { get; init; } = Interval.All;

    public bool Censors => CensoredShare > 0 || Observable != Interval.All;

    public int ObservedOf(int size) => size - (int)Math.Round(CensoredShare * size, MidpointRounding.AwayFromZero);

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

        return !Censors ? Sample.Of(values)
            : CensoredShare > 0 ? Sample.SmallestOf(Sample.Of(values).Values[..ObservedOf(size)], size)
            : Sample.Of(Array.FindAll(values, Observable.Contains), values.Where(value => !Observable.Contains(value)).Select(Beyond));
    }

    private CensoredGroup Beyond(double value) =>
        value > Observable.Upper ? CensoredGroup.Above(Observable.Upper) : CensoredGroup.Below(Observable.Lower);
}
