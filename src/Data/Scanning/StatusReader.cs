namespace Tailfit.Data;

/// <summary>Reads whether each row's value is exact or censored, from one column of flags, codes or words.</summary>
internal sealed class StatusReader
{
    private const int MostCodes = 20;

    private readonly Layout layout;
    private readonly ColumnProfile profile;
    private readonly Status side;
    private readonly bool? oneIsObserved;
    private readonly string[] failedCodes;
    private readonly List<string> otherCodes = [];
    private readonly bool hasTruthLetters;
    private bool metFailure;

    /// <param name="layout">The table.</param>
    /// <param name="profile">The status column.</param>
    /// <param name="side">Where a value lies that the column calls censored without naming a side.</param>
    /// <param name="oneIsObserved">What 1 and true mean; null if no option says.</param>
    /// <param name="failedCode">The codes of an exact value, with commas between them; null if no option says.</param>
    public StatusReader(Layout layout, ColumnProfile profile, Status side, bool? oneIsObserved, string? failedCode)
    {
        (this.layout, this.profile, this.side, this.oneIsObserved) = (layout, profile, side, oneIsObserved);
        failedCodes = [.. (failedCode ?? "").Split(',').Select(code => Cell.Clean(code)).Where(code => code.Length > 0)];
        hasTruthLetters = oneIsObserved is not null && profile.Has("T");
        BlankIsExact = failedCode is null && (profile.MarksOnlyCensored
            || (oneIsObserved == false && profile.Cells.All(cell => Words.TruthOf(cell) != false && cell != "F"
                && Words.StatusOf(cell) != Status.Exact)));
    }

    /// <summary>Whether only the censored rows are marked.</summary>
    public bool BlankIsExact { get; }

    /// <summary>
    /// Reads the current row's status, and whether it names a side or only says "censored". Returns what is wrong, or null.
    /// </summary>
    public string? Read(RowCursor rows, SeriesBuilder series, out Status status, out bool sided)
    {
        ReadOnlySpan<char> cell = rows.Trimmed(profile.Column);
        status = failedCodes.Length > 0 ? ByCode(cell, out sided) : ByWord(cell, out sided);
        if (status != Status.Unknown)
        {
            return null;
        }

        string? meant = failedCodes.Length > 0 ? NearCode(cell) : Words.NearStatus(cell);
        if (BlankIsExact && meant is null && !Numbers.TryParseEither(cell, out _))
        {
            series.Remark("Took the value as observed in {rows} with another remark in the status column ({lines}).", rows.Line);
            status = Status.Exact;
            return null;
        }

        return Wrong(rows, "is not a status. " + (meant is not null ? $"If it means '{meant}', correct it."
            : failedCodes.Length > 0 ? "Give every row a code."
            : "Use words such as failed and suspended, or 0 and 1 with --event, --censored or --left-censored. "
                + "For other codes, give --event with --failed-code."));
    }

    public string Wrong(RowCursor rows, string fault) =>
        $"Line {rows.Line}: {Cell.Quote(rows[profile.Column])} in {layout.Label(profile.Column)} {fault}";

    /// <summary>After the last row: says how the codes were read.</summary>
    /// <exception cref="InputException">No row has the code of a failure.</exception>
    public void Conclude()
    {
        if (failedCodes.Length == 0 || otherCodes.Count == 0)
        {
            return;
        }

        string label = layout.Label(profile.Column), others = Layout.Join(otherCodes), codes = Layout.Join(failedCodes);
        layout.Notes.Add(metFailure
            ? $"In {label}, read {codes} as an exact value, and {others} as {(side == Status.Below ? "left" : "right")}-censored."
            : throw new InputException($"No row has the --failed-code {codes}. {label} has: {others}."));
    }

    private Status ByWord(ReadOnlySpan<char> cell, out bool sided)
    {
        // R writes T and F. Beside a T, an F is no failure.
        bool? truth = oneIsObserved is null ? null : hasTruthLetters && cell is "T" or "F" ? cell is "T" : Words.TruthOf(cell);
        sided = truth is null && !Words.IsCensoredWithoutSide(cell);
        if (truth is not null || !sided)
        {
            return truth is not null && truth == oneIsObserved ? Status.Exact : side;
        }

        if (side == Status.Below && Words.IsNondetectFlag(cell))
        {
            return Status.Below;
        }

        return cell.IsEmpty && BlankIsExact ? Status.Exact : Words.StatusOf(cell);
    }

    private Status ByCode(ReadOnlySpan<char> cell, out bool sided)
    {
        sided = false;
        foreach (string code in failedCodes)
        {
            if (cell.Equals(code, StringComparison.OrdinalIgnoreCase)
                || (Numbers.TryParseEither(cell, out double number) && Numbers.TryParseEither(code, out double own)
                    && number == own))
            {
                metFailure = true;
                return Status.Exact;
            }
        }

        if ((Words.IsMissing(cell) && !Words.IsIn(cell, "|none|")) || NearCode(cell) is not null)
        {
            return Status.Unknown;
        }

        if (Words.StatusOf(cell) == Status.Below)
        {
            sided = true;
            return Status.Below;
        }

        if (otherCodes.Count <= MostCodes && Cell.Clean(cell) is var other && !otherCodes.Contains(other))
        {
            otherCodes.Add(other);
        }

        return side;
    }

    // Failure modes such as "mode A" and "mode B" differ in a letter on purpose, so only plain words count as misspelt.
    private string? NearCode(ReadOnlySpan<char> cell)
    {
        foreach (string code in failedCodes)
        {
            if (code.All(char.IsLetter) && Words.StatusOf(cell) == Status.Unknown && Words.IsMisspelling(cell, code))
            {
                return code;
            }
        }

        return null;
    }
}
