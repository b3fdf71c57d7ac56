using System.Text;
using Tailfit.Data;
using Tailfit.Plugins.Classical;
using Tailfit.Plugins.Hydrology;

namespace Tailfit.Hydrology.Tests.Bulletin17C;

/// <summary>Runs the procedure without a host, so that a refusal is an exception.</summary>
internal static class B17c
{
    public static Catalog Catalog { get; } = Catalog.Of(new ClassicalPlugin(), new HydrologyPlugin());

    public static IFamily Pearson3 => Catalog.GetFamily("pearson3");

    public static ProcedureInput Example(string name, ReadOptions options = null) => FileInput.Open(Path.Combine(Examples.Root, "examples", name), options);

    public static FileInput File(string text, ReadOptions options = null) => new(Encoding.UTF8.GetBytes(text), "file", options)
    {
        OpenNamed = name => Example(name, options),
    };

    /// <summary>The settings are written as "skew=station weighting=inv".</summary>
    public static ProcedureJob[] Jobs(ProcedureInput input, string settings = "")
    {
        IProcedure procedure = Catalog.GetProcedure("b17c");
        var given = settings.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(pair => KeyValuePair.Create(pair.Split('=')[0], pair.Split('=')[1]));
        return [.. procedure.Jobs(new([input], new(procedure.Settings, given), Catalog))];
    }

    public static ProcedureResult Run(ProcedureInput input, string settings = "", int station = 0) => Jobs(input, settings)[station].Run(new());

    public static ProcedureResult Run(IEnumerable<double> peaks, string settings = "") => Run(ProcedureInput.Of(new Series("peaks", Sample.Of([.. peaks]))), settings);

    public static double Value(this ProcedureResult result, string key) => result.Values[key].Number.Value;

    public static double[] Column(this ProcedureResult result, string table, string column)
    {
        ResultTable found = result.Tables.Single(other => other.Name == table);
        return [.. found.Rows.Select(row => row[found.Columns.ToList().IndexOf(column)].Number ?? double.NaN)];
    }

    public static void AssertSame(ProcedureResult expected, ProcedureResult actual)
    {
        Assert.Equal(expected.Value("years"), actual.Value("years"));
        foreach (string column in new[] { "value", "lower", "upper" })
        {
            Near.Relative(expected.Column("quantiles", column), actual.Column("quantiles", column), 1e-7, column);
        }
    }
}
