namespace Tailfit.Data;

/// <summary>The largest input that is read. The manual states each figure.</summary>
internal static class Limits
{
    public const long FileBytes = 16L << 30;
    public const long WorkbookBytes = 512L << 20;
    public const long UnpackedWorkbookBytes = 2L << 30;
    public const int LineLength = 4_000_000;
    public const int Columns = 200_000;
    public const int Values = 250_000_000;
    public const int Series = 10_000_000;

    // Measurements pack to a tenth or so. Far more than that is a file made to exhaust its reader.
    private const int PackingRatio = 200;
    private const long BytesAtAnyRatio = 64L << 20;

    public static InputException Exceeded(string what, long limit, string unit, string remedy = "Split the file.") =>
        new(FormattableString.Invariant($"{what} exceeds the limit of {limit:N0} {unit}. {remedy}"));

    public static void CheckPacking(long packed, long unpacked)
    {
        if (unpacked > BytesAtAnyRatio && unpacked / PackingRatio > packed)
        {
            throw Exceeded("The unpacked size", PackingRatio, "times the packed size",
                "If the file is sound, give it as plain text.");
        }
    }

    public static void CheckColumns(int count, long line)
    {
        if (count > Columns)
        {
            throw Exceeded($"Line {line}", Columns, "columns", "Put the values one below the other.");
        }
    }
}
