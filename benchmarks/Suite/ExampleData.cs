using System.Globalization;

namespace Tailfit.Benchmarks;

/// <summary>Data sets from examples/, in file order, so that a benchmark includes the sort.</summary>
internal static class ExampleData
{
    public static double[] Llano()
    {
        using var reader = new StreamReader(typeof(ExampleData).Assembly.GetManifestResourceStream("llano.csv")!);
        string[] rows = reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return [.. rows.Skip(1).Select(row => double.Parse(row.Split(',')[^1], CultureInfo.InvariantCulture))];
    }
}
