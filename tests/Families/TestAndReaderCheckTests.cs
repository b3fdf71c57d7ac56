using System.Globalization;
using Tailfit.Plugins.GoodnessOfFit;

namespace Tailfit.Families.Tests;

public class TestAndReaderCheckTests
{
    [Fact]
    public void The_bundled_tests_pass() => FamilyChecks.Verify(new GoodnessOfFitPlugin(), Bundled.Catalog);

    [Theory]
    [InlineData("", null)]
    [InlineData("throws", "statistic: .*threw")]
    [InlineData("undefined", "statistic: .*undefined for 60 of 60")]
    [InlineData("random", "statistic: .*asked for again")]
    [InlineData("reversed", "direction: .*Large values must speak against")]
    [InlineData("censoring", "censoring: .*declares censoring")]
    [InlineData("uncalibrated law", null)]
    [InlineData("calibrated law", "null distribution: .*declared calibrated")]
    [InlineData("lower tail", "null distribution: .*UpperTail there")]
    public void A_test_fails_for_its_fault(string fault, string? expected) => Expect(expected, new PartsPlugin(new Gap(fault)).Failures());

    [Theory]
    [InlineData("gumbel", "ks", "null distribution: ks on gumbel .*declared calibrated")]
    [InlineData("gumbel", "sk", "definition: No loaded plugin has the test 'sk'")]
    public void A_table_fails_for_its_fault(string family, string test, string? expected) =>
        Expect(expected, new PartsPlugin(new KnownParameterTable(family, test)).Failures(Bundled.Catalog));

    [Theory]
    [InlineData("", null)]
    [InlineData("option", "definition: .*'Column'")]
    [InlineData("greedy", "other formats: .*claims the file")]
    [InlineData("short start", "other formats: lab on an empty file: threw")]
    [InlineData("endless", "end of input: .*without end")]
    [InlineData("one read", "examples: .*from a pipe")]
    [InlineData("parse", "damaged files: .*threw FormatException")]
    public void A_reader_fails_for_its_fault(string fault, string? expected) =>
        Expect(expected, new PartsPlugin(new LabReader(fault)).Failures(null, new ExampleFile("lab.txt", "LAB\n1.5\n2.25\n7\n"u8.ToArray())));

    private static void Expect(string? expected, string[] failures) =>
        Assert.Matches(expected is null ? "^$" : "^" + expected, failures.FirstOrDefault() ?? "");

    // The Kolmogorov-Smirnov distance.
    private sealed class Gap(string fault) : IGofTest
    {
        public string Id => "gap";

        public string Title => "Gap";

        public bool TakesCensoring => fault == "censoring";

        public double Statistic(FittedModel model)
        {
            double[] values = model.Sample.Values.ToArray();
            double gap = values.Select((x, i) => Math.Abs(model.Distribution.Cdf(x) - ((i + 0.5) / values.Length))).Max()
                + (0.5 / values.Length);
            return fault switch
            {
                "throws" => throw new InvalidOperationException(),
                "undefined" => double.NaN,
                "random" => gap + Random.Shared.NextDouble(),
                "reversed" => 1 - gap,
                _ => gap,
            };
        }

        public INullDistribution NullDistribution(FittedModel model) => fault is "uncalibrated law" or "calibrated law" or "lower tail"
            ? new KnownParameterLaw(model.Sample.Count, fault == "calibrated law", fault == "lower tail")
            : null;
    }

    // The first term of Kolmogorov's series.
    private sealed record KnownParameterLaw(long N, bool IsCalibrated, bool IsReversed = false) : INullDistribution
    {
        public string Method => "asymptotic";

        public double UpperTail(double statistic) =>
            Math.Abs((IsReversed ? 1 : 0) - Math.Min(1, 2 * Math.Exp(-2 * N * statistic * statistic)));

        public double CriticalValue(double level) => Math.Sqrt(Math.Log(2 / level) / (2 * N));
    }

    private sealed record KnownParameterTable(string Family, string Test) : INullTable
    {
        public INullDistribution Find(FittedModel model) => new KnownParameterLaw(model.Sample.Count, IsCalibrated: true);
    }

    private sealed class LabReader(string fault) : ISeriesReader
    {
        public string Id => "lab";

        public IReadOnlyList<string> HonouredOptions => fault == "option" ? ["Column"] : [];

        public bool Recognizes(ReadOnlySpan<byte> start) =>
            fault == "greedy" || (fault == "short start" ? start[..3] : start).StartsWith("LAB"u8);

        public IEnumerable<Series> Read(Stream content, ReadOptions options)
        {
            byte[] bytes = new byte[100];
            int length = fault == "one read" ? content.Read(bytes) : content.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            string[] lines = System.Text.Encoding.ASCII.GetString(bytes, 0, length).Split('\n', StringSplitOptions.RemoveEmptyEntries);
            var series = new Series("lab", Sample.Of([.. lines.Skip(1).Select(Number)]));
            return Enumerable.Repeat(series, fault == "endless" ? int.MaxValue : 1);
        }

        private double Number(string line) => fault == "parse" ? double.Parse(line, CultureInfo.InvariantCulture)
            : double.TryParse(line, CultureInfo.InvariantCulture, out double value) ? value
            : throw new InputException($"'{line}' is not a number.");
    }
}
