using System.Text.Json;
using Tailfit.Data;
using Tailfit.Reports;

namespace Tailfit.Cli;

/// <summary>One open part, in whichever format it was written.</summary>
internal sealed class PartFile
{
    /// <exception cref="InputException">The file is no part.</exception>
    public PartFile(string path, Stream content)
    {
        Path = path;
        byte[] start = new byte[8];
        content.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        content.Position = content.CanSeek ? 0 : throw new InputException($"'{path}' is a pipe, and parts must lie on a disk.");
        Maps = NetCdfFile.Recognizes(start) ? NetCdfFile.Open(new(path, content)) : null;
        Json = start[0] == '{' ? Reading(() => new JsonPart(content)) : null;
        Csv = Maps is null && Json is null ? new(content) : null;
        Stamp = Json?.Stamp ?? Csv?.Stamp ?? PartStamp.Parse(Maps?.Attributes.GetValueOrDefault(MapFile.PartAttribute) as string)
            ?? throw new InputException($"'{path}' is not a part. Parts are written by tailfit fit --shard I/N, and must be left as they are.");
    }

    public string Path { get; }

    public PartStamp Stamp { get; }

    public NetCdfFile? Maps { get; }

    public JsonPart? Json { get; }

    public CsvPart? Csv { get; }

    public string Format => Maps is not null ? "NetCDF" : Json is not null ? "JSON" : "CSV";

    /// <summary>Reads from this part, and names it if it is damaged.</summary>
    public T Reading<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception exception) when (exception is JsonException or FormatException or InvalidOperationException or InvalidCastException or OverflowException)
        {
            throw Damaged();
        }
        catch (InputException refusal) when (!refusal.Message.StartsWith(Path, StringComparison.Ordinal))
        {
            throw new InputException($"{Path}: {refusal.Message}", refusal);
        }
    }

    public InputException Damaged() => new($"'{Path}' is cut short or damaged. Run that part again.");
}
