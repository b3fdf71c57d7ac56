namespace Tailfit.Plugins.Materials;

/// <summary>A- and B-basis values by the single-point methods of CMH-17.</summary>
internal sealed class BasisProcedure : IProcedure
{
    public string Id => "basis";

    public string Title => "A- and B-basis values, with screening for outliers and differing batches";

    public IReadOnlyList<Setting> Settings =>
    [
        new("batch", SettingKind.Text, "The column that names each specimen's batch.") { ValueName = "COLUMN" },
        Setting.Choice("weibull", "The exact method for Weibull basis values: CMH-17's, or Lawless's as in cmstatr.", WeibullTolerance.Pivotal, WeibullTolerance.Conditional),
        Setting.Choice("first", "The family to try first, on which editions of the handbook differ.", BasisRow.Normal, BasisRow.Weibull),
    ];

    public SharedSettings SharedSettings => SharedSettings.Simulation;

    public Tail Tail => Tail.Lower;

    public IEnumerable<ProcedureJob> Jobs(ProcedureRequest request)
    {
        SettingValues settings = request.Settings;
        ProcedureResult Analyze(IReadOnlyList<Series> parts, SimulationOptions simulation) =>
            BasisResult.Of(new(new(parts), settings.Text("weibull")!, settings.Text("first")!, request.Catalog, simulation), simulation);

        if (settings.Text("batch") is not { } batch)
        {
            return request.ForEachSeries((series, simulation) => Analyze([series], simulation));
        }

        return request.ForEachInput(input => input.ReadSeries(input.Options with { Batch = batch }).GroupBy(part => part.Name).Select(parts =>
            new ProcedureJob(parts.Key, simulation => Analyze([.. parts], simulation)) { Notes = [.. parts.SelectMany(part => part.Notes).Distinct()] }));
    }
}
