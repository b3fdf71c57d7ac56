using System.Text.Json.Nodes;
using Tailfit.Plugins.ExtremeValue;

namespace Tailfit.ExtremeValue.Tests;

/// <summary>The plugin as a host sees it, and the expected values, whose files say where they come from.</summary>
internal static class Bundle
{
    public static Catalog Catalog { get; } = Catalog.Of(new ExtremeValuePlugin());

    public static JsonNode Fits { get; } = Read("reference-fits.json");

    /// <summary>Written by high-precision.py.</summary>
    public static JsonNode HighPrecision { get; } = Read("high-precision.json");

    public static IFamily Family(string id) => Catalog.GetFamily(id);

    public static IFitter Fitter(string family, string method) => Catalog.FindFitter(Family(family), method);

    public static IDistribution Member(string family, params double[] parameters) => Family(family).Create(parameters);

    public static FitOutcome Fit(string family, string method, Sample sample, FitOptions options = null) =>
        Fitter(family, method).Fit(Family(family), sample, options ?? FitOptions.Default);

    public static FitOutcome Match(string family, string method, double[] targets, FitOptions options = null) =>
        ((IStatisticsMatcher)Fitter(family, method)).Match(Family(family), targets, options ?? FitOptions.Default);

    public static FitOptions Fix(params (string Name, double Value)[] known) => new() { Fixed = known.ToDictionary() };

    public static double[] Draw(this IDistribution parent, int n, long seed)
    {
        double[] values = new double[n];
        parent.Draw(new RandomSource(seed), values);
        return values;
    }

    public static double[] Estimates(this FitOutcome outcome)
    {
        Assert.True(outcome.Status == FitStatus.Ok, outcome.Reason);
        return outcome.Best.Parameters.ToArray();
    }

    public static void Refuses(this FitOutcome outcome, FitStatus status, params string[] phrases)
    {
        Assert.True(outcome.Status == status, $"{outcome.Status}: {outcome.Reason}{outcome.Best}");
        Assert.All(phrases, phrase => Assert.Contains(phrase, outcome.Reason, StringComparison.Ordinal));
    }

    public static double[] Numbers(this JsonNode array) => [.. array.AsArray().Select(value => (double)value)];

    public static double[] ParametersOf(this JsonNode fit, string family) =>
        [.. Family(family).Parameters.Select(p => (double)fit[p.Name])];

    public static TheoryData<string> Keys(string section) => [.. Fits[section].AsObject().Select(entry => entry.Key)];

    private static JsonNode Read(string name) =>
        JsonNode.Parse(File.ReadAllText(Path.Combine(Examples.Root, "tests", "ExtremeValue", name)));
}
