namespace Tailfit.Host;

/// <summary>Draws rows from a fitted model, with the data's covariates, entry ages and kind of censoring. Safe to use from many threads.</summary>
internal sealed class ModelBootstrap
{
    private const int MostUnits = 1_000_000;

    private readonly ModelFit fit;
    private readonly CancellationToken cancellation;
    private readonly Observation[] units;
    private readonly IDistribution[] members;
    private readonly RowCensoring[] groups;

    /// <exception cref="InputException">There are too many units.</exception>
    public ModelBootstrap(ModelFit fit, ModelData data, CancellationToken cancellation)
    {
        (this.fit, this.cancellation) = (fit, cancellation);
        int[] rowOf = fit.Likelihood.Rows.Units <= MostUnits ? [.. data.Rows.SelectMany((row, i) => Enumerable.Repeat(i, (int)row.Count))]
            : throw new InputException("A model's bootstrap takes at most 1,000,000 units.");
        units = Array.ConvertAll(rowOf, i => data.Rows[i] with { Count = 1 });
        Columns = Array.ConvertAll(data.Table.Columns, column => Array.ConvertAll(rowOf, i => column[i]));
        members = Array.ConvertAll(rowOf, i => fit.Model.Member(fit.Point, data.Table.Row(i))!);

        // In a designed test each stress has its own end. Where few rows share their covariates, all rows show the censoring together.
        int[][] alike = [.. Enumerable.Range(0, units.Length).GroupBy(i => string.Join(' ', data.Table.Row(rowOf[i]))).Select(same => same.ToArray())];
        groups = Array.ConvertAll(4 * alike.Length <= units.Length ? alike : [[.. Enumerable.Range(0, units.Length)]], group => new RowCensoring(units, group));
    }

    /// <summary>The standardized terms of the units that are drawn.</summary>
    public double[][] Columns { get; }

    public Observation[] Draw(RandomSource random)
    {
        double[] values = new double[units.Length];
        for (int i = 0; i < values.Length; i++)
        {
            Probability start = units[i].Entry is { } age ? members[i].Tails(age) : new(0, 1);
            double share = random.NextUniform();
            values[i] = members[i].Quantile(new Probability(start.Lower + (start.Upper * share), start.Upper * (1 - share)));
        }

        var rows = new Observation[units.Length];
        Array.ForEach(groups, group => group.Apply(values, random, rows));
        return rows;
    }

    public ModelFit? Refit(Observation[] rows) => ModelSearch.Find(new(fit.Model, new(rows, Columns)), fit.Point, cancellation);
}
