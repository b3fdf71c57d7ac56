namespace Tailfit.Reports;

/// <summary>Plots a study's figures against the sample size, against a parameter of the parent, or parent by parent.</summary>
internal sealed class StudyPlots
{
    private const int MostPlotsOfTable = 12, MostParents = 40;
    private static readonly Marker[] Markers = [Marker.Dot, Marker.Square, Marker.Up, Marker.Diamond, Marker.Down, Marker.Ring];

    private readonly FigureNames names = new();

    public int LeftOut { get; private set; }

    public IEnumerable<Figure> Of(StudyTable table)
    {
        StudyRow[] rows = Array.FindAll(table.Rows, row => double.IsFinite(row.Value + row.StandardError));
        bool bySize = rows.DistinctBy(row => row.N).Count() > rows.DistinctBy(row => row.Parent).Count();

        // With one estimator, the lines can compare the subjects instead, provided that they are on one scale.
        bool bySubject = rows.DistinctBy(row => row.Estimator).Count() == 1 && rows[0].Measure == "rejection";
        var panels = rows.GroupBy(row => $"{(bySubject ? "" : row.Subject)}, {(bySize ? row.Parent : $"n = {Spell.Whole(row.N)}")}".TrimStart(',', ' '))
            .Where(panel => panel.DistinctBy(row => row.Parent).Count() <= MostParents).OrderBy(panel => panel.First().Subject, StringComparer.Ordinal).ToList();
        LeftOut += Math.Max(0, panels.Count - MostPlotsOfTable);
        return panels.Take(MostPlotsOfTable).Select(panel => Draw(table.Title, panel.Key, [.. panel], bySize, bySubject));
    }

    // Parents from different grids may also differ in censoring or contamination, so no line may join them.
    private static string? VaryingParameter(StudyRow[] rows) => rows.All(row => row.Family == rows[0].Family)
        && rows[0].Parameters.Keys.Where(name => rows.Any(row => row.Parameters[name] != rows[0].Parameters[name])).ToArray() is [string only]
        && rows.DistinctBy(row => row.Parent.Split($" {only}=")[0]).Count() == 1
            ? only
            : null;

    private Figure Draw(string measure, string panel, StudyRow[] rows, bool bySize, bool bySubject)
    {
        Scale values = Scale.Linear(measure, rows.Min(row => row.Value - (2 * row.StandardError)), rows.Max(row => row.Value + (2 * row.StandardError)));
        string? parameter = bySize ? null : VaryingParameter(rows);
        List<string> parents = [.. rows.Select(row => row.Parent).Distinct().Reverse()];
        IGrouping<string, StudyRow>[] lines = [.. rows.GroupBy(row => bySubject ? row.Subject : row.Estimator)];
        double Along(StudyRow row) => bySize ? row.N : row.Parameters[parameter!];
        bool isByParent = !bySize && parameter is null;
        Chart chart = isByParent
            ? new Chart(panel, values, Scale.Rows("Parent", parents), height: Math.Max(350, 130 + (parents.Count * (12 + (4 * lines.Length)))))
            : new Chart(panel, bySize ? Scale.Logarithmic("Sample size", rows.Min(Along), rows.Max(Along)) : Scale.Linear(parameter!, rows.Min(Along), rows.Max(Along)), values);
        for (int i = 0; i < lines.Length; i++)
        {
            StudyRow[] points = isByParent ? [.. lines[i]] : [.. lines[i].OrderBy(Along)];
            double offset = 0.6 * (0.5 - ((i + 0.5) / lines.Length));
            double[] at = [.. points.Select(row => isByParent ? parents.IndexOf(row.Parent) + offset : Along(row))], value = [.. points.Select(row => row.Value)];
            double[] barAt = [.. at.SelectMany(place => new[] { place, place, double.NaN })];
            double[] bar = [.. points.SelectMany(row => new[] { row.Value - (2 * row.StandardError), row.Value + (2 * row.StandardError), double.NaN })];
            Pen pen = Pen.Numbered(i);
            chart.Line(null, isByParent ? bar : barAt, isByParent ? barAt : bar, new Pen(pen.Color, 1));
            chart.Line(null, isByParent ? [] : at, value, pen with { Width = 1.3 });
            chart.Points(lines[i].Key, isByParent ? value : at, isByParent ? at : value, Markers[i % Markers.Length], pen);
        }

        return chart.ToFigure(names.Next(measure, panel), $"{measure}; {panel}. The bars reach two sampling errors to each side.");
    }
}
