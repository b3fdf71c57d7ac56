namespace Tailfit.Plugins.Hydrology;

/// <summary>The grouping of a table's rows by --by.</summary>
internal static class RowGroups
{
    public static string[] Columns(ProcedureInput input) =>
        [.. input.Options.By.SelectMany(entry => input.HasColumns(entry) ? [entry] : entry.Split(',', StringSplitOptions.TrimEntries))];

    /// <summary>The name of the group with these cells, or that of the file if the rows are not grouped.</summary>
    public static string Name(ProcedureInput input, IEnumerable<string> cells) =>
        cells.Any() ? string.Join(", ", cells.Select(cell => cell.Length > 0 ? cell : "(blank)")) : Path.GetFileNameWithoutExtension(input.Name);
}
