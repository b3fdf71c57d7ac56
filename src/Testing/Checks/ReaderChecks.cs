using System.Runtime.InteropServices;
using System.Text;
using static Tailfit.Testing.Trial;

namespace Tailfit.Testing;

/// <summary>A reader leaves other formats alone, comes to an end on any content, and reads its own the same way every time.</summary>
internal static class ReaderChecks
{
    private const int StartLength = 16 * 1024, Cuts = 24, MostSeries = 1_000_000;

    // A plugin's readers are asked first, so one that claims these takes them from the built-in formats.
    private static readonly ExampleFile[] Ordinary =
    [
        new("an empty file", []),
        new("a column of numbers", "12.5\n14.25\n9.75\n31\n18.5\n"u8.ToArray()),
        new("an ordinary CSV file", "year,flow\n1990,12.5\n1991,14.25\n1992,9.75\n1993,31\n"u8.ToArray()),
        new("a table with a comment and semicolons", "# Gauge 7\nyear;flow\n1990;12,5\n1991;14,25\n"u8.ToArray()),
        new("a table in UTF-16", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes("year\tflow\n1990\t12.5\n")]),
        new("the start of a workbook", [.. "PK\u0003\u0004\u0014"u8, .. new byte[25], .. "[Content_Types].xml"u8]),
        new("a file of one byte", "7"u8.ToArray()),
        new("arbitrary bytes", [.. Enumerable.Range(0, StartLength).Select(i => (byte)((167 * i) + 201))]),
    ];

    public static IEnumerable<CheckResult> Run(CheckRun run, ISeriesReader reader, IReadOnlyList<ExampleFile> examples, bool isOnlyReader)
    {
        CheckResult OnEach(string check, IEnumerable<ExampleFile> files, Action<ExampleFile> body) => run.Once(check, trial =>
        {
            foreach (ExampleFile file in files)
            {
                trial.Subject = $"{reader.Id} on {file.Name}";
                run.SignOfLife(trial);
                body(file);
            }
        });

        yield return run.Once("definition", _ =>
        {
            RequireId(reader.Id);
            foreach (string option in reader.HonouredOptions)
            {
                Require(typeof(ReadOptions).GetProperty(option) is not null, $"it honours '{option}', which is no property of ReadOptions");
            }
        });
        yield return OnEach("other formats", Ordinary, file =>
            Require(!Recognizes(reader, file), $"it claims the file, and would take it from the reader that it belongs to"));
        yield return OnEach("end of input", Ordinary, file => RequireEnd(reader, file));

        List<ExampleFile> own = [];
        CheckResult reading = OnEach("examples", examples, file =>
        {
            bool isOwn = Recognizes(reader, file);
            Require(isOwn || !isOnlyReader, $"it does not recognize the file");
            if (isOwn)
            {
                ReadsExample(reader, file);
                own.Add(file);
            }
        });
        if (own.Count == 0 || !reading.Passed)
        {
            yield return reading.Passed ? reading with { Skipped = "There is no file in its format. Give one with --example." } : reading;
            yield break;
        }

        yield return reading;
        yield return OnEach("damaged files", own.SelectMany(Damaged), file => DataOrRefusal(reader, file));
        yield return OnEach("thread safety", own, file =>
            ThreadCheck.RequireSame("a digest of the series", 4, _ => Digest(Read(reader, new MemoryStream(file.Content, writable: false)))));
    }

    private static bool Recognizes(ISeriesReader reader, ExampleFile file) =>
        reader.Recognizes(file.Content.AsSpan(0, Math.Min(StartLength, file.Content.Length)));

    private static Series[] Read(ISeriesReader reader, Stream content)
    {
        Series[] all = [.. reader.Read(content, new ReadOptions()).Take(MostSeries + 1)];
        Require(all.Length <= MostSeries, $"it gives series without end");
        Require(all.All(series => series is { Name: not null, Sample: not null }), $"a series, its name or its sample is null");
        return all;
    }

    // The host never hands over a file that was not recognized, so any exception will do. A loop that misses the end will not.
    private static void RequireEnd(ISeriesReader reader, ExampleFile file)
    {
        object? count = TrueModels.Quietly<object>(
            () => reader.Read(new MemoryStream(file.Content), new ReadOptions()).Take(MostSeries).Count());
        Require(count is not MostSeries, $"it gives series without end");
    }

    private static void ReadsExample(ISeriesReader reader, ExampleFile file)
    {
        Series[] whole = Read(reader, new MemoryStream(file.Content, writable: false));
        Require(whole.Any(series => series is { Error: null, Sample.Count: > 0 }), $"it finds no series with a value");
        Require(Digest(whole) == Digest(Read(reader, new MemoryStream(file.Content, writable: false))), $"a second reading gives other series");
        Require(Digest(whole) == Digest(Read(reader, new Trickle(file.Content))),
            $"it gives other series from a pipe, which hands over a few bytes at a time. Use ReadExactly or a StreamReader");
    }

    private static void DataOrRefusal(ISeriesReader reader, ExampleFile file)
    {
        try
        {
            _ = Recognizes(reader, file) ? Read(reader, new MemoryStream(file.Content, writable: false)) : [];
        }
        catch (InputException)
        {
            // The refusal that the contract asks for.
        }
    }

    private static IEnumerable<ExampleFile> Damaged(ExampleFile file)
    {
        foreach (int place in Enumerable.Range(1, Cuts).Select(i => (int)((long)i * file.Content.Length / (Cuts + 1))).Distinct())
        {
            byte[] spoiled = [.. file.Content];
            spoiled[place] = (byte)'?';
            yield return new($"{file.Name} cut after {Text.Count(place, "byte")}", file.Content[..place]);
            yield return new($"{file.Name} with '?' for byte {place + 1}", spoiled);
        }
    }

    private static double Digest(Series[] all)
    {
        var hash = default(HashCode);
        foreach (Series series in all)
        {
            hash.Add((series.Name, series.Error, series.Missing, series.Sample.Count));
            hash.AddBytes(MemoryMarshal.AsBytes(series.Sample.Values));
        }

        return hash.ToHashCode();
    }

    /// <summary>Content as a pipe or a gzip file gives it: in short pieces, and without seeking.</summary>
    private sealed class Trickle(byte[] content) : MemoryStream(content, writable: false)
    {
        private const int Piece = 7;

        public override bool CanSeek => false;

        public override long Length => throw new NotSupportedException("A pipe has no length.");

        public override long Position
        {
            get => base.Position;
            set => throw new NotSupportedException("A pipe cannot seek.");
        }

        public override long Seek(long offset, SeekOrigin loc) => throw new NotSupportedException("A pipe cannot seek.");

        // In a derived class, the form that takes a span comes here too.
        public override int Read(byte[] buffer, int offset, int count) => base.Read(buffer, offset, Math.Min(count, Piece));
    }
}
