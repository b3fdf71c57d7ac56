namespace Tailfit.Reports;

/// <summary>The sheets of a procedure's results: one for the values, one for each kind of table, and one for the sentences.</summary>
internal static class ProcedureSheets
{
    public static Sheet[] Of(IReadOnlyList<ProcedureResult> all)
    {
        static DisplayTable Under(ProcedureResult result, DisplayTable table) =>
            (table.Headings.Count > 0 ? table : table with { Headings = ["Name", "Value"] }).Under(("Result", result.Name), ("File", result.File));

        // The values have no headings, which keeps them apart from a table of the same name.
        IEnumerable<Sheet> tables = all.SelectMany(result => DisplayTable.Of(result).Select(table => (Result: result, Table: table)))
            .GroupBy(own => (own.Table.Kind, own.Table.Headings.Count > 0))
            .Select(same => new Sheet(same.Key.Kind, same.Select(own => Under(own.Result, own.Table))));
        return
        [
            new("Summary", all.Select(result => Under(result, new("Summary", ["Conclusion", "Error"], [[result.Summary, result.Error]])))),
            new(Remark.Title, all.Select(result => Under(result, Remark.Table(Sentences(result))))),
            .. tables,
        ];
    }

    // A title is often too long for a sheet's name, and may say what the figures mean.
    private static IEnumerable<Remark> Sentences(ProcedureResult result) =>
    [
        .. Remark.Of(result).OrderBy(remark => remark.Kind is not (Remark.Error or Remark.Warning)),
        .. Remark.Each("Table", DisplayTable.Of(result).Where(table => table.Title != table.Kind).Select(table => $"{table.Kind}: {table.Title}")),
    ];
}
