using System.Globalization;
using System.Runtime.CompilerServices;
using ExcelDataReader;

namespace Tailfit.Data;

/// <summary>The sheets of an .xls workbook, read by ExcelDataReader.</summary>
internal sealed class XlsBook
{
    private readonly IExcelDataReader reader;
    private readonly Dictionary<string, CellFormat> formats = [];

    public XlsBook(Stream bytes, string? encoding)
    {
        // The configuration's constructor demands a code page that only a provider registered for the whole process has.
        var configuration = (ExcelReaderConfiguration)RuntimeHelpers.GetUninitializedObject(typeof(ExcelReaderConfiguration));
        configuration.FallbackEncoding = Encodings.Named(encoding ?? "1252");
        try
        {
            reader = ExcelReaderFactory.CreateReader(bytes, configuration);
        }
        catch (ExcelDataReader.Exceptions.InvalidPasswordException exception)
        {
            throw new InputException("The workbook is protected by a password. Save it without one.", exception);
        }

        do
        {
            List<MergedCells> merges =
                [.. (reader.MergeCells ?? [])
                    .Select(range => new MergedCells(range.FromColumn, range.FromRow + 1, range.ToRow + 1))];
            bool isVisible = reader.VisibleState is not ("hidden" or "veryhidden");
            Sheets.Add(new Sheet(reader.Name ?? "", isVisible, Rows(Sheets.Count), () => merges));
        }
        while (reader.NextResult());
    }

    public List<Sheet> Sheets { get; } = [];

    private IEnumerable<SheetRow> Rows(int sheet)
    {
        reader.Reset();
        for (int i = 0; i < sheet; i++)
        {
            reader.NextResult();
        }

        Limits.CheckSheet(reader.RowCount, reader.FieldCount);
        Limits.CheckCells((long)reader.RowCount * reader.FieldCount);
        for (int line = 1; reader.Read(); line++)
        {
            List<SheetCell> cells = [];
            for (int column = 0; column < reader.FieldCount; column++)
            {
                if (reader.GetValue(column) is { } value && Spell(column, value) is { Text.Length: > 0 } cell)
                {
                    cells.Add(cell);
                }
            }

            if (cells.Count > 0)
            {
                yield return new SheetRow(line, reader.RowHeight == 0, cells);
            }
        }
    }

    private SheetCell Spell(int column, object value)
    {
        string code = reader.GetNumberFormatString(column) ?? "";
        CellFormat format = formats.GetValueOrDefault(code) ?? (formats[code] = new CellFormat(code));

        // The library makes a date of a clock time too, and does not tell the date system. The year shows which it was.
        DateTime epoch = value is DateTime { Year: >= 1904 and < 1908 } ? Dates.Epoch1904 : Dates.Epoch1900;
        return value switch
        {
            DateTime time when format.IsTimeAlone => format.Spell(column, Dates.ToSerial(time, epoch), epoch),
            DateTime time => new(column, CellFormat.SpellDate(Dates.FromSerial(0, time))),
            TimeSpan span => format.Spell(column, span.TotalDays, epoch),
            double or int => format.Spell(column, Convert.ToDouble(value, CultureInfo.InvariantCulture), epoch),
            _ => new(column, Cell.Clean(Convert.ToString(value, CultureInfo.InvariantCulture))),
        };
    }
}
