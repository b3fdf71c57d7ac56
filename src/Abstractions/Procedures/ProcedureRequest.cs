namespace Tailfit.Abstractions;

/// <summary>Everything that a run of a procedure depends on.</summary>
/// <param name="Inputs">The files, or series that are already read.</param>
/// <param name="Settings">The values of the procedure's own settings.</param>
/// <param name="Catalog">The loaded families, estimators and tests.</param>
public sealed record ProcedureRequest(IReadOnlyList<ProcedureInput> Inputs, SettingValues Settings, Catalog Catalog)
{
    /// <summary>The quantiles that the user asked for; empty leaves them to the procedure.</summary>
    public IReadOnlyList<DesignProbability> Probabilities { get; init; } = [];

    /// <summary>The confidence level that the user asked for; null leaves it to the procedure.</summary>
    public double? Level { get; init; }

    /// <summary>The jobs of each input in turn. Among several inputs, one that cannot be read is one refused job.</summary>
    public IEnumerable<ProcedureJob> ForEachInput(Func<ProcedureInput, IEnumerable<ProcedureJob>> jobs)
    {
        IEnumerable<ProcedureJob> Contained(ProcedureInput input)
        {
            try
            {
                return [.. jobs(input).Select(job => job with { File = input.Name })];
            }
            catch (InputException refusal)
            {
                return [ProcedureJob.Refused(input.Name, refusal.Message)];
            }
        }

        return Inputs is [var only] ? jobs(only) : Inputs.SelectMany(Contained);
    }

    /// <summary>One job for each series of each input. A series that could not be read is refused with its error.</summary>
    public IEnumerable<ProcedureJob> ForEachSeries(Func<Series, SimulationOptions, ProcedureResult> analyze) => ForEachInput(input =>
        input.ReadSeries().Select(series => series.Error is { } error ? ProcedureJob.Refused(series.Name, error)
            : new ProcedureJob(series.Name, simulation => analyze(series, simulation)) { Notes = series.Notes }));
}
