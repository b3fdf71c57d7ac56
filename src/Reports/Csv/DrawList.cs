using System.Buffers;
using System.Text.Json;

namespace Tailfit.Reports;

/// <summary>A fit's draws, in the forms that other programs read.</summary>
internal static class DrawList
{
    /// <summary>A row for each draw, with the leading columns of R's package posterior.</summary>
    public static void WriteCsv(Stream output, IReadOnlyList<Draws> all)
    {
        var rows = new ArrayBufferWriter<byte>();
        var cells = new CsvCells().Add(".chain,.iteration,.draw,"u8);
        all.Aggregate(cells, (row, own) => row.Text(Markup.Printable(own.Name))).EndRow(rows);
        for (int chain = 0, draw = 0; chain < all[0].Chains.Count; chain++)
        {
            for (int i = 0; i < all[0].Chains[chain].Count; i++)
            {
                all.Aggregate(cells.Clear().Count(chain + 1).Count(i + 1).Count(++draw), (row, own) => row.Number(own.Chains[chain][i])).EndRow(rows);
            }
        }

        output.Write(rows.WrittenSpan);
    }

    /// <summary>Each name's chains under "posterior", as ArviZ has them.</summary>
    public static void WriteJson(Stream output, IReadOnlyList<Draws> all)
    {
        using var json = new Utf8JsonWriter(output, JsonResultWriter.Style(lines: true));
        json.WriteStartObject();
        json.WriteStartObject("posterior");
        foreach (Draws own in all)
        {
            json.List(own.Name, own.Chains, JsonWriting.Numbers);
        }

        json.WriteEndObject();
        json.WriteEndObject();
    }
}
