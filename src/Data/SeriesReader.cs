namespace Tailfit.Data;

/// <summary>
/// Reads files into samples: delimited text, Excel workbooks, agencies' files, NetCDF, and any of them in gzip. The format
/// is recognized by content. A fault of one series among several is its <see cref="Series.Error"/>, and the rest go on.
/// </summary>
public static class SeriesReader
{
    /// <summary>Reads the series of a file, in file order. The file is opened when the enumeration starts.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">What to read; null takes what the file makes plain.</param>
    /// <param name="readers">Further formats, which are asked before the built-in ones.</param>
    /// <exception cref="InputException">The file as a whole cannot be used. The message starts with its path.</exception>
    public static IEnumerable<Series> Read(string path, ReadOptions? options = null, IEnumerable<ISeriesReader>? readers = null)
    {
        using Stream content = Naming(path, () => Open(path));
        foreach (Series series in Read(content, path, options, readers))
        {
            yield return series;
        }
    }

    /// <summary>Reads the series of a stream, in file order.</summary>
    /// <param name="content">The bytes. They need not be seekable. The caller keeps the stream open while it enumerates.</param>
    /// <param name="name">What messages call the stream.</param>
    /// <param name="options">What to read; null takes what the content makes plain.</param>
    /// <param name="readers">Further formats, which are asked before the built-in ones.</param>
    /// <exception cref="InputException">The content as a whole cannot be used. The message starts with its name.</exception>
    public static IEnumerable<Series> Read(
        Stream content, string name, ReadOptions? options = null, IEnumerable<ISeriesReader>? readers = null)
    {
        (options ??= new()).Validate();
        using Source source = Naming(name, () => new Source(content, options));
        using IEnumerator<Series> all = Naming(name, () => source.Read(readers ?? [], name).GetEnumerator());
        Func<Series?> next = () => all.MoveNext() ? all.Current : null;
        while (Naming(name, next) is { } series)
        {
            yield return series;
        }
    }

    /// <summary>Reads columns whose rows belong together, in file order. A row that lacks one of its values is left out.</summary>
    /// <param name="content">The bytes. They need not be seekable.</param>
    /// <param name="name">What messages call the stream.</param>
    /// <param name="options">What to read. Without columns, all columns of measurements are read.</param>
    /// <param name="notes">Receives sentences on what was left out, and on what looks doubtful.</param>
    /// <returns>One array for each column, all of the same length.</returns>
    /// <exception cref="InputException">The content cannot be used, or the options ask for groups, counts or censoring.</exception>
    public static IReadOnlyList<double[]> ReadColumns(Stream content, string name, ReadOptions options, ICollection<string> notes)
    {
        options.Validate();
        if (options.By.Count > 0 || options.Batch is not null || options.Pool
            || (options.Count ?? options.Event ?? options.Censored ?? options.LeftCensored ?? options.Lower) is not null
            || (options.Maxima ?? options.Minima) is not null || (options.OnTest ?? options.HistoricYears) is not null)
        {
            throw new InputException("Paired columns are read row by row, without groups, counts, censoring or block extremes. "
                + "Use --where to choose rows.");
        }

        return Naming(name, () =>
        {
            using var source = new Source(content, options);
            return source.ReadTable(paired: true).Paired(notes);
        });
    }

    internal static FileStream Open(string path) =>
        Directory.Exists(path) ? throw new InputException("This is a folder. Name a file in it.")
        : !File.Exists(path) ? throw new InputException("There is no such file. Check the name and the folder.")
        : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0,
            FileOptions.SequentialScan);

    internal static T Naming<T>(string name, Func<T> action)
    {
        try
        {
            return action();
        }
        catch (InputException exception) when (!exception.Message.StartsWith(name + ": ", StringComparison.Ordinal))
        {
            throw new InputException($"{name}: {exception.Message}", exception.InnerException);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{name}: The file cannot be read. {exception.Message}", exception);
        }
    }
}
