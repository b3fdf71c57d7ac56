using System.Text;
using Tailfit.Data;
using Tailfit.Host;
using Tailfit.Plugins.Classical;
using Tailfit.Plugins.Estimators;
using Tailfit.Plugins.ExtremeValue;
using Tailfit.Plugins.Hydrology;

namespace Tailfit.Hydrology.Tests;

/// <summary>Runs the regional procedure as a program would, and reads its tables.</summary>
internal static class RegionalRuns
{
    public static Catalog Catalog { get; } =
        Catalog.Of(new ClassicalPlugin(), new EstimatorsPlugin(), new ExtremeValuePlugin(), new HydrologyPlugin(), new Stranger());

    public static ProcedureInput Example(string name = "region") => FileInput.Open(Examples.PathOf(name));

    public static ProcedureInput File(string text, string name = "made-up.csv", ReadOptions options = null) =>
        new FileInput(Encoding.UTF8.GetBytes(text), name, options);

    /// <summary>Options with settings written as "family=gev no-bounds".</summary>
    public static ProcedureOptions Options(string settings = "", int replicates = 500) => new()
    {
        Settings = [.. settings.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(setting => setting.Split('='))
            .Select(parts => KeyValuePair.Create(parts[0], parts.ElementAtOrDefault(1) ?? "true"))],
        Replicates = replicates,
        Probabilities = [0.1, 0.99],
    };

    public static ProcedureResult[] RunAll(ProcedureOptions options, params ProcedureInput[] inputs) =>
        [.. new Analyzer(Catalog).Run("regional", inputs, options)];

    public static ProcedureResult Run(ProcedureOptions options, params ProcedureInput[] inputs)
    {
        ProcedureResult result = Assert.Single(RunAll(options, inputs));
        Assert.Null(result.Error);
        return result;
    }

    /// <summary>The reason for a refusal, whether of the whole run or of its one region.</summary>
    public static string Refusal(ProcedureOptions options, params ProcedureInput[] inputs)
    {
        try
        {
            return Assert.Single(RunAll(options, inputs)).Error;
        }
        catch (InputException refusal)
        {
            return refusal.Message;
        }
    }

    public static double Number(this ProcedureResult result, string key) => result.Values[key].Number ?? double.NaN;

    public static double[] Numbers(this ProcedureResult result, string table, string column) =>
        [.. Cells(result, table, column).Select(cell => cell.Number ?? double.NaN)];

    public static string[] Texts(this ProcedureResult result, string table, string column) =>
        [.. Cells(result, table, column).Select(cell => cell.Text)];

    private static IEnumerable<Datum> Cells(ProcedureResult result, string name, string column)
    {
        ResultTable table = result.Tables.Single(table => table.Name == name);
        return table.Rows.Select(row => row[table.Columns.ToList().IndexOf(column)]);
    }

    // The GEV again, known only by its quantile function.
    private sealed class Stranger : IPlugin
    {
        public string Name => "Stranger";

        public IEnumerable<IFamily> Families => [QuantileOnly.Gev];
    }
}
