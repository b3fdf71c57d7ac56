using System.Globalization;
using nietras.SeparatedValues;

namespace Tailfit.Data;

/// <summary>Reads files into samples.</summary>
public static class SeriesReader
{
    /// <summary>Reads the series of a file, in file order. The file is opened when the enumeration starts.</summary>
    /// <exception cref="InputException">The file as a whole cannot be used.</exception>
    public static IEnumerable<Series> Read(string path, ReadOptions? options = null, IEnumerable<ISeriesReader>? readers = null)
    {
        using Stream content = File.Exists(path) ? File.OpenRead(path) : throw new InputException($"There is no file {path}.");
        foreach (Series series in Read(content, path, options, readers))
        {
            yield return series;
        }
    }

    /// <summary>Reads the series of a stream, which need not be seekable. The caller keeps it open while it enumerates.</summary>
    /// <exception cref="InputException">The content as a whole cannot be used.</exception>
    public static IEnumerable<Series> Read(
        Stream content, string name, ReadOptions? options = null, IEnumerable<ISeriesReader>? readers = null) =>
        Parse(content, name, options ?? new()).Select(column => new Series(column.Name, Sample.Of([.. column.Values])));

    /// <summary>Reads the named columns as paired rows, in file order.</summary>
    /// <exception cref="InputException">The content cannot be used.</exception>
    public static IReadOnlyList<double[]> ReadColumns(Stream content, string name, ReadOptions options, ICollection<string> notes) =>
        [.. Parse(content, name, options).Select(column => column.Values.ToArray())];

    private static (string Name, List<double> Values)[] Parse(Stream content, string name, ReadOptions options)
    {
        using SepReader reader = Sep.New(',').Reader().From(new StreamReader(content, leaveOpen: true));
        IReadOnlyList<string> names = reader.Header.ColNames;
        (string Name, List<double> Values)[] columns =
            [.. (options.Columns.Count > 0 ? options.Columns : [names[^1]]).Select(column => (column, new List<double>()))];
        foreach (SepReader.Row row in reader)
        {
            foreach ((string column, List<double> values) in columns)
            {
                values.Add(names.Contains(column) && double.TryParse(row[column].Span, CultureInfo.InvariantCulture, out double value)
                    ? value
                    : throw new InputException($"{name}, line {row.LineNumberFrom}: there is no number in a column '{column}'."));
            }
        }

        return columns;
    }
}
