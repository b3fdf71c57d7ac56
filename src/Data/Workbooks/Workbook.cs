using System.Globalization;
using System.Runtime.CompilerServices;

namespace Tailfit.Data;

/// <summary>Opens one sheet of an Excel workbook as a table.</summary>
internal static class Workbook
{
    public static bool Recognizes(ReadOnlySpan<byte> start) => start is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Table Open(PeekStream content, ReadOptions options)
    {
        Stream bytes = content.Rewind() ?? Load(content);
        Limits.CheckWorkbook(bytes.Length);
        return Guard(() =>
        {
            XlsxBook? xlsx = content.Start[0] == 0x50 ? new XlsxBook(bytes, options.Cancellation) : null;
            SheetTable sheet = Choose(xlsx?.Sheets ?? OldSheets(bytes, options), options);
            return new Table(sheet.Layout, new ListedRows(Guarded(sheet.Rows()))) { Epoch = xlsx?.Epoch ?? Dates.Epoch1900 };
        });
    }

    // Not inlined, so that only an .xls file loads the library.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static List<Sheet> OldSheets(Stream bytes, ReadOptions options) => new XlsBook(bytes, options.Encoding).Sheets;

    // In blocks, since an array that doubles would need three times the limit before it could be refused.
    private static MemoryStream Load(Stream content)
    {
        List<ArraySegment<byte>> blocks = [];
        int length = 0;
        do
        {
            byte[] block = GC.AllocateUninitializedArray<byte>(Math.Clamp(length, 1 << 16, 1 << 22));
            blocks.Add(new(block, 0, content.ReadAtLeast(block, block.Length, throwOnEndOfStream: false)));
            Limits.CheckWorkbook(length += blocks[^1].Count);
        }
        while (blocks[^1].Count == blocks[^1].Array!.Length);

        var bytes = new MemoryStream(length);
        blocks.ForEach(block => bytes.Write(block));
        bytes.Position = 0;
        return bytes;
    }

    private static SheetTable Choose(List<Sheet> sheets, ReadOptions options)
    {
        string names = Layout.Join(sheets.Select(sheet => Cell.Clean(sheet.Name)));
        if (options.Sheet is { } wanted)
        {
            int index =
                sheets.FindIndex(sheet => Cell.Clean(sheet.Name).Equals(Cell.Clean(wanted), StringComparison.OrdinalIgnoreCase));
            index = index < 0 && int.TryParse(wanted, CultureInfo.InvariantCulture, out int position) ? position - 1 : index;
            return index >= 0 && index < sheets.Count ? new SheetTable(sheets[index], options)
                : throw new InputException($"There is no sheet {Cell.Quote(wanted)}. The sheets are: {names}.");
        }

        // A sheet of notes may have a number or two; a sheet of data has a column of them.
        List<Sheet> visible = sheets.FindAll(sheet => sheet.IsVisible);
        List<Sheet> withData = visible.Count == 1 ? visible
            : [.. visible.Where(sheet => new SheetTable(sheet, options) is { HasNumbers: true, Layout.Head.Count: >= 2 }).Take(21)];
        if (withData is not [Sheet only])
        {
            throw new InputException(withData.Count == 0 ? $"No sheet has a column of numbers. Choose one with --sheet: {names}."
                : "Several sheets have data. Choose one with --sheet: "
                    + $"{Layout.Join(withData.Select(sheet => Cell.Clean(sheet.Name)))}.");
        }

        var table = new SheetTable(only, options);
        table.Layout.Notes.AddRange(ReferenceEquals(only, sheets[0]) ? []
            : [$"Read the sheet {Cell.Quote(only.Name)}, the only visible one with data. --sheet chooses another."]);
        return table;
    }

    private static IEnumerable<Row> Guarded(IEnumerable<Row> rows)
    {
        using IEnumerator<Row> all = rows.GetEnumerator();
        for (Func<bool> next = all.MoveNext; Guard(next);)
        {
            yield return all.Current;
        }
    }

    // The parsers of zip, XML and .xls report damage with exceptions of many types.
    private static T Guard<T>(Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception exception) when (exception is not (InputException or OperationCanceledException or OutOfMemoryException))
        {
            string cause = exception is InvalidDataException or System.Xml.XmlException ? " " + Cell.Clean(exception.Message) : "";
            throw new InputException($"The workbook is damaged or cut short.{cause} Save it again as .xlsx or CSV.", exception);
        }
    }
}
