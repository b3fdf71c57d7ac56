using System.CommandLine;
using System.Security.Cryptography;
using Tailfit.Data;

namespace Tailfit.Cli;

/// <summary>The FILE arguments, and the series in them.</summary>
internal sealed class InputFiles
{
    private const string StandardInput = "-";

    private readonly Argument<string[]> files = new("FILE")
    {
        Description = "The data: delimited text, a workbook, an agency's file, or NetCDF. - is standard input.",
        Arity = ArgumentArity.OneOrMore,
    };

    public InputFiles(TailfitCommand command)
    {
        command.Add(files);
        Options = new InputOptions(command);
    }

    public InputOptions Options { get; }

    /// <summary>The SHA-256 of each file that has been read with hashing on.</summary>
    public OrderedDictionary<string, string> Hashes { get; } = [];

    public bool HasUnknownFlag(ParseResult parsed) => parsed.GetResult(files)?.Tokens.Any(token => token.Value.StartsWith("--", StringComparison.Ordinal)) == true;

    public string[] Paths(Invocation invocation)
    {
        string[] paths = invocation.Get(files)!;
        return invocation.Terminal.Served is null || paths is [StandardInput] ? Expand(paths) : throw new UsageException("No request may name a file.");
    }

    // The parser hands anything that it does not know to the file list.
    public static string[] Expand(string[] paths) =>
        Array.Find(paths, path => path.StartsWith('-') && path != StandardInput && !File.Exists(path)) is { } unknown
            ? throw new UsageException($"There is no option '{unknown}'. Add --help to see the options.")
            : [.. paths.SelectMany(path => OperatingSystem.IsWindows() ? Wildcards.Expand(path) : [path])];

    public static Stream Open(Invocation invocation, string path) => path switch
    {
        StandardInput => invocation.Terminal.Input,
        _ when invocation.Terminal.Served is not null => throw new UsageException("No request may name a file."),
        _ when Directory.Exists(path) => throw new InputException($"'{path}' is a folder. Name the files in it, as in {Path.Combine(path, "*.csv")}."),
        _ when !File.Exists(path) => throw new InputException($"There is no file '{path}'. Check the name, and the folder that you are in."),
        _ => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0),
    };

    public static string NameOf(string path) => path == StandardInput ? "standard input" : path;

    /// <summary>The series of every file, or the cells of the record that they form.</summary>
    public IEnumerable<Series> Read(Invocation invocation, bool hash)
    {
        ReadOptions options = Options.Read(invocation);
        using GridReader? grid = OpenGrid(invocation, options);
        if (grid is not null)
        {
            Array.ForEach([.. grid.Notes], invocation.Terminal.Warn);
        }

        if (grid is not null && hash)
        {
            Digest(invocation, InputDigest.Quick);
        }

        foreach (Series series in grid?.Read() ?? ReadTables(invocation, options, hash))
        {
            yield return series;
        }
    }

    /// <summary>The files as one record, if the first is NetCDF; otherwise null.</summary>
    public GridReader? OpenGrid(Invocation invocation, ReadOptions options) =>
        Paths(invocation) is [var first, ..] paths && GridInput.Recognizes(invocation, first) ? GridInput.Open(invocation, paths, options) : null;

    /// <summary>Fills <see cref="Hashes"/> apart from the reading.</summary>
    public void Digest(Invocation invocation, Func<Stream, string> digest)
    {
        foreach (string path in Paths(invocation))
        {
            using Stream file = Open(invocation, path);
            Hashes[path] = path != StandardInput && file.CanSeek ? digest(file) : throw new UsageException($"{ShardFlag.Name} needs files on a disk, which every part can read.");
        }
    }

    /// <summary>The series of every file, in order. Among several files, one that cannot be read is one bad series.</summary>
    public IEnumerable<Series> ReadTables(Invocation invocation, ReadOptions options, bool hash)
    {
        string[] paths = Paths(invocation);
        if (options.Pool && paths.Length > 1)
        {
            invocation.Terminal.Warn("--pool joins the columns of each file. The files stay separate series.");
        }

        IReadOnlyList<ISeriesReader> readers = invocation.Catalog.Readers;
        IEnumerable<Series> ReadFile(string path)
        {
            using Stream file = Open(invocation, path);

            // A file is hashed apart, so that its reader can seek. A pipe can be read only once.
            string? digest = hash && file.CanSeek ? InputDigest.Whole(file) : null;
            using SHA256? hasher = hash && digest is null ? SHA256.Create() : null;
            Stream content = hasher is null ? file : new CryptoStream(file, hasher, CryptoStreamMode.Read);
            foreach (Series series in SeriesReader.Read(content, NameOf(invocation, path), options, readers))
            {
                yield return series;
            }

            if (hash)
            {
                (content as CryptoStream)?.CopyTo(Stream.Null);
                Hashes[NameOf(invocation, path)] = digest ?? Convert.ToHexStringLower(hasher!.Hash!);
            }
        }

        return paths.Length == 1 ? ReadFile(paths[0]) : paths.SelectMany(path => Contained(path, ReadFile(path)));
    }

    /// <summary>Every file, held for a procedure and hashed. A file that one of them names must not be among the outputs.</summary>
    public IReadOnlyList<ProcedureInput> Hold(Invocation invocation, string[] outputs)
    {
        ReadOptions options = Options.Read(invocation);
        FileInput Held(string path)
        {
            WholeFile.RefuseAmong(path, outputs);
            using Stream file = Open(invocation, path);
            byte[] content = FileInput.ReadAll(file, NameOf(invocation, path));
            lock (Hashes)
            {
                Hashes[NameOf(invocation, path)] = Convert.ToHexStringLower(SHA256.HashData(content));
            }

            return new(content, NameOf(invocation, path), options, invocation.Catalog.Readers)
            {
                OpenNamed = path == StandardInput ? null : named => Held(FileInput.PathBeside(path, named)),
            };
        }

        return Array.ConvertAll(Paths(invocation), Held);
    }

    private static string NameOf(Invocation invocation, string path) => invocation.Terminal.Served?.InputName ?? NameOf(path);

    // The series keep their own names, on which their random numbers depend.
    private static IEnumerable<Series> Contained(string path, IEnumerable<Series> series)
    {
        using IEnumerator<Series> reader = series.GetEnumerator();
        while (true)
        {
            Series? next;
            try
            {
                next = reader.MoveNext() ? reader.Current : null;
            }
            catch (Exception exception) when (exception is InputException or IOException or UnauthorizedAccessException)
            {
                next = new Series(Path.GetFileName(path), Sample.Of()) { Error = exception.Message };
            }

            if (next is null)
            {
                yield break;
            }

            yield return next with { File = NameOf(path) };
        }
    }
}
