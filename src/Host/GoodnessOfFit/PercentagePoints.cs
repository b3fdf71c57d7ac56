using System.Collections.ObjectModel;

namespace Tailfit.Host;

/// <summary>The upper percentage points of a test statistic, for one family, method, sample size and censoring.</summary>
/// <param name="Test">The id of the test.</param>
/// <param name="PMethod">How the points were obtained: "asymptotic", "table", "bootstrap".</param>
/// <param name="Points">The points, in the order of the levels.</param>
public sealed record PercentagePoints(string Test, string PMethod, IReadOnlyList<PercentagePoint> Points)
{
    private const int DefaultReplicates = 20_000, MostTriesPerReplicate = 20;

    /// <summary>The id of the family; null for a test of paired columns.</summary>
    public string? Family { get; init; }

    /// <summary>The method of estimation; null for a test of paired columns.</summary>
    public string? Method { get; init; }

    /// <summary>The true parameters.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>The names of the parameters that are known rather than estimated.</summary>
    public IReadOnlyList<string> Fixed { get; init; } = [];

    /// <summary>The number of units; null for the large-sample limit.</summary>
    public int? N { get; init; }

    /// <summary>The share of the units that are censored, after rounding to whole units.</summary>
    public double CensoredFraction { get; init; }

    /// <summary>The number of replicates behind simulated points.</summary>
    public int? Replicates { get; init; }

    /// <summary>The number of further replicates that had no fit or no statistic.</summary>
    public int? ReplicatesWithoutFit { get; init; }

    /// <summary>What the user should know about the points.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Computes the points.</summary>
    /// <exception cref="InputException">The request is incomplete or contradictory, or the test has no such distribution.</exception>
    public static PercentagePoints Compute(Catalog catalog, PercentagePointsRequest request)
    {
        SimulationLimits.CheckReplicates(request.Simulation.Replicates);
        foreach (double level in request.Levels.Where(level => !(level > 0 && level < 1)))
        {
            throw new InputException(
                $"The level {Text.Number(level)} is not a probability. Give levels between 0 and 1, such as 0.05.");
        }

        if (catalog.MultivariateTests.FirstOrDefault(
            test => test.Id.Equals(request.Test, StringComparison.OrdinalIgnoreCase)) is { } paired)
        {
            int rows = request.N ?? throw NoLimit(paired.Id);
            if ((long)rows * request.Columns > SimulationLimits.SampleSize)
            {
                throw new InputException(FormattableString.Invariant(
                    $"{rows:N0} rows of {request.Columns} columns exceed the limit of {SimulationLimits.SampleSize:N0} values. Lower --n."));
            }

            return request.PValueMethod == PValueMethod.Asymptotic ? throw NoLimit(paired.Id)
                : Simulated(paired.Id, request, random => paired.DrawStatistic(rows, request.Columns, random)) with { N = rows };
        }

        if (request is { N: null, PValueMethod: PValueMethod.Bootstrap })
        {
            throw new InputException("Simulated points need a sample size. Give one with --n.");
        }

        IGofTest test = catalog.GetTest(request.Test);
        var warnings = new List<string>();
        FittedModel model = IdealModel.For(catalog, request, warnings);
        if (TestRunner.WhyNotApplicable(model, test) is { } reason)
        {
            throw new InputException(reason);
        }

        PercentagePoints points = request.N is null || request.PValueMethod == PValueMethod.Asymptotic
            ? FromTheory(test, model, request)
            : FromSimulation(test, model, request);
        return points with
        {
            Family = model.Family.Id,
            Method = model.Fitter.Method,
            Parameters = model.Distribution.NamedParameters(),
            Fixed = [.. model.Options.Fixed.Keys],
            N = request.N,
            CensoredFraction = (double)model.Sample.CensoredCount / model.Sample.Count,
            Warnings = [.. warnings, .. points.Warnings],
        };
    }

    private static InputException NoLimit(string subject) =>
        new($"{subject} has no known large-sample distribution. Give a sample size with --n, and leave --p-method at auto, to simulate it.");

    private static PercentagePoints FromTheory(IGofTest test, FittedModel model, PercentagePointsRequest request)
    {
        // A family's table is for the sizes that it lists, so the limit is the test's own if it has one.
        INullDistribution? Law(FittedModel of) =>
            (request.N is null ? test.NullDistribution(of) : null) ?? TestRunner.FindNull(of, test, PValueMethod.Asymptotic);
        double Value(INullDistribution? law, double level) =>
            law?.CriticalValue(test.IsJudgedBySize ? level / 2 : level) ?? double.NaN;

        // What still moves with the sample size, such as the number of default classes, is no limit.
        INullDistribution? law = Law(model);
        double median = Value(law, 0.5);
        double larger = request.N is null ? Value(Law(IdealModel.Doubled(model)), 0.5) : median;
        if (law is null || !(Math.Abs(larger - median) <= 1e-6 * Math.Abs(median)))
        {
            throw NoLimit($"{test.Id} for this {model.Family.Id} by {model.Fitter.Method}");
        }

        foreach (double level in request.Levels.Where(level => Math.Min(level, 1 - level) < law.SmallestPValue))
        {
            throw new InputException($"The level {Text.Number(level, 9)} is beyond what the {law.Method} distribution of {test.Id} "
                + $"resolves. Keep levels at least {Text.Number(law.SmallestPValue)} from 0 and 1.");
        }

        return new(test.Id, law.Method, [.. request.Levels.Select(level => new PercentagePoint(level, Value(law, level)))])
        {
            Warnings = request.N is null || law.IsCalibrated
                ? []
                : [$"These points are not known to hold their levels at n = {request.N}."],
        };
    }

    private static PercentagePoints FromSimulation(IGofTest test, FittedModel model, PercentagePointsRequest request)
    {
        var simulator = new NullSimulator(model, test.Hypothesis(model));
        double Shown(double statistic) => test.IsJudgedBySize ? Math.Abs(statistic) : statistic;
        return Simulated(test.Id, request, random => Shown(NullSimulator.Statistic(test, simulator.Refit(random))));
    }

    private static PercentagePoints Simulated(string test, PercentagePointsRequest request, Func<RandomSource, double> draw)
    {
        int wanted = request.Simulation.Replicates ?? DefaultReplicates, tried = 0;
        foreach (double level in request.Levels.Where(level => Math.Min(level, 1 - level) * (wanted + 1.0) < 1 - 1e-9))
        {
            throw new InputException($"The level {Text.Number(level, 9)} needs more than {Text.Count(wanted, "replicate")}. "
                + "Raise --replicates, or leave that level out.");
        }

        var statistics = new List<double>();
        while (statistics.Count < wanted)
        {
            int batch = Math.Min(wanted - statistics.Count, Math.Max(tried, 500));
            statistics.AddRange(Numerics.Replicates.Run(batch, request.Simulation, draw, tried).Where(value => !double.IsNaN(value)));
            tried += batch;
            if (tried >= 500 && statistics.Count < tried / MostTriesPerReplicate)
            {
                throw new InputException($"Only {statistics.Count} of {tried} simulated samples had a fit and a statistic of {test}. "
                    + "Try a larger --n or another method.");
            }
        }

        statistics.Sort();
        return new(test, "bootstrap", [.. request.Levels.Select(level => Point(statistics, level))])
        {
            Replicates = wanted,
            ReplicatesWithoutFit = tried - wanted,
        };
    }

    // The rank of the true point among the replicates is binomial, and its spread gives the sampling error.
    private static PercentagePoint Point(List<double> sorted, double level)
    {
        double rank = ((sorted.Count + 1) * (1 - level)) - 1, spread = Math.Sqrt(sorted.Count * level * (1 - level));
        double At(double position) => sorted[(int)Math.Clamp(Math.Round(position), 0, sorted.Count - 1)];
        return new(level, At(rank), (At(rank + (2 * spread)) - At(rank - (2 * spread))) / 4);
    }
}
