namespace Tailfit.Plugins.Materials;

/// <summary>What both procedures ask of a series.</summary>
internal static class Scope
{
    /// <exception cref="InputException">Units came under observation late, or the series has a historic period.</exception>
    public static void RequireWholeHistories(Series series)
    {
        if (series.Observations?.Rows.Any(row => row.Entry > 0) == true)
        {
            throw new InputException("This procedure needs units that were watched from the start. For entry ages use `tailfit fit --entry`.");
        }

        if (series.Sample.Historic is not null)
        {
            throw new InputException("This procedure takes no historic period. Leave it out, or use `tailfit fit`.");
        }
    }
}
