using System.Globalization;
using BenchmarkDotNet.Attributes;
using nietras.SeparatedValues;
using Tailfit.Data;
using Tailfit.Host;
using Tailfit.Plugins.ExtremeValue;
using Tailfit.Reports;

namespace Tailfit.Benchmarks;

/// <summary>Many series of 50 values from a CSV file to CSV, beside what the parser alone needs for the file's numbers.</summary>
public class BatchBenchmarks
{
    private const int ValuesPerSeries = 50;

    private readonly string path = Path.Combine(Path.GetTempPath(), Path.GetRandomFileName());
    private readonly Analyzer analyzer = new(Catalog.Of(new ExtremeValuePlugin()));
    private readonly ReadOptions reading = new() { By = ["site"] };
    private readonly AnalysisOptions fitting =
        new() { Families = ["gev"], Methods = ["lmom"], Tests = [], Interval = IntervalMethod.None };

    /// <summary>The number of series.</summary>
    [Params(100_000, 1_000_000)]
    public int Series { get; set; }

    /// <summary>Writes Gumbel values with three decimals.</summary>
    [GlobalSetup]
    public void WriteFile()
    {
        var random = new Random(1);
        using var file = new StreamWriter(path) { NewLine = "\n" };
        file.WriteLine("site,value");
        for (long row = 0; row < (long)Series * ValuesPerSeries; row++)
        {
            double value = 100 - (30 * Math.Log(-Math.Log(1 - random.NextDouble())));
            file.WriteLine(string.Create(CultureInfo.InvariantCulture, $"s{row / ValuesPerSeries},{value:F3}"));
        }
    }

    /// <summary>Removes the file.</summary>
    [GlobalCleanup]
    public void DeleteFile() => File.Delete(path);

    /// <summary>Sep parses the numbers, and nothing is kept.</summary>
    [Benchmark(Baseline = true)]
    public double SepAlone()
    {
        double sum = 0;
        using SepReader reader = Sep.New(',').Reader().FromFile(path);
        foreach (SepReader.Row row in reader)
        {
            sum += row[1].Parse<double>();
        }

        return sum;
    }

    /// <summary>The file becomes sorted samples.</summary>
    [Benchmark]
    public int Read() => SeriesReader.Read(path, reading).Count();

    /// <summary>Reading, a GEV fit by L-moments with its design values, and writing as CSV.</summary>
    [Benchmark]
    public void CsvToCsv()
    {
        var writer = ResultWriter.Create(ResultFormat.Csv, Stream.Null);
        foreach (SeriesResult result in analyzer.AnalyzeAll(SeriesReader.Read(path, reading), fitting))
        {
            writer.Write(result);
        }

        writer.Complete();
    }
}
