namespace Tailfit.Abstractions;

/// <summary>A test of several paired columns that needs no fitted family. Safe to use from many threads.</summary>
public interface IMultivariateTest
{
    /// <summary>The name used on the command line and in results: "mvn".</summary>
    string Id { get; }

    /// <summary>The name for readers.</summary>
    string Title { get; }

    /// <summary>Tests columns of equal length, whose rows belong together.</summary>
    /// <exception cref="InputException">The columns are too few, too short or collinear.</exception>
    TestResult Run(IReadOnlyList<double[]> columns, SimulationOptions simulation);

    /// <summary>One random value of the statistic when the hypothesis is true, for percentage points; NaN if there is none.</summary>
    /// <exception cref="InputException">The columns are too few or too short.</exception>
    double DrawStatistic(int rows, int columns, RandomSource random) => double.NaN;
}
