using System.Globalization;
using System.IO.Compression;

namespace Tailfit.Data;

/// <summary>Streams the cells of one sheet of an .xlsx workbook (ECMA-376, part 1, 18.3). Empty cells cost nothing.</summary>
internal sealed class XlsxSheet(XlsxBook book, ZipArchiveEntry entry, CancellationToken cancellation)
{
    public IEnumerable<SheetRow> Rows()
    {
        using var part = new XmlPart(entry, cancellation);
        bool[] hidden = new bool[Limits.SheetColumns];
        int line = 0;
        while (part.Next())
        {
            if (part.Name == "col" && part.IsSet("hidden"))
            {
                int first = Math.Clamp(XlsxBook.Whole(part["min"] ?? "1") - 1, 0, hidden.Length);
                hidden.AsSpan(first..Math.Clamp(XlsxBook.Whole(part["max"] ?? "0"), first, hidden.Length)).Fill(true);
            }
            else if (part.Name == "row")
            {
                int next = part["r"] is { } number ? XlsxBook.Whole(number) : line + 1;
                line = next > line ? next : throw new InvalidDataException($"Row {next} is out of order.");
                Limits.CheckSheet(line, 1);
                bool isHidden = part.IsSet("hidden") || part["ht"] == "0";
                if (Cells(part, line, hidden) is [_, ..] cells)
                {
                    yield return new SheetRow(line, isHidden, cells);
                }
            }
        }
    }

    public List<MergedCells> Merges()
    {
        List<MergedCells> merges = [];
        using XmlPart? part = MayHaveMerges() ? new XmlPart(entry, cancellation) : null;
        while (part?.Next() == true)
        {
            if (part.Name == "mergeCell" && part["ref"]?.Split(':') is [string first, string last])
            {
                merges.Add(new MergedCells(ColumnOf(first), LineOf(first), LineOf(last)));
            }
        }

        return merges;
    }

    private static int ColumnOf(string place)
    {
        int column = 0;
        for (int i = 0; i < place.Length && char.IsAsciiLetter(place[i]) && column <= Limits.SheetColumns; i++)
        {
            column = (column * 26) + (char.ToUpperInvariant(place[i]) - 'A') + 1;
        }

        return column > 0 ? column - 1 : throw new InvalidDataException($"{Cell.Quote(place)} is not the place of a cell.");
    }

    private static int LineOf(string place) => XlsxBook.Whole(string.Concat(place.SkipWhile(char.IsAsciiLetter)));

    // The list of merged cells follows the rows. A search of the bytes spares most sheets from being parsed twice, and
    // finds at little cost that a sheet has too many rows.
    private bool MayHaveMerges()
    {
        ReadOnlySpan<byte> name = "mergeCell"u8, rowEnd = "</row>"u8;
        using Stream content = entry.Open();
        byte[] block = new byte[64 * 1024];
        bool found = false;
        for (int kept = 0, rows = 0, count; (count = kept + content.Read(block.AsSpan(kept))) > kept;)
        {
            cancellation.ThrowIfCancellationRequested();
            bool isUtf16 = block.AsSpan(0, count).Contains((byte)0);
            found |= isUtf16 || block.AsSpan(0, count).IndexOf(name) >= 0;
            Limits.CheckSheet(rows += block.AsSpan(Math.Max(0, kept - rowEnd.Length + 1)..count).Count(rowEnd), 1);
            kept = Math.Min(count, name.Length);
            block.AsSpan(count - kept, kept).CopyTo(block);
        }

        return found;
    }

    private List<SheetCell> Cells(XmlPart part, int line, bool[] hidden)
    {
        List<SheetCell> cells = [];
        for (int inside = part.Inside, column = -1; part.Next(inside);)
        {
            if (part.Name == "c")
            {
                int next = part["r"] is { } place ? ColumnOf(place) : column + 1;
                column = next > column ? next : throw new InvalidDataException($"The cells of row {line} are out of order.");
                Limits.CheckSheet(line, column + 1);
                SheetCell cell = Read(part, column);
                if (cell.Text.Length > 0 || cell.Traits != CellTraits.None)
                {
                    cells.Add(hidden[column] ? cell with { Traits = cell.Traits | CellTraits.Hidden } : cell);
                }
            }
        }

        return cells;
    }

    private SheetCell Read(XmlPart part, int column)
    {
        string? type = part["t"], style = part["s"];
        string value = "";
        bool isFormula = false;
        for (int inside = part.Inside; part.Next(inside);)
        {
            isFormula |= part.Name == "f";
            value = part.Name switch { "v" => part.Content(), "is" => part.RichText(), _ => value };
        }

        if (value.Length == 0)
        {
            return new(column, "", isFormula && type != "str" ? CellTraits.Uncalculated : CellTraits.None);
        }

        CellFormat format = book.Formats.ElementAtOrDefault(style is null ? 0 : XlsxBook.Whole(style)) ?? CellFormat.General;
        return type switch
        {
            "s" => new(column, book.Strings.ElementAtOrDefault(XlsxBook.Whole(value))
                ?? throw new InvalidDataException("A cell refers to a string that is missing from it.")),
            "b" => new(column, value is "1" or "true" ? "TRUE" : "FALSE"),
            "d" => ReadIsoDate(column, value, format),
            null or "n" when double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) =>
                format.Spell(column, number, book.Epoch),
            _ => new(column, Cell.Clean(value)),
        };
    }

    // A Strict workbook writes times as in ISO 8601, and a duration either so or as the date that lies that far from the epoch.
    private SheetCell ReadIsoDate(int column, string value, CellFormat format)
    {
        if (value.StartsWith('P') || Quantity.TryParseHours(value.TrimStart('T'), out _))
        {
            double days = Quantity.TryParseHours(value.TrimStart('T'), out double hours) ? hours / 24
                : System.Xml.XmlConvert.ToTimeSpan(value).TotalDays;
            return CellFormat.BuiltIn(46).Spell(column, days, book.Epoch);
        }

        DateTime time = DateTimeOffset.Parse(value, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal).DateTime;
        return format.IsTimeAlone ? format.Spell(column, Dates.ToSerial(time, book.Epoch), book.Epoch)
            : new(column, CellFormat.SpellDate(Dates.FromSerial(0, time)));
    }
}
