using System.Runtime.CompilerServices;

namespace Tailfit.Data;

/// <summary>
/// Reads the numbers of one column. 1,234 and 1.234 each have two meanings, so it watches for a cell that settles the decimal
/// mark, and at the end objects if the numbers that it gave rest on a guess.
/// </summary>
internal sealed class NumberColumn
{
    private readonly Layout layout;
    private readonly RowCursor rows;
    private readonly string? suffix;
    private readonly string[] missingWords;
    private readonly double[] missingNumbers;
    private readonly bool stated, presumed;
    private bool settled, hasStoredFractions;

    // The first cells with two meanings that were read with a decimal mark, and with a thousands separator.
    private string? firstDecimal, firstGrouped;
    private double largestWhole, smallestDecimal = double.PositiveInfinity;

    public NumberColumn(Table table, int column, ReadOptions options)
    {
        (layout, rows, Index, Position) = (table.Layout, table.Rows, column, column);
        ColumnCodes codes = table.Convention.CodesOf(column);
        Codes = ReferenceEquals(codes, ColumnCodes.None) ? null : new CodeReader(codes);
        suffix = Quantity.UnitOf(layout.Head, column);
        Unit = suffix == Quantity.Duration ? "h" : suffix ?? codes.Unit ?? layout.UnitOf(column);

        char own = options.DecimalMark ?? Evidence(column, column + 1);
        char others = own == 0 ? Evidence(0, Math.Min(layout.Names.Length, 50)) : own;
        stated = options.DecimalMark is not null || (table.Convention.UsesPoint && others != ',');
        (settled, presumed) = (stated || own != 0, stated || others != 0);
        Mark = others != 0 ? others
            : !stated && layout.Delimiter != ',' && layout.Head.Exists(row => row[column].Contains(',')) ? ',' : '.';

        missingWords = [.. options.Missing.Select(word => Cell.Clean(word))];
        List<double> numbers = [.. codes.Sentinels];
        foreach (string word in missingWords)
        {
            if (Numbers.TryParseEither(word, out double number))
            {
                numbers.Add(number);
            }
        }

        missingNumbers = numbers.ToArray();
    }

    public int Index { get; }

    /// <summary>
    /// The column of the cell that is being read. It is not <see cref="Index"/> only where all cells are one series.
    /// </summary>
    public int Position { get; set; }

    public string? Unit { get; }

    /// <summary>What the format's codes do to the values; null if it has none.</summary>
    public CodeReader? Codes { get; }

    /// <summary>Whether a plain number needs no more than <see cref="Accept"/>.</summary>
    public bool IsPlain => suffix is null && Codes is not { QualifiesNumbers: true };

    public char Mark { get; private set; }

    public string Label => layout.Label(Index);

    /// <summary>Takes a cell that <see cref="Numbers.TryParsePlain"/> has read; false if its number stands for a missing value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Accept(ReadOnlySpan<char> cell, double value, long line)
    {
        if (missingNumbers.Length > 0 && IsMissing(cell, value))
        {
            return false;
        }

        if (!settled)
        {
            Observe(cell, value, line);
        }

        return true;
    }

    /// <summary>Reads a trimmed cell; the value is NaN if it is missing. False if the cell is neither a number nor missing.</summary>
    public bool TryRead(ReadOnlySpan<char> cell, long line, out double value)
    {
        if (suffix is not null && !IsMissingWord(cell) && !Words.IsMissing(cell))
        {
            value = double.NaN;
            return Quantity.UnitOf(cell).SequenceEqual(suffix)
                && (Quantity.TryParseHours(cell, out value) || TryReadNumber(Quantity.NumberOf(cell), line, out value));
        }

        return TryReadNumber(cell, line, out value);
    }

    private bool TryReadNumber(ReadOnlySpan<char> cell, long line, out double value)
    {
        if (Numbers.TryParsePlain(cell, rows.IsStoredNumber(Position) ? '.' : Mark, out value))
        {
            value = Accept(cell, value, line) ? value : double.NaN;
            return true;
        }

        if (IsMissingWord(cell) || Words.IsMissing(cell))
        {
            value = double.NaN;
            return true;
        }

        char other = Mark == '.' ? ',' : '.';
        bool reads = Numbers.TryParse(cell, Mark, out value), otherReads = Numbers.TryParse(cell, other, out double otherValue);
        if (!reads && otherReads && !settled && firstDecimal is null && firstGrouped is null)
        {
            (Mark, value, reads, otherReads) = (other, otherValue, true, false);
        }

        if (reads && otherReads && value != otherValue)
        {
            ref string? first = ref cell.Contains(Mark) ? ref firstDecimal : ref firstGrouped;
            first ??= Place(cell, line);
        }

        settled |= reads && !otherReads;
        value = reads && IsMissing(cell, value) ? double.NaN : value;
        return reads;
    }

    /// <summary>Says why <see cref="TryRead"/> refused a cell, and what to do.</summary>
    public string Objection(ReadOnlySpan<char> cell, long line)
    {
        ReadOnlySpan<char> bare = Cell.Trim(cell[Cell.BoundLength(cell)..]);
        string advice = suffix is not null && !Quantity.UnitOf(cell).SequenceEqual(suffix)
                ? $"is not a number in {suffix}, as the others are. Give every value in one unit."
            : Numbers.TryParseEither(suffix is null ? cell : Quantity.NumberOf(bare), out _)
                ? $"has a decimal {(Mark == '.' ? "comma" : "point")}, but the column is read with a decimal {NameOf(Mark)}. "
                    + "Use one mark throughout, and name it with --decimal point or --decimal comma."
            : Words.IsInfinite(cell) ? "is not a finite number. Correct it, or leave it out with --missing."
            : Words.IsUndetected(cell) ? "gives no limit. Write a left-censored value as in <0.5, or leave it out with --missing."
            : cell is ['(', .., ')'] or [_, .., '-' or '+'] && Numbers.TryParseEither(cell.Trim("()+-"), out _)
                ? "may be negative or censored. Write it as in -5; as in >5 if right-censored; or as in <5 if left-censored."
            : "is not a number. Correct it, or name it with --missing if it stands for no value.";
        return $"Line {line}: {Cell.Quote(cell)} in {Label} {advice}";
    }

    /// <summary>A remark if the values were converted from what the cells show, or null.</summary>
    public string? Conversion => suffix == Quantity.Duration ? $"Read the durations in {Label} as hours." : null;

    /// <summary>After the last row: a remark if the decimal mark is likely but not certain, or null.</summary>
    /// <exception cref="InputException">The mark could be either.</exception>
    public string? Conclude()
    {
        if (stated || (firstGrouped ?? firstDecimal) is not { } place)
        {
            return null;
        }

        // Among 1.234 and 2.500, a bare 987 suggests that the others are thousands.
        bool known = settled || presumed,
            mixed = largestWhole >= 100 && largestWhole > 10 * smallestDecimal && layout.Delimiter != ',';

        // A spreadsheet leaves a number as text just when it is not written in the spreadsheet's own way.
        bool isSheet = layout.Delimiter == Delimiters.Sheet;
        bool likely = firstGrouped is not null ? known || (layout.Delimiter == ',' && firstDecimal is null)
            : isSheet ? known || (hasStoredFractions && Mark == '.')
            : known || (!mixed && (Mark == '.' || layout.Delimiter == ';'));
        if (!likely)
        {
            place += isSheet ? " is stored as text. It" : "";
            throw new InputException($"{place} may have a decimal mark or a thousands separator, and the file does not show which. "
                + "Give --decimal point or --decimal comma.");
        }

        return firstGrouped is null && (known || !(isSheet || layout.Delimiter == ';')) ? null
            : $"{place} was read with a {(firstGrouped is null ? "decimal " + NameOf(Mark) : "thousands separator")}. "
                + $"If that is wrong, give --decimal {NameOf(Mark == '.' ? ',' : '.')}.";
    }

    private static string NameOf(char mark) => mark == '.' ? "point" : "comma";

    private string Place(ReadOnlySpan<char> cell, long line) => $"{Cell.Quote(cell)} in {Label} on line {line}";

    private bool IsMissing(ReadOnlySpan<char> cell, double value) =>
        Array.IndexOf(missingNumbers, value) >= 0 || IsMissingWord(cell);

    private bool IsMissingWord(ReadOnlySpan<char> cell)
    {
        foreach (string word in missingWords)
        {
            if (cell.Equals(word, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    private void Observe(ReadOnlySpan<char> cell, double value, long line)
    {
        double size = Math.Abs(value);
        if (rows.IsStoredNumber(Position))
        {
            hasStoredFractions |= !double.IsInteger(value);
        }
        else if (cell is [_, .., var mark, >= '0' and <= '9', >= '0' and <= '9', _] && mark == Mark && size is >= 1 and < 1000
            && layout.Delimiter != ',')
        {
            firstDecimal ??= Place(cell, line);
            smallestDecimal = size < smallestDecimal ? size : smallestDecimal;
        }
        else if (cell.Contains(Mark))
        {
            settled = true;
        }
        else if (size < 1000 && size > largestWhole)
        {
            largestWhole = size;
        }
    }

    // The mark that most of the telling cells have, or 0 if there are none.
    private char Evidence(int first, int end)
    {
        int points = 0, commas = 0;
        foreach (Row row in layout.Head)
        {
            for (int column = first; column < end && points + commas < 20; column++)
            {
                ReadOnlySpan<char> cell = Quantity.NumberOf(Cell.Trim(row[column].AsSpan(Cell.BoundLength(row[column]))));
                if (row.Kind(column) == CellKind.Number && !row.IsStoredNumber(column) && !row[column].Contains(':')
                    && cell.ContainsAny('.', ','))
                {
                    points += Numbers.TryParse(cell, ',', out _) ? 0 : 1;
                    commas += Numbers.TryParse(cell, '.', out _) ? 0 : 1;
                }
            }
        }

        return points + commas == 0 ? '\0' : points >= commas ? '.' : ',';
    }
}
