using System.Globalization;

namespace Tailfit.Plugins.Bayes;

/// <summary>How far a set of chains has come: the worst diagnostics over the unknowns and the design values.</summary>
internal sealed class Convergence
{
    /// <summary>The Monte Carlo error that is aimed at, as a share of an interval's width.</summary>
    public const double WantedError = 0.008;

    // The limits that Vehtari and others recommend, and the size that is aimed at.
    private const double LargestRHat = 1.01, FewestEffective = 400, WantedEffective = 2000;
    private const int MostDesignValues = 4;

    private readonly int chains, draws;
    private readonly double errorOfRarest = double.NaN;

    public Convergence(IReadOnlyList<double[]>[] all, IReadOnlyList<KeyValuePair<string, Func<double[], double>>> designValues, double level)
    {
        int length = all[0].Count - (all[0].Count % 2);
        double[][] points = [.. all.SelectMany(chain => chain.Take(length))];
        double[] scores = ChainStatistics.NormalScores(points.Length);
        (chains, draws) = (all.Length, all.Length * all[0].Count);
        ChainStatistics Of(Func<double[], double> figure)
        {
            double[] values = new double[points.Length];
            for (int i = 0; i < values.Length; i++)
            {
                // An overflow is a very large value, and a point without one is passed over.
                double value = i > 0 && ReferenceEquals(points[i], points[i - 1]) ? values[i - 1] : Math.Clamp(figure(points[i]), -1e300, 1e300);
                values[i] = !double.IsNaN(value) ? value : i > 0 ? values[i - 1] : 0;
            }

            return new(values, 2 * chains, scores);
        }

        ChainStatistics[] unknowns = [.. points[0].Select((_, j) => Of(point => point[j]))];
        (RHat, BulkEss, TailEss) = (Worst(unknowns.Select(own => own.RHat)), -Worst(unknowns.Select(own => -own.BulkEss)), -Worst(unknowns.Select(own => -own.TailEss)));
        foreach (ChainStatistics own in designValues.TakeLast(MostDesignValues).Select(value => Of(value.Value)))
        {
            (double lower, double upper) = ((1 - level) / 2, (1 + level) / 2);
            errorOfRarest = own.ErrorAt(0.5);
            if (own.Quantile(upper) - own.Quantile(lower) is > 0 and double width)
            {
                RelativeError = Math.Max(RelativeError, Math.Max(errorOfRarest, Math.Max(own.ErrorAt(lower), own.ErrorAt(upper))) / width);
                (RHat, BulkEss) = (Math.Max(RHat, own.RHat), Math.Min(BulkEss, own.BulkEss));
            }
        }
    }

    public double RHat { get; }

    public double BulkEss { get; }

    public double TailEss { get; }

    /// <summary>The largest error of a design value or an end of its interval, as a share of that interval's width.</summary>
    public double RelativeError { get; }

    public bool HasConverged => RHat <= LargestRHat && Math.Min(BulkEss, TailEss) >= FewestEffective;

    /// <summary>About how many times as long the chains should be.</summary>
    public double Shortfall => HasConverged ? Math.Max(WantedEffective / Math.Min(BulkEss, TailEss), Math.Pow(RelativeError / WantedError, 2)) : 4;

    public string Summary => $"{chains} chains of {draws / chains} draws have an R-hat of {RHat.ToString("0.000", CultureInfo.InvariantCulture)} and an effective size of "
        + Text.Number(Math.Round(Math.Min(BulkEss, TailEss)));

    public static double[] Sorted(double[] values)
    {
        Array.Sort(values);
        return values;
    }

    public IReadOnlyDictionary<string, double> Figures() => new OrderedDictionary<string, double>
    {
        ["draws"] = draws,
        ["rHat"] = RHat,
        ["bulkEss"] = BulkEss,
        ["tailEss"] = TailEss,
        ["monteCarloError"] = errorOfRarest,
    };

    // Unlike the platform's maximum, this keeps a NaN, which a chain that never moved gives.
    private static double Worst(IEnumerable<double> figures) => figures.Aggregate(Math.Max);
}
