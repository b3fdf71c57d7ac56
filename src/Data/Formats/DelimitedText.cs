using System.Runtime.CompilerServices;

namespace Tailfit.Data;

/// <summary>Opens delimited text, with the delimiter under which its head makes the best table.</summary>
internal static class DelimitedText
{
    // In order of preference: a tab or semicolon is seldom anything but a delimiter, while commas and spaces stand in numbers.
    private const string Candidates = "\t;|,\n ";

    public static Table Open(TextContent text, ReadOptions options)
    {
        RefuseMarkup(text.Head);
        char? declared = Cell.Trim(text.Head.AsSpan(0, Math.Min(text.Head.Length, 16)).TrimStart('"'))
            is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', (',' or ';' or '\t' or '|' or ':' or '^' or '~') and var mark, ..]
                ? mark : null;
        options = declared is null ? options : options with { Skip = Math.Max(1, options.Skip) };
        Reading reading = options.Delimiter is { } given ? new Reading(text.Head, given, options)
            : (declared ?? NrfaSeries.DelimiterOf(text.Head)) is { } stated ? new Reading(text.Head, stated, options)
            : Choose(text.Head, options);
        return new Table(
            reading.Layout,
            text.IsWhole && reading.Head.IsSimple ? new ListedRows(reading.Head.Rows) : Stream(text, reading.Layout.Delimiter));
    }

    // Not inlined, so that a small file does not load the parser.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static DelimitedRows Stream(TextContent text, char delimiter) => new(text, delimiter);

    private static Reading Choose(string head, ReadOptions options)
    {
        List<Reading> readings = [];
        int most = 0;
        foreach (char delimiter in Candidates)
        {
            if (delimiter == Delimiters.None || head.Contains(delimiter))
            {
                readings.Add(new Reading(head, delimiter, options));
                most = Math.Max(most, readings[^1].DataRows);
            }
        }

        if (most == 0)
        {
            return readings.Find(reading => reading.Layout.Names.Length > 1 || reading.Layout.Delimiter == Delimiters.None)!;
        }

        // A remark in a column of bare numbers, such as "about 12", does not make it two columns.
        int bare = readings.Find(reading => reading.Layout.Delimiter == Delimiters.None)!.DataRows;
        List<Reading> viable = readings.FindAll(reading => 2 * reading.DataRows >= most
            && !(reading.HasText && bare >= reading.DataRows && reading.Layout is not { HeaderFits: true, UsualCount: > 1 }));
        Reading best = viable.Find(reading => reading.Layout.HeaderFits) ?? viable[0];
        foreach (Reading reading in viable)
        {
            // The one "name" of a single column fits any title, so it counts only if the lines are indeed single numbers.
            // And a row of data without numbers may pass for a header, below the one that another delimiter finds.
            bool open = !best.Layout.HeaderFits || best.Layout.Delimiter == Delimiters.None
                || (reading.Layout is { HeaderFits: true, UsualCount: > 1 } && reading.Layout.HeaderLine < best.Layout.HeaderLine);
            best = open && reading.DigitsInValues > best.DigitsInValues ? reading : best;
        }

        Reading? single =
            viable.Find(reading => reading.Layout.Delimiter == Delimiters.None && reading.DigitsInValues >= best.DigitsInValues);
        return single is null ? best : SettleAgainstSingleColumn(best, single, readings, options);
    }

    // Every line is one number, such as 12,5 or 1 234, and may as well be two.
    private static Reading SettleAgainstSingleColumn(Reading best, Reading single, List<Reading> readings, ReadOptions options)
    {
        Row? example =
            single.Layout.Head.Find(row => row.Kind(0) == CellKind.Number && Quantity.NumberOf(row[0]).ContainsAny(',', ' '));
        if (example is null || (best != single && best.Layout.HeaderFits))
        {
            return best;
        }

        char mark = Quantity.NumberOf(example[0]).Contains(' ') ? ' ' : ',';
        Reading split = readings.Find(reading => reading.Layout.Delimiter == mark) ?? single;
        bool named = single.Layout.HasHeader
            && !(mark == ',' ? single.Layout.Names[0].Contains(',') && split.Layout.Names.Length > 1
            : split.Layout.HeaderFits && split.DataRows == single.DataRows);
        if (split.DataRows == 0 || (mark == ',' && options.DecimalMark == ','))
        {
            return single;
        }

        if (named)
        {
            if (options.DecimalMark is null)
            {
                single.Layout.Notes.Add(
                    $"{Cell.Quote(example[0])} on line {example.Line} and its like were read as one number each, "
                    + $"since the header has one name. If they are two, give --delimiter {(mark == ',' ? "comma" : "space")}.");
            }

            return single;
        }

        return options.Pool || options.By.Count > 0 || options.Batch is not null
            || options.Columns.Any(name => name != "1" && ColumnNames.Exists(split.Layout, name)) ? split
            : throw new InputException($"Line {example.Line}, {Cell.Quote(example[0])}, may be one number or several. "
                + $"Give --delimiter none for one, or --delimiter {(mark == ',' ? "comma" : "space")} for several.");
    }

    private static void RefuseMarkup(string head)
    {
        ReadOnlySpan<char> start = head.AsSpan().TrimStart();
        string? kind = start switch
        {
            ['<', '!', ..] or ['<', 'h' or 'H', 't' or 'T', ..] => "a web page, which a failed download may have left",
            ['<', '?', 'x', ..] => "XML",
            ['%', 'P', 'D', 'F', ..] => "a PDF document",
            ['{', ..] when start[1..].TrimStart() is ['"', ..] => "JSON",
            ['[', '1', ']', ' ', ..] => "a printout of R",
            ['[', ..] when start[1..].TrimStart() is ['{' or '[' or '-' or (>= '0' and <= '9'), ..] => "JSON or a list in brackets",
            _ => null,
        };
        if (kind is not null)
        {
            throw new InputException($"This is {kind}, not a table. Save the data as CSV or .xlsx.");
        }
    }

    /// <summary>The head as one delimiter divides it.</summary>
    private sealed class Reading
    {
        public Reading(string head, char delimiter, ReadOptions options)
        {
            Head = new HeadSplitter(head, delimiter);
            foreach (Row row in Head.Rows)
            {
                Limits.CheckColumns(row.Cells.Length, row.Line);
            }

            Layout = LayoutFinder.Find(Head.Rows, delimiter, options);
            foreach (Row row in Head.Rows)
            {
                if (row.Line > options.Skip && (Layout.HashIsData || !row.IsComment) && row.HasValue)
                {
                    Weigh(row, delimiter);
                }
            }
        }

        public HeadSplitter Head { get; }

        public Layout Layout { get; }

        /// <summary>The number of rows that the delimiter divides, and that have a value.</summary>
        public int DataRows { get; private set; }

        /// <summary>The number of digits that end up in numbers and dates.</summary>
        public int DigitsInValues { get; private set; }

        /// <summary>Whether a row with a value also has text.</summary>
        public bool HasText { get; private set; }

        private void Weigh(Row row, char delimiter)
        {
            for (int column = 0; column < row.Cells.Length; column++)
            {
                DigitsInValues += row.IsValue(column) ? row[column].Count(char.IsDigit) : 0;
                HasText |= row.Kind(column) == CellKind.Text;
            }

            // Where a comma ends the first cell, the tab or space after it is mere padding.
            bool padding = delimiter is '\t' or ' ' && row[0] is [.., ',' or ';'];
            DataRows += (row.Cells.Length > 1 || delimiter == Delimiters.None) && !padding ? 1 : 0;
        }
    }
}
