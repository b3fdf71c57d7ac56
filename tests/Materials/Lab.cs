using Tailfit.Data;
using Tailfit.Host;
using Tailfit.Plugins.ExtremeValue;
using Tailfit.Plugins.Materials;

namespace Tailfit.Materials.Tests;

/// <summary>Runs the procedures as a program would, and reads their results.</summary>
internal static class Lab
{
    public static Catalog Catalog { get; } = Catalog.Of(new ExtremeValuePlugin(), new MaterialsPlugin());

    public static ProcedureInput Example(string name, ReadOptions options = null) => FileInput.Open(Examples.PathOf(name), options);

    public static ProcedureInput Csv(string text, ReadOptions options = null) => new FileInput(System.Text.Encoding.UTF8.GetBytes(text), "test.csv", options);

    public static ProcedureInput Input(Sample sample) => ProcedureInput.Of(new Series("x", sample));

    /// <summary>Settings written as "name=value", or a switch's name alone.</summary>
    public static ProcedureOptions With(params string[] settings) =>
        new() { Settings = [.. settings.Select(setting => setting.Split('=')).Select(parts => KeyValuePair.Create(parts[0], parts.ElementAtOrDefault(1) ?? "true"))] };

    public static ProcedureResult[] RunAll(string procedure, ProcedureInput input, ProcedureOptions options = null) =>
        [.. new Analyzer(Catalog).Run(procedure, [input], options)];

    public static ProcedureResult Run(string procedure, ProcedureInput input, ProcedureOptions options = null) => RunAll(procedure, input, options).Single();

    /// <summary>A cell of the row that starts with this text.</summary>
    public static Datum Cell(this ProcedureResult result, string table, string row, string column)
    {
        Assert.Null(result.Error);
        ResultTable found = result.Tables.Single(own => own.Name == table);
        return found.Rows.Single(cells => cells[0].Text == row)[found.Columns.ToList().IndexOf(column)];
    }

    public static double[] Numbers(this ProcedureResult result, string table, string row, params string[] columns) =>
        [.. columns.Select(column => result.Cell(table, row, column).Number ?? double.NaN)];

    public static double Number(this ProcedureResult result, string key) => result.Values[key].Number ?? double.NaN;
}
