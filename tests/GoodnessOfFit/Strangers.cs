namespace Tailfit.GoodnessOfFit.Tests;

/// <summary>Families, fitters and tests as another plugin's author would write them.</summary>
internal static class Strangers
{
    public static IFamily Uniform { get; } = Family.FromQuantile(
        "plain-uniform", "Uniform", [Parameter.Location(), Parameter.Scale()], (p, v) => v[0] + (v[1] * p.Lower));

    public static IFamily GumbelMin { get; } = Family.FromQuantile(
        "plain-gumbel-min", "Gumbel", [Parameter.Location(), Parameter.Scale()], (p, v) => v[0] + (v[1] * Math.Log(-p.LogUpper)));

    /// <summary>A model whose distribution is known, and so the same in each replicate.</summary>
    public static FittedModel Known(IDistribution distribution, Sample sample) => new(
        distribution.Family,
        new DelegateFitter(_ => FitOutcome.Ok(distribution)),
        new FitOptions { Fixed = distribution.NamedParameters() },
        sample,
        distribution);

    public sealed class DelegateFitter(Func<Sample, FitOutcome> fit, string method = "given") : IFitter
    {
        public string Method => method;

        public string Family => null;

        public FitOutcome Fit(IFamily family, Sample sample, FitOptions options) => fit(sample);
    }

    public sealed record DelegateTest(string Id, Func<FittedModel, double> Measure) : IGofTest
    {
        public string Title => Id;

        public bool IsSigned { get; init; }

        public INullDistribution Law { get; init; }

        public double Statistic(FittedModel model) => Measure(model);

        public INullDistribution NullDistribution(FittedModel model) => Law;
    }

    public sealed record ConstantLaw(string Method, bool IsCalibrated, double Tail, double SmallestPValue = 0) : INullDistribution
    {
        public double UpperTail(double statistic) => Tail;

        public double CriticalValue(double level) => 1 / level;
    }

    public sealed record TablePlugin(string Family, string Test, INullDistribution Law) : IPlugin, INullTable
    {
        public string Name => "Table";

        public IEnumerable<INullTable> NullTables => [this];

        public INullDistribution Find(FittedModel model) => Law;
    }
}
