namespace Tailfit.Data;

/// <summary>Words the notes on columns that were not used, but might change the answer if they were.</summary>
internal static class UnusedColumns
{
    /// <summary>The note on a column of statuses, if it may be one.</summary>
    public static string? Status(Layout layout, ColumnProfile profile)
    {
        string label = layout.Label(profile.Column), name = ColumnNames.Argument(layout, profile.Column);
        if (profile.MayBeStatus || profile.HasStatusWords)
        {
            string advice = 4 * profile.Cells.Count(cell => Words.TruthOf(cell) is not null || cell is "T" or "F") > 3 * profile.Cells.Count
                && !profile.Cells.Contains("2")
                ? $"Give --event {name} if 1 is a failure; --censored {name} if 1 is right-censored, as a suspension is; or "
                    + $"--left-censored {name} if 1 is left-censored, as a value below a detection limit is."
                : $"Give --event {name}, and with --failed-code the code of a failure; the other rows are then right-censored.";
            return $"{label} looks like a status column, but was not used: every value counts as observed. "
                + (profile.IsNamedAsDetected
                    ? $"If the values that were not detected are left-censored, give --left-censored {name} "
                        + "and, with --failed-code, the code of a detected one."
                    : advice);
        }

        return profile.CensoringHint is not { } hint ? null
            : $"{label} has {Cell.Quote(hint)} in some rows, but was not used: every value counts as observed. "
                + (Words.IsNondetectFlag(hint) ? $"If such values are left-censored, give --left-censored {name}."
                    : "Write a right-censored value as in >100, and a left-censored one as in <0.5.");
    }

    public static string Counts(Layout layout, int column) =>
        $"{layout.Label(column)} looks like a column of counts, but was not used: each row counts once. "
        + $"Give --count {ColumnNames.Argument(layout, column)} to use it.";

    /// <summary>The note on a column of qualifiers, of units, or of numbers among text, if it may be one.</summary>
    public static string? Other(Layout layout, ColumnProfile profile, bool valuesWereGuessed)
    {
        string label = layout.Label(profile.Column), name = ColumnNames.Argument(layout, profile.Column);
        string examples = string.Join(", ", profile.Cells.Distinct().Take(3).Select(cell => Cell.Quote(cell)));
        if (profile.HasSeveralUnits)
        {
            return $"{label} holds several units ({examples}), but no value was converted. "
                + $"Convert them to one unit, or choose rows with --where {name}=UNIT.";
        }

        if (profile.MayBeQualifier)
        {
            return $"{label} may qualify the values ({examples}), but was not used. Choose rows with --where {name}=VALUE.";
        }

        return valuesWereGuessed && profile.HasNumbersInText
            ? $"{label} has numbers mixed with text ({examples}), and was not taken for the values. "
                + $"If it holds them, give --column {name}."
            : null;
    }
}
