namespace Tailfit.Reports;

/// <summary>The report on a grid: its maps, and what the cells' notes and warnings come to.</summary>
internal static class MapReport
{
    private const int MostLayers = 6, MostRemarks = 50, MostFitMaps = 12;

    public static void Write(TextWriter output, MapSet maps)
    {
        RunInfo? run = MapAttributes.Run(maps);
        var summary = new MapSummary(maps);
        var page = new Page(output, maps.Text("title") ?? "Maps", HtmlReport.Subtitle(run));
        page.Paragraph(summary.Conclusion, "summary");
        page.List(maps.Notes);
        Show(page, summary.Values());
        page.Heading("Maps");
        page.Figures(Figures(maps));
        Show(page, summary.Remarks(MostRemarks));
        page.Paragraph("For the full report on one cell, choose it by its coordinates with --where.", "note");
        RunSections.Record(page, run);
        page.End();
    }

    public static IEnumerable<Figure> Figures(MapSet maps)
    {
        var plane = new MapPlane(maps);
        var names = new FigureNames();
        Map design = maps.Find(MapSet.Value)!;
        Figure DrawLayer(Map map, int layer)
        {
            double[] values = map.Read()[(layer * maps.Cells)..((layer + 1) * maps.Cells)];
            MapColours colours = map.Kind == MapKind.Flag ? MapColours.OfFlags(values, map.Meanings)
                : map.IsPValue ? MapColours.Between([0.01, 0.05, 0.1, 0.5]) : MapColours.Even(values);
            string label = maps.Label(map, layer), unit = map.Attributes.GetValueOrDefault("units") is string own and not "1" ? $" ({own})" : "";
            string caption = $"{char.ToUpperInvariant(map.LongName[0])}{map.LongName[1..]}{(label.Length > 0 ? ", at " + label : "")}.{plane.Limits}";
            return MapPlot.Draw(map.Name + unit + (label.Length > 0 ? ", " + label : ""), plane, values, colours, isForemost: map == design)
                .ToFigure(names.Next("map", map.Name, label), caption);
        }

        // The last layer is the rarest, and gets the ends of its interval too.
        foreach (Map map in new[] { design, maps.Find(MapSet.Lower), maps.Find(MapSet.Upper) }.OfType<Map>())
        {
            yield return DrawLayer(map, map.Layers - 1);
        }

        for (int layer = design.Layers - 2; layer >= Math.Max(0, design.Layers - MostLayers); layer--)
        {
            yield return DrawLayer(design, layer);
        }

        foreach (Map map in Others(maps))
        {
            yield return DrawLayer(map, map.Layers - 1);
        }
    }

    // A comparison has hundreds of maps of its fits, which are left to the file.
    private static IEnumerable<Map> Others(MapSet maps)
    {
        string[] fits = [.. maps.Maps.Where(map => map.Name.EndsWith("_" + MapSet.Status, StringComparison.Ordinal)).Select(map => map.Name[..^MapSet.Status.Length])];
        bool IsOfFit(Map map) => Array.Exists(fits, prefix => map.Name.StartsWith(prefix, StringComparison.Ordinal));
        Map[] plain = [.. maps.Ordered.Where(map => map.Name.TrimEnd('_') is not (MapSet.Value or "remarks") and var name && name.Split('_')[^1] is not ("lower" or "upper" or "se"))];
        return plain.Where(map => !IsOfFit(map)).Concat(plain.Where(map => fits.Length <= 2 && IsOfFit(map) && map.Kind != MapKind.Flag).Take(MostFitMaps));
    }

    private static void Show(Page page, DisplayTable table)
    {
        if (table.Rows.Count > 0)
        {
            page.Heading(table.Title);
            page.Table(table);
        }
    }
}
