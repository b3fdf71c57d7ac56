using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Tailfit.Host;

/// <summary>The figures and notes of one finished cell.</summary>
internal sealed record CellResult(StudyRow[] Rows, string[] Notes);

/// <summary>
/// The finished cells of a study, as JSON Lines: a heading, and then one line a cell. Lines are only ever added, so a
/// kill can spoil the last one alone.
/// </summary>
internal sealed partial class Checkpoint : IDisposable
{
    private readonly FileStream file;
    private readonly Dictionary<string, CellResult> cells = [];

    /// <exception cref="InputException">The file holds something else, which is left as it is.</exception>
    public Checkpoint(string path, string fingerprint, string versions)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        try
        {
            Versions = file.Length > 0 ? Resume(path, fingerprint) : versions;
            if (file.Length == 0)
            {
                Append(JsonSerializer.Serialize(new Heading(StudySpec.Schema, fingerprint, versions), Format.Default.Heading));
            }
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>The versions of Tailfit and its plugins that began the study.</summary>
    public string Versions { get; }

    public CellResult? Find(string key) => cells.GetValueOrDefault(key);

    public void Save(string key, CellResult cell) => Append(JsonSerializer.Serialize(new Line(key, cell.Rows, cell.Notes), Format.Default.Line));

    public void Dispose() => file.Dispose();

    private static T? Parse<T>(string line, JsonTypeInfo<T> type)
        where T : class
    {
        try
        {
            return JsonSerializer.Deserialize(line, type);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private string Resume(string path, string fingerprint)
    {
        using var reader = new StreamReader(file, leaveOpen: true);
        string text = reader.ReadToEnd();
        string[] lines = text.Split('\n');
        Heading? heading = Parse(lines[0], Format.Default.Heading);
        if (heading?.Study != fingerprint || heading.Schema > StudySpec.Schema)
        {
            throw new InputException($"'{path}' is not a checkpoint of this study with these replicates and this seed"
                + $"{(heading?.Schema > StudySpec.Schema ? " that this Tailfit can read" : "")}. Name another file, or delete it to start again.");
        }

        foreach (Line line in lines.Skip(1).Select(line => Parse(line, Format.Default.Line)).OfType<Line>())
        {
            cells[line.Cell] = new(line.Rows, line.Notes);
        }

        if (!text.EndsWith('\n'))
        {
            Append("");
        }

        return heading.Versions;
    }

    private void Append(string line)
    {
        file.Write(Encoding.UTF8.GetBytes(line + "\n"));
        file.Flush(flushToDisk: true);
    }

    private sealed record Heading(int Schema, string Study, string Versions);

    private sealed record Line(string Cell, StudyRow[] Rows, string[] Notes);

    [JsonSerializable(typeof(Heading))]
    [JsonSerializable(typeof(Line))]
    [JsonSourceGenerationOptions(
        JsonSerializerDefaults.Web, NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals, RespectRequiredConstructorParameters = true)]
    private sealed partial class Format : JsonSerializerContext;
}
