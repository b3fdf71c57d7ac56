using Tailfit.Reports;

namespace Tailfit.Cli;

/// <summary>Turns a run's options into a request for maps, and writes the maps that come of it.</summary>
internal static class MapOutput
{
    private const int MostRemarks = 6;

    /// <exception cref="UsageException">The design values have no one axis.</exception>
    public static MapRequest Request(AnalysisOptions options, ReadOptions reading, Catalog catalog, bool isDetailed)
    {
        bool areProbabilities = options is { Probabilities.Count: > 0, ReturnPeriods.Count: 0 };
        if (options is { Peaks: not null, Probabilities.Count: > 0, ReturnPeriods.Count: > 0 })
        {
            throw new UsageException("For peaks, a probability has another return period in each cell, so maps can have --p or --return-period, but not both.");
        }

        double[] points = Array.ConvertAll(DesignPoint.For(options), point => areProbabilities ? point.P.Lower : point.ReturnPeriod);
        Array.Sort(points);
        return new(points, areProbabilities, catalog)
        {
            Cases = options.Model is { } model && new ModelPlan(model).At is [{ Count: > 0 }, ..] cases ? cases : [],
            Values = options.Values.Count == 0 ? [] : [.. options.Values.Distinct().Order()],
            Tail = options.Tail,
            PeriodUnit = (reading.Maxima ?? reading.Minima) switch
            {
                TimeBlock.Month => "months",
                null when options.Peaks is null => "steps of the record",
                _ => "years",
            },
            NamesMethods = options.Methods.Count > 1,
            IsDetailed = isDetailed,
        };
    }

    /// <summary>Writes the file, and says on the terminal what it holds.</summary>
    /// <exception cref="InputException">No cell of a whole grid could be used.</exception>
    public static void Write(MapSet maps, OutputTarget target, Terminal terminal)
    {
        MapFile.Write(target.Stream, maps, target.Cancellation);
        target.Commit(toDisk: maps.Part is not null);
        var summary = new MapSummary(maps);
        if (target.Paths.Length > 0)
        {
            using var screen = new OutputTarget(OutputFormat.Table, terminal, null);
            var page = new Page(screen);
            page.Heading(maps.Text("title") + (maps.Part is var (stamp, _) ? $", part {stamp.Shard.Index} of {stamp.Shard.Count}" : ""));
            Array.ForEach([.. maps.Notes], note => page.Field("Note", note));
            Array.ForEach(Array.FindAll([summary.Remarks(MostRemarks), summary.Values()], table => table.Rows.Count > 0), page.Table);
            page.Paragraph(summary.Conclusion);
            screen.Commit();
        }

        if (summary.IsEmpty && maps.Part is null)
        {
            throw new InputException($"None of the {maps.Cells} cells could be used. The commonest cause: {maps.Remarks.All.FirstOrDefault()?.Sentence}");
        }
    }
}
