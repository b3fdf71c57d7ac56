namespace Tailfit.Abstractions;

/// <summary>Copies what a procedure returns, so that none of a plugin's code or types stays in a result.</summary>
internal static class ResultCopy
{
    /// <exception cref="InvalidOperationException">The result could not be shown or saved as it is.</exception>
    public static ProcedureResult Checked(this ProcedureResult result)
    {
        ProcedureResult copy = result with
        {
            Values = new OrderedDictionary<string, Datum>(result.Values),
            Tables = [.. result.Tables.Select(Checked)],
            Figures = [.. result.Figures.Select(Checked)],
            Labels = new Dictionary<string, string>(result.Labels),
            Conventions = [.. result.Conventions.OfType<string>()],
            Notes = [.. result.Notes.OfType<string>()],
            Warnings = [.. result.Warnings.OfType<string>()],
        };
        RequireDistinct(copy.Tables.Select(table => table.Name), "tables");
        return copy;
    }

    public static Plot Checked(Plot plot) => plot with { X = plot.X with { }, Y = plot.Y with { }, Layers = [.. plot.Layers.Select(Checked)] };

    private static ResultTable Checked(ResultTable table)
    {
        ResultTable copy = table with { Columns = [.. table.Columns], Rows = [.. table.Rows.Select(row => row.ToArray())] };
        RequireDistinct(copy.Columns, $"columns of {copy.Name}");
        return copy.Rows.FirstOrDefault(row => row.Count != copy.Columns.Count) is { } ragged
            ? throw new InvalidOperationException($"Its table {copy.Name} has {Text.Count(copy.Columns.Count, "column")}, and a row of {ragged.Count}.")
            : copy;
    }

    private static PlotLayer Checked(PlotLayer layer)
    {
        PlotLayer copy = layer with { X = [.. layer.X], Y = [.. layer.Y], Upper = [.. layer.Upper], Labels = [.. layer.Labels] };
        return copy.Y.Count == copy.X.Count && (copy.Mark is not (PlotMark.Band or PlotMark.Ranges) || copy.Upper.Count == copy.X.Count) && copy.Color is not < 0
            ? copy
            : throw new InvalidOperationException($"Its layer '{copy.Name}' has lists of unequal length, or a negative colour.");
    }

    private static void RequireDistinct(IEnumerable<string> keys, string what)
    {
        if (keys.CountBy(key => key ?? "").FirstOrDefault(count => count.Value > 1 || count.Key.Length == 0).Key is { } bad)
        {
            throw new InvalidOperationException($"Its {what} need keys of their own, and '{bad}' is empty or repeated.");
        }
    }
}
