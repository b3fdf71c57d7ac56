using System.Collections.ObjectModel;

namespace Tailfit.Host;

/// <summary>The test and the model for which percentage points are wanted.</summary>
/// <param name="Test">The id of the test.</param>
public sealed record PercentagePointsRequest(string Test)
{
    /// <summary>The id of the family; null for a test of paired columns.</summary>
    public string? Family { get; init; }

    /// <summary>The method of estimation; null for the family's default, or for <c>ml</c> where that cannot serve.</summary>
    public string? Method { get; init; }

    /// <summary>The true parameters. A location left out is 0, a scale 1, and a shape its family's most usual value.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>The fixed parameters and the other options of the fit.</summary>
    public FitOptions Options { get; init; } = FitOptions.Default;

    /// <summary>The number of units; null for the large-sample limit.</summary>
    public int? N { get; init; }

    /// <summary>The share of the units that outlast a type II test.</summary>
    public double CensoredFraction { get; init; }

    /// <summary>The number of columns, for a test of paired columns.</summary>
    public int Columns { get; init; } = 2;

    /// <summary>The probabilities with which the points are exceeded.</summary>
    public IReadOnlyList<double> Levels { get; init; } = [0.5, 0.25, 0.15, 0.1, 0.05, 0.025, 0.01, 0.005];

    /// <summary>For a given <see cref="N"/> the points are simulated, unless this asks for a table or for theory.</summary>
    public PValueMethod PValueMethod { get; init; }

    /// <summary>How to simulate; by default with 20,000 replicates.</summary>
    public SimulationOptions Simulation { get; init; } = new();
}
