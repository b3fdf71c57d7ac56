using Tailfit.Data;
using Tailfit.Reports;

namespace Tailfit.Cli;

/// <summary>Joins the parts of a grid. Each map is read from them only when it is written.</summary>
internal static class MergedMaps
{
    /// <exception cref="InputException">A part is damaged.</exception>
    public static MapSet Of(PartFile[] parts)
    {
        NetCdfFile first = parts[0].Maps!;
        GridDimension[] dimensions = parts[0].Reading(() => DimensionsOf(first));
        int[][] cells = Array.ConvertAll(parts, part => part.Reading(() => (int[])Gathered(part.Maps!).Load().Values));
        int total = parts[0].Reading(() => dimensions.Aggregate(1, (product, dimension) => checked(product * dimension.Length)));
        RefuseOverlap(parts, cells, total);

        var remarks = new RemarkTally();
        var maps = new Dictionary<string, Map>();
        foreach (PartFile part in parts)
        {
            part.Reading(() => remarks.AddSpelt(part.Maps!.Attributes.GetValueOrDefault(MapFile.RemarksAttribute) as string ?? ""));
            foreach (NetCdfVariable variable in part.Maps!.Variables.Where(own => IsMap(own) && !maps.ContainsKey(own.Name)))
            {
                Map map = Described(variable);
                maps[map.Name] = map with { Read = () => Read(map, parts, cells, total) };
            }
        }

        IEnumerable<GridVariable> coordinates = first.Variables.Where(own => own.AxisOf(MapFile.Gathered) < 0).Select(own => own.Load());
        return new(dimensions, [.. coordinates], [.. maps.Values], Without(first.Attributes, MapFile.PartAttribute, MapFile.RemarksAttribute), remarks);
    }

    private static NetCdfVariable Gathered(NetCdfFile part) => part.Find(MapFile.Gathered) ?? throw new FormatException();

    private static bool IsMap(NetCdfVariable variable) => variable is { Name: not MapFile.Gathered, Dimensions: [.., { Name: MapFile.Gathered }] };

    private static GridDimension[] DimensionsOf(NetCdfFile part) => Gathered(part).Text("compress") is { } names
        ? [.. names.Split(' ').Zip(Gathered(part).Attributes.GetValueOrDefault(MapFile.Shape) as int[] ?? [], (name, length) => new GridDimension(name, length))]
        : [];

    private static OrderedDictionary<string, object> Without(IReadOnlyDictionary<string, object> attributes, params string[] names) =>
        new(attributes.Where(attribute => !names.Contains(attribute.Key)));

    private static Map Described(NetCdfVariable variable)
    {
        MapKind kind = variable.Attributes.GetValueOrDefault(MapFile.Fill) switch { double[] => MapKind.Number, int[] => MapKind.Count, _ => MapKind.Flag };
        return new(variable.Name, variable.Dimensions[..^1], kind, Without(variable.Attributes, MapFile.Fill), () => []);
    }

    private static void RefuseOverlap(PartFile[] parts, int[][] cells, int total)
    {
        bool[] isTaken = new bool[total];
        foreach ((PartFile part, int[] own) in parts.Zip(cells))
        {
            (int start, int end) = part.Stamp.Shard.Of(total);
            _ = own.Length == end - start ? true : throw part.Damaged();
            foreach (int cell in own)
            {
                isTaken[cell >= 0 && cell < total && !isTaken[cell] ? cell : throw part.Damaged()] = true;
            }
        }
    }

    // A part lacks a map that none of its cells has.
    private static double[] Read(Map map, PartFile[] parts, int[][] cells, int total)
    {
        double[] values = new double[checked(map.Layers * total)];
        Array.Fill(values, double.NaN);
        foreach ((PartFile part, int[] own) in parts.Zip(cells))
        {
            if (part.Maps!.Find(map.Name)?.Load().Values is { } stored)
            {
                _ = stored.Length == map.Layers * own.Length && stored is (double[] or int[] or short[]) ? true : throw part.Damaged();
                for (int i = 0; i < stored.Length; i++)
                {
                    values[(i / own.Length * total) + own[i % own.Length]] = MapFile.Restored(stored, i);
                }
            }
        }

        return values;
    }
}
