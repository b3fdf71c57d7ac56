namespace Tailfit.Plugins.GoodnessOfFit;

/// <summary>
/// n(1 − R²) for the linear combination of the columns whose normal probability plot is least straight: Coronel-Brizio
/// (1994), section 3.3. The statistic is free of the means and covariances, so its simulated null distribution is exact.
/// </summary>
internal sealed class MultivariateNormalityTest : IMultivariateTest
{
    private volatile double[] latestScores = [];

    public string Id => "mvn";

    public string Title => "Minimum-correlation test of multivariate normality";

    public TestResult Run(IReadOnlyList<double[]> columns, SimulationOptions simulation)
    {
        int rows = columns.Count > 0 ? columns[0].Length : 0;
        RequireSize(rows, columns.Count);
        if (columns.Any(column => column.Length != rows || !Array.TrueForAll(column, double.IsFinite)))
        {
            throw new InputException("mvn needs columns of equal length, with a finite number in every row.");
        }

        var data = new Whitened(columns);
        var search = new WorstDirection(data, NormalScores(rows));
        (double correlation, double[] direction) = search.Find();
        var details = new OrderedDictionary<string, double> { ["r2"] = correlation * correlation };
        foreach ((int index, double coefficient) in data.ToOriginal(direction).Index())
        {
            details[$"direction{index + 1}"] = coefficient;
        }

        Curve? curve = null;
        if (columns.Count == 2)
        {
            double[] standardized = data.ToStandardized(direction);
            details["angle"] = ((180 * double.Atan2Pi(standardized[0], standardized[1])) + 360) % 180;
            curve = Trace(data, search) with { ChosenX = details["angle"] };
        }

        double statistic = rows * (1 - details["r2"]);

        string[] ties = [.. columns.SelectMany((column, j) => Ties.Warnings(Sample.Of(column)).Select(
            _ => $"Column {j + 1} looks rounded: it has many ties, which make the p-value too small."))];
        var result = new TestResult(Id) { Statistic = statistic, Details = details, Curve = curve, Warnings = ties };

        // A replicate sorts some two hundred projections, so it counts as a larger sample than it is.
        return Replicates.WithPValue(result, rows * 10L, simulation, random => DrawStatistic(rows, columns.Count, random));
    }

    public double DrawStatistic(int rows, int columns, RandomSource random)
    {
        RequireSize(rows, columns);
        double[][] drawn = new double[columns][];
        for (int j = 0; j < columns; j++)
        {
            drawn[j] = new double[rows];
            for (int i = 0; i < rows; i++)
            {
                drawn[j][i] = StandardNormal.Quantile(Probability.FromLower(random.NextUniform()));
            }
        }

        return rows * (1 - Math.Pow(new WorstDirection(new Whitened(drawn), NormalScores(rows)).Find().Correlation, 2));
    }

    private static void RequireSize(int rows, int columns)
    {
        if (columns < 2 || rows < columns + 3)
        {
            throw new InputException(columns < 2
                ? $"mvn needs at least two columns, and was given {columns}. Name them with --column a,b."
                : $"mvn needs at least {columns + 3} complete rows for {columns} columns, and there are {rows}.");
        }
    }

    // The angle θ stands for sin θ · x + cos θ · y. Standardized columns keep it meaningful when their units differ.
    private static Curve Trace(Whitened data, WorstDirection search)
    {
        double[] angles = [.. Enumerable.Range(0, 181).Select(degrees => (double)degrees)];
        double Squared(double angle) =>
            Math.Pow(search.Correlation(data.FromStandardized([double.SinPi(angle / 180), double.CosPi(angle / 180)])), 2);
        return new Curve("Angle in degrees (90 is the first column, 0 the second)", "R²", angles, Array.ConvertAll(angles, Squared));
    }

    private double[] NormalScores(int rows)
    {
        double[] scores = latestScores;
        return scores.Length == rows
            ? scores
            : latestScores = Scores.Normalize(new OrderStatistics(rows).Means(StandardNormal.Quantile));
    }
}
