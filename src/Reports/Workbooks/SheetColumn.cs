namespace Tailfit.Reports;

/// <summary>A column of a sheet, which learns from its cells how wide it must be.</summary>
internal sealed class SheetColumn(string heading, bool holdsTimes)
{
    private const int WidestText = 80, WidestHeading = 20, Margin = 4;
    private const int FractionWidth = 11, NearOneWidth = 17, DateWidth = 10, TimeWidth = 19;

    private int widest;
    private bool hasFraction;

    public string Heading => heading;

    /// <summary>Its place from 0 among the columns that have cells.</summary>
    public int Place { get; set; }

    public bool HasCells { get; private set; }

    public bool HasNumbers { get; private set; }

    /// <summary>The width in characters. A long heading takes more lines, and so does a long text.</summary>
    public int Width => Room + Margin;

    private int Room => Math.Max(1, Math.Max(Math.Min(widest, WidestText), Math.Min(heading.Length, WidestHeading)));

    /// <summary>About how many lines a text takes in this column.</summary>
    public int Lines(string? text)
    {
        int lines = 0;
        foreach (ReadOnlySpan<char> line in text.AsSpan().EnumerateLines())
        {
            lines += Math.Max(1, (line.Length + Room - 1) / Room);
        }

        return lines;
    }

    public void Measure(Datum cell)
    {
        HasCells |= cell != default;
        HasNumbers |= cell.Number is not null;
        hasFraction |= cell.Number is { } number && !double.IsInteger(number);
        widest = Math.Max(widest, cell switch
        {
            { Text: { } text } => text.Length,
            { Truth: not null } => "FALSE".Length,
            { Number: { } value } => WidthOf(value),
            _ => 0,
        });
    }

    public CellStyle StyleOf(double number)
    {
        if (holdsTimes)
        {
            return hasFraction ? CellStyle.Time : CellStyle.Date;
        }

        return IsNearOne(number) ? CellStyle.NearOne : CellStyle.Number;
    }

    // The general format would show such a probability as 1.
    private static bool IsNearOne(double number) => number is > 1 - 1e-7 and < 1;

    private int WidthOf(double number) => StyleOf(number) switch
    {
        CellStyle.Time => TimeWidth,
        CellStyle.Date => DateWidth,
        CellStyle.NearOne => NearOneWidth,
        _ when double.IsInteger(number) && Math.Abs(number) < 1e4 => 5,
        _ => FractionWidth,
    };
}
