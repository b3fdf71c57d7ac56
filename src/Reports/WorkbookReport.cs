namespace Tailfit.Reports;

/// <summary>
/// Writes results as an Excel workbook (.xlsx). The stream need not seek, and is left open. Each method returns sentences on
/// what Excel's limits moved to another sheet or renamed; usually there are none.
/// </summary>
public static class WorkbookReport
{
    /// <summary>Writes fitted series.</summary>
    /// <param name="output">Where to write.</param>
    /// <param name="result">The results.</param>
    /// <param name="data">The series as they were read, for the sheet Data; none to leave it out.</param>
    /// <param name="cancellation">Stops the work, with nothing written.</param>
    /// <exception cref="InputException">There is nothing to write.</exception>
    public static IReadOnlyList<string> WriteFits(Stream output, AnalysisResult result, IReadOnlyList<Series> data, CancellationToken cancellation = default) =>
        XlsxPackage.Write(output, [.. FitSheets.Of(result.Series), DataSheet.Of("Data", data), Settings(result.Run)], cancellation);

    /// <summary>Writes the summary statistics of series.</summary>
    /// <param name="output">Where to write.</param>
    /// <param name="descriptions">The statistics.</param>
    /// <param name="data">The series as they were read, for the sheet Data; none to leave it out.</param>
    /// <param name="run">The run's details, for the sheet Settings.</param>
    /// <param name="cancellation">Stops the work, with nothing written.</param>
    /// <exception cref="InputException">There is nothing to write.</exception>
    public static IReadOnlyList<string> WriteDescriptions(
        Stream output, IReadOnlyList<SeriesDescription> descriptions, IReadOnlyList<Series> data, RunInfo? run = null, CancellationToken cancellation = default) =>
        XlsxPackage.Write(output, [.. DescriptionSheets.Of(descriptions), DataSheet.Of("Data", data), Settings(run)], cancellation);

    /// <summary>Writes the results of a procedure.</summary>
    /// <param name="output">Where to write.</param>
    /// <param name="results">The results.</param>
    /// <param name="cancellation">Stops the work, with nothing written.</param>
    /// <exception cref="InputException">A table has more columns than a sheet can.</exception>
    public static IReadOnlyList<string> WriteProcedure(Stream output, ProcedureResults results, CancellationToken cancellation = default)
    {
        var procedure = new DisplayTable("Procedure", RunRecord.Headings, [["Procedure", results.Procedure, results.Title]]);
        return XlsxPackage.Write(output, [.. ProcedureSheets.Of(results.Results), Settings(results.Run, procedure)], cancellation);
    }

    private static Sheet Settings(RunInfo? run, params DisplayTable[] first) => new("Settings", run is null ? first : [.. first, RunRecord.Of(run)]);
}
