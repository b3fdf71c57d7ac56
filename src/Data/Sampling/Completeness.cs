namespace Tailfit.Data;

/// <summary>Judges a block by how many of its slots have a value. A slot is a day, or a month for monthly values.</summary>
/// <param name="blocks">The blocks.</param>
/// <param name="step">The usual time between values, in seconds.</param>
/// <param name="usualRows">Where only years are given, the rows of a complete one, which then are the slots; otherwise null.</param>
internal sealed class Completeness(Blocks blocks, double step, int? usualRows)
{
    private const double Day = Dates.SecondsPerDay;
    private const int FewestRowsInYear = 12;

    /// <summary>Whether the values are close enough in time to show that a block is incomplete.</summary>
    public bool IsJudged { get; } = usualRows is { } rows ? rows >= FewestRowsInYear : step <= 45 * Day;

    public static bool IsMonthly(double step) => step >= 25 * Day;

    /// <summary>The median gap between ascending times, in seconds, leaving out those that repeat a time.</summary>
    public static double UsualStep(ReadOnlySpan<double> times, out int repeats)
    {
        double[] gaps = new double[Math.Max(0, times.Length - 1)];
        bool isEven = true;
        repeats = 0;
        for (int i = 0; i < gaps.Length; i++)
        {
            gaps[i] = times[i + 1] - times[i];
            repeats += gaps[i] == 0 ? 1 : 0;
            isEven &= gaps[i] == gaps[0];
        }

        ReadOnlySpan<double> sorted = isEven ? gaps : Sample.Of(gaps).Values;
        return repeats == gaps.Length ? Day : sorted[repeats + ((gaps.Length - repeats - 1) / 2)];
    }

    public bool IsKept(int index, int have) => have > 0 && !(IsJudged && have < blocks.Coverage * Need(index).Slots);

    /// <summary>Whether a block is kept. One that lacks slots is listed among the dropped or the gappy.</summary>
    public bool Judge(int index, int have, List<string> dropped, List<string> gappy)
    {
        bool isKept = IsKept(index, have);
        (int need, string unit) = Need(index);
        if (!isKept || (IsJudged && have < need))
        {
            (isKept ? gappy : dropped).Add(blocks.NameOf(index) + (have == 0 ? " (no values)" : $" ({have} of {need} {unit})"));
        }

        return isKept;
    }

    private (int Slots, string Unit) Need(int index)
    {
        if (usualRows is { } rows)
        {
            return (rows, "rows");
        }

        if (IsMonthly(step))
        {
            return (blocks.Months, "months");
        }

        return step <= Day ? (blocks.Days(index), "days") : ((int)(blocks.Days(index) * Day / step), "times");
    }
}
