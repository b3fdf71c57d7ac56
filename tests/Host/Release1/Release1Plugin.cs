#nullable enable
using System;
using System.Collections.Generic;
using System.Globalization;
using System.IO;
using Tailfit.Abstractions;
using Tailfit.Numerics;

namespace Tailfit.Release1;

/// <summary>
/// The source of Release1.dll, which was compiled against version 1.0 and is never rebuilt. It implements each contract
/// directly, and only the members that 1.0 requires, so that a later release cannot ask for more unnoticed.
/// </summary>
public sealed class Release1Plugin : IPlugin
{
    public string Name => "Release1";

    public IEnumerable<IFamily> Families =>
    [
        new Box(),
        Family.FromQuantile("old-logistic", "Logistic", [Parameter.Location(), Parameter.Scale()], (p, v) => v[0] + (v[1] * p.Logit)),
    ];

    public IEnumerable<IFitter> Fitters => [new BoxFitter(), new LogisticFitter()];

    public IEnumerable<IGofTest> Tests => [new MedianTest()];

    public IEnumerable<INullTable> NullTables => [new MedianTable()];

    public IEnumerable<IMultivariateTest> MultivariateTests => [new RowCount()];

    public IEnumerable<ISeriesReader> Readers => [new Reader()];

    private sealed class Box : IFamily
    {
        public string Id => "old-box";

        public string Title => "Uniform from zero";

        public IReadOnlyList<Parameter> Parameters => [Parameter.Scale("width")];

        public IDistribution? TryCreate(ReadOnlySpan<double> parameters) => parameters is [> 0 and var width] ? new BoxLaw(this, width) : null;
    }

    private sealed class BoxLaw(IFamily family, double width) : IDistribution
    {
        public IFamily Family => family;

        public ReadOnlySpan<double> Parameters => new[] { width };

        public Interval Support => new(0, width);

        public TailExponents TailExponents => new(1, 1);

        public double Quantile(double p) => width * p;

        public double Quantile(Probability p) => width * p.Lower;

        public double UpperQuantile(double q) => width * (1 - q);

        public double QuantileDensity(Probability p) => width;

        public Probability Tails(double x) => Probability.FromLower(Cdf(x));

        public double Cdf(double x) => Math.Clamp(x / width, 0, 1);

        public double Survival(double x) => 1 - Cdf(x);

        public double LogCdf(double x) => Math.Log(Cdf(x));

        public double LogSurvival(double x) => Math.Log(Survival(x));

        public double Density(double x) => Support.Contains(x) ? 1 / width : 0;

        public double LogDensity(double x) => Math.Log(Density(x));

        public void Quantile(ReadOnlySpan<double> p, Span<double> x) => Array.ConvertAll(p.ToArray(), Quantile).CopyTo(x);

        public void Cdf(ReadOnlySpan<double> x, Span<double> p) => Array.ConvertAll(x.ToArray(), Cdf).CopyTo(p);

        public void Tails(ReadOnlySpan<double> x, Span<double> lower, Span<double> upper)
        {
            Cdf(x, lower);
            Array.ConvertAll(x.ToArray(), Survival).CopyTo(upper);
        }

        public void LogDensity(ReadOnlySpan<double> x, Span<double> logDensity) => Array.ConvertAll(x.ToArray(), LogDensity).CopyTo(logDensity);

        public double LogLikelihood(ReadOnlySpan<double> x) => x.Length * Math.Min(LogDensity(x[0]), LogDensity(x[^1]));

        public Moments Moments() => new(width / 2, width * width / 12, 0, 1.8);

        public double[] LMoments(int count, Trim trim = default) => [width / 2, width / 6, .. new double[count - 2]];

        public void Draw(RandomSource random, Span<double> values)
        {
            random.Fill(values);
            Quantile(values.ToArray(), values);
        }
    }

    private sealed class BoxFitter : IStatisticsMatcher, ICovarianceSource, ICriterionCurveSource
    {
        public string Method => Methods.LMoments;

        public string? Family => "old-box";

        public FitOutcome Fit(IFamily family, Sample sample, FitOptions options) => Match(family, SampleStatistics.LMoments(sample.Values, 1), options);

        public FitOutcome Match(IFamily family, ReadOnlySpan<double> targets, FitOptions options) => FitOutcome.Ok(family.Create(2 * targets[0]));

        public Covariance Covariance(FittedModel model) =>
            Abstractions.Covariance.Of([[4 * model.Distribution.Moments().Variance / model.Sample.Count]]);

        public Curve? Trace(IFamily family, Sample sample, FitOptions options) => new("Width", "Mean", [0, 2], [0, 1]);
    }

    private sealed class LogisticFitter() : LMomentFitter("old-logistic")
    {
        protected override FitOutcome Solve(IFamily family, ReadOnlySpan<double> lmoments, Sample? sample, FitOptions options) =>
            Solution(family, lmoments);
    }

    private sealed class MedianTest : IGofTest
    {
        public string Id => "old-median";

        public string Title => "Place of the median";

        public double Statistic(FittedModel model) => Math.Abs(model.Distribution.Cdf(SampleStatistics.Percentile(model.Sample.Values, 0.5)) - 0.5);
    }

    // A made-up table: the test asks only whether it is used.
    private sealed class MedianTable : INullTable, INullDistribution
    {
        public string Family => "old-box";

        public string Test => "old-median";

        public string Method => "table";

        public bool IsCalibrated => true;

        public INullDistribution? Find(FittedModel model) => this;

        public double UpperTail(double statistic) => 1 - (2 * statistic);

        public double CriticalValue(double level) => (1 - level) / 2;
    }

    private sealed class RowCount : IMultivariateTest
    {
        public string Id => "old-rows";

        public string Title => "Number of rows";

        public TestResult Run(IReadOnlyList<double[]> columns, SimulationOptions simulation) => new(Id) { Statistic = columns[0].Length };
    }

    private sealed class Reader : ISeriesReader
    {
        public string Id => "old-list";

        public bool Recognizes(ReadOnlySpan<byte> start) => start.StartsWith("LIST "u8);

        public IEnumerable<Series> Read(Stream content, ReadOptions options)
        {
            using var text = new StreamReader(content, leaveOpen: true);
            string[] words = text.ReadToEnd().Split(' ')[1..];
            return [new Series("list", Sample.Of(Array.ConvertAll(words, word => double.Parse(word, CultureInfo.InvariantCulture))))];
        }
    }
}
