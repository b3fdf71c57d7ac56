namespace Tailfit.Data;

/// <summary>Applies an agency's codes to the values of one column.</summary>
internal sealed class CodeReader(ColumnCodes codes)
{
    private const int MostRemembered = 1000;

    private readonly Qualifier[] qualifiers = Array.FindAll(codes.Qualifiers, qualifier => qualifier.Column >= 0);
    private readonly Dictionary<string, Code[]>[] remembered =
        [.. codes.Qualifiers.Select(_ => new Dictionary<string, Code[]>())];

    private readonly List<Code> found = [];

    /// <summary>Whether a plain number may mean something other than itself.</summary>
    public bool QualifiesNumbers => qualifiers.Length > 0 || codes.Negative is not null;

    /// <summary>The code that a cell holds in place of a number, or null.</summary>
    public Code? WordIn(ReadOnlySpan<char> cell) => codes.Words?.Find(cell);

    /// <summary>Returns how the current row's value counts, or null if it has been left out or set apart.</summary>
    public Status? Apply(RowCursor rows, Code? word, ref double value, SeriesBuilder series)
    {
        Collect(rows, word ?? (value < 0 ? codes.Negative : null));
        Code? chief = null;
        foreach (Code code in found)
        {
            value = code.Value ?? value;
            chief = code.Effect > (chief?.Effect ?? Effect.None) ? code : chief;
        }

        if (chief?.Effect == Effect.Rejected)
        {
            series.Remark(chief.Remark!, rows.Line);
            return null;
        }

        if (chief?.Effect == Effect.Missing || double.IsNaN(value))
        {
            series.AddMissing(chief?.Effect switch
            {
                Effect.Missing => chief.Remark!,
                Effect.Historic => "Left out {rows} with a historic peak but no value ({lines}). A historic period counts such a "
                    + "year as below its threshold, which makes the design values too low if the flood was above it. "
                    + "Give an estimate of each with --historic-peaks.",
                _ => SeriesBuilder.NoValue,
            }, rows.Line);
            return null;
        }

        bool isHistoric = chief?.Effect == Effect.Historic;
        foreach (Code code in found)
        {
            if (isHistoric && code.Effect is Effect.Below or Effect.Above)
            {
                series.Remark("Took the stated bound for the historic peak in {rows} (code 7 with 4 or 8; {lines}).", rows.Line);
            }
            else if (code.Remark is { } remark)
            {
                series.Remark(remark, rows.Line);
            }
        }

        if (isHistoric)
        {
            series.AddHistoric(value);
            return null;
        }

        return chief?.Effect switch { Effect.Below => Status.Below, Effect.Above => Status.Above, _ => Status.Exact };
    }

    private void Collect(RowCursor rows, Code? own)
    {
        found.Clear();
        if (own is not null)
        {
            found.Add(own);
        }

        for (int i = 0; i < qualifiers.Length; i++)
        {
            ReadOnlySpan<char> cell = rows.Trimmed(qualifiers[i].Column);
            if (!remembered[i].GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(cell, out Code[]? meant))
            {
                meant = qualifiers[i].Book.Read(Cell.Clean(cell));
                if (remembered[i].Count < MostRemembered)
                {
                    remembered[i][new string(cell)] = meant;
                }
            }

            found.AddRange(meant);
        }
    }
}
