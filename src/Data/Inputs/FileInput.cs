namespace Tailfit.Data;

/// <summary>A file as the input of a procedure. Its bytes are held, so that it can be read in several ways.</summary>
/// <param name="content">The bytes.</param>
/// <param name="name">What messages call it.</param>
/// <param name="options">What to read; null takes what the content makes plain.</param>
/// <param name="readers">Further formats of series, which are asked before the built-in ones.</param>
public sealed class FileInput(byte[] content, string name, ReadOptions? options = null, IEnumerable<ISeriesReader>? readers = null)
    : ProcedureInput(name, options ?? new())
{
    private const int LongestFile = 1 << 30;

    /// <summary>Opens a file that this one names, from that name; null if it may name none.</summary>
    internal Func<string, ProcedureInput>? OpenNamed { get; init; }

    private Layout? Layout => field ??= Peek(source =>
    {
        Table table = source.OpenTable();
        table.Rows.Dispose();
        return table.Layout;
    });

    /// <summary>Reads a file. Those that it names are looked for from its folder.</summary>
    /// <exception cref="InputException">The file cannot be read.</exception>
    public static FileInput Open(string path, ReadOptions? options = null, IEnumerable<ISeriesReader>? readers = null)
    {
        using Stream file = SeriesReader.Naming(path, () => SeriesReader.Open(path));
        return new(ReadAll(file, path), path, options, readers) { OpenNamed = named => Open(PathBeside(path, named), options, readers) };
    }

    /// <summary>The bytes of a stream.</summary>
    /// <exception cref="InputException">There are too many to hold.</exception>
    internal static byte[] ReadAll(Stream stream, string name) => SeriesReader.Naming(name, () =>
    {
        using var held = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            held.Write(buffer, 0, held.Length + count <= LongestFile ? count : throw Limits.Exceeded("A procedure's input", LongestFile, "bytes"));
        }

        return held.ToArray();
    });

    /// <summary>
    /// Where a named file is. A file that was written on another machine has that machine's folders and letter case, so failing the
    /// name as it stands, its last part is looked for in the naming file's own folder.
    /// </summary>
    internal static string PathBeside(string path, string named)
    {
        string folder = Path.GetDirectoryName(path) ?? "", relative = named.Replace('\\', '/'), exact = Path.Combine(folder, relative);
        return File.Exists(exact) ? exact
            : Directory.EnumerateFiles(folder.Length == 0 ? "." : folder).Select(Path.GetFileName)
                .Where(other => Path.GetFileName(relative).Equals(other, StringComparison.OrdinalIgnoreCase)).ToArray() is [{ } only] ? Path.Combine(folder, only)
            : throw new InputException($"{path} names the file '{named}', which is not there. Put it in the same folder.");
    }

    /// <inheritdoc/>
    public override IEnumerable<Series> ReadSeries(ReadOptions? options = null) => SeriesReader.Read(new MemoryStream(content, writable: false), Name, options ?? Options, readers);

    /// <inheritdoc/>
    public override bool HasColumns(params IReadOnlyList<string> names) => Layout is { } layout && names.All(name => TableRows.IndexOf(layout, name) >= 0);

    /// <inheritdoc/>
    public override IReadOnlyList<InputRow> ReadRows(IReadOnlyList<string> numbers, IReadOnlyList<string> texts, ICollection<string> notes, ReadOptions? options = null) =>
        Read(options ?? Options, source => TableRows.Read(source.OpenTable(), numbers, texts, options ?? Options, notes));

    /// <inheritdoc/>
    public override IReadOnlyList<string> FirstLines() => Peek(source => source.ReadText(text => text.Head.ReplaceLineEndings("\n").Split('\n'))) ?? [];

    /// <inheritdoc/>
    public override IReadOnlyList<string> ReadLines() => Read(Options, source => source.ReadText(text => text.Lines()));

    /// <inheritdoc/>
    public override ProcedureInput OpenBeside(string path) => OpenNamed is null ? base.OpenBeside(path) : OpenNamed(path);

    private T Read<T>(ReadOptions chosen, Func<Source, T> read) => SeriesReader.Naming(Name, () =>
    {
        using var source = new Source(new MemoryStream(content, writable: false), chosen);
        return read(source);
    });

    // What is wrong with the file is said when it is read in earnest.
    private T? Peek<T>(Func<Source, T> read)
        where T : class
    {
        try
        {
            return Read(Options, read);
        }
        catch (InputException)
        {
            return null;
        }
    }
}
