using System.Globalization;
using System.IO.Compression;
using System.Runtime.CompilerServices;
using ExcelDataReader;

namespace Tailfit.Data;

/// <summary>Opens one sheet of an Excel workbook as a table.</summary>
internal static class Workbook
{
    public static bool Recognizes(ReadOnlySpan<byte> start) => start is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Table Open(PeekStream content, ReadOptions options)
    {
        MemoryStream bytes = Load(content);
        IExcelDataReader reader = Guard(() =>
        {
            if (content.Start[0] == 0x50)
            {
                CheckArchive(bytes);
            }

            // The configuration's constructor demands a code page that only a provider registered for the whole process has.
            var configuration = (ExcelReaderConfiguration)RuntimeHelpers.GetUninitializedObject(typeof(ExcelReaderConfiguration));
            configuration.FallbackEncoding = Encodings.Named(options.Encoding ?? "1252");
            bytes.Position = 0;
            return ExcelReaderFactory.CreateReader(bytes, configuration);
        });

        (int sheet, string? note) = Guard(() => ChooseSheet(reader, options));
        Layout layout = Guard(() => LayoutFinder.Find(Head(reader, sheet, options), Delimiters.Fixed, options));
        if (note is not null)
        {
            layout.Notes.Add(note);
        }

        return new Table(layout, new ListedRows(Rows(reader, sheet, options)));
    }

    private static MemoryStream Load(Stream content)
    {
        var bytes = new MemoryStream();
        byte[] block = new byte[64 * 1024];
        for (int count; (count = content.Read(block)) > 0;)
        {
            if (bytes.Length + count > Limits.WorkbookBytes)
            {
                throw Limits.Exceeded("The workbook", Limits.WorkbookBytes >> 20, "MB", "Save the sheet as CSV.");
            }

            bytes.Write(block, 0, count);
        }

        return bytes;
    }

    private static void CheckArchive(MemoryStream bytes)
    {
        using var archive = new ZipArchive(bytes, ZipArchiveMode.Read, leaveOpen: true);
        long unpacked = archive.Entries.Sum(entry => entry.Length);
        if (unpacked > Limits.UnpackedWorkbookBytes)
        {
            throw Limits.Exceeded("The unpacked workbook", Limits.UnpackedWorkbookBytes >> 30, "GB", "Save the sheet as CSV.");
        }

        Limits.CheckPacking(bytes.Length, unpacked);
        if (!archive.Entries.Any(entry => entry.Name.StartsWith("workbook.", StringComparison.OrdinalIgnoreCase)))
        {
            throw new InputException(
                "This is a zip archive, but not an Excel workbook. Unpack it, or save the data as CSV or .xlsx.");
        }
    }

    private static (int Sheet, string? Note) ChooseSheet(IExcelDataReader reader, ReadOptions options)
    {
        List<string> names = [];
        List<int> visible = [];
        do
        {
            visible.AddRange(reader.VisibleState is "hidden" or "veryhidden" ? [] : [names.Count]);
            names.Add(reader.Name ?? "");
        }
        while (reader.NextResult());

        if (options.Sheet is { } wanted)
        {
            int index = names.FindIndex(name => Cell.Clean(name).Equals(Cell.Clean(wanted), StringComparison.OrdinalIgnoreCase));
            index = index < 0 && int.TryParse(wanted, CultureInfo.InvariantCulture, out int position) ? position - 1 : index;
            return index >= 0 && index < names.Count ? (index, null)
                : throw new InputException($"There is no sheet {Cell.Quote(wanted)}. The sheets are: {Layout.Join(names)}.");
        }

        // A sheet of notes may have a number or two; a sheet of data has a column of them.
        List<int> withData = visible.Count == 1 ? visible
            : visible.FindAll(sheet => HasData(Head(reader, sheet, options), options));
        return withData is [int only]
            ? (only, only == 0 ? null
                : $"Read the sheet {Cell.Quote(names[only])}, the only visible one with data. --sheet chooses another.")
            : throw new InputException(withData.Count == 0
                ? $"No sheet has a column of numbers. Choose one with --sheet: {Layout.Join(names)}."
                : $"Several sheets have data. Choose one with --sheet: {Layout.Join(withData.Select(sheet => names[sheet]))}.");
    }

    private static bool HasData(List<Row> head, ReadOptions options) =>
        head.Count(row => Enumerable.Range(0, row.Cells.Length).Any(column => row.Kind(column) == CellKind.Number)) >= 2
        && LayoutFinder.Find(head, Delimiters.Fixed, options).Head.Count >= 2;

    private static List<Row> Head(IExcelDataReader reader, int sheet, ReadOptions options) =>
        [.. Rows(reader, sheet, options).Where(row => row.Extent > 0).Take(Table.HeadRows)];

    private static IEnumerable<Row> Rows(IExcelDataReader reader, int sheet, ReadOptions options)
    {
        Guard(() =>
        {
            reader.Reset();
            return Enumerable.Range(0, sheet).All(_ => reader.NextResult());
        });
        Func<bool> read = reader.Read;
        for (long line = 1; Guard(read); line++)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            Limits.CheckColumns(reader.FieldCount, line);
            string[] cells = new string[reader.FieldCount];
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = Spell(reader.GetValue(column), options.DecimalMark ?? '.');
            }

            yield return new Row(line, cells);
        }
    }

    // Numbers are spelled so that they read back exactly, with the mark that numbers stored as text are said to have.
    private static string Spell(object? value, char mark) => value switch
    {
        double number => number.ToString("R", CultureInfo.InvariantCulture).Replace('.', mark),
        DateTime time => time.AddMilliseconds(500) is var rounded && rounded.TimeOfDay.TotalSeconds < 1
            ? rounded.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)
            : rounded.ToString(rounded.Year < 1900 ? "HH:mm:ss" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
        _ => Cell.Clean(Convert.ToString(value, CultureInfo.InvariantCulture)),
    };

    // The library reports damage with exceptions of many types.
    private static T Guard<T>(Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception exception) when (exception is not (InputException or OperationCanceledException))
        {
            throw new InputException("The workbook is damaged, protected by a password, or of a kind that cannot be read. "
                + "Save it again as .xlsx or CSV.", exception);
        }
    }
}
