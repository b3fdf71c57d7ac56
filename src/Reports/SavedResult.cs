using System.Text;
using System.Text.Json;

namespace Tailfit.Reports;

/// <summary>Saves results as JSON, and reads those that were saved as JSON or JSON Lines.</summary>
public static class SavedResult
{
    private const int MostBytes = 1_000_000_000;
    private const string Remedy = "Save one with `tailfit fit FILE --format json`.";

    /// <summary>Writes a whole result as JSON. <see cref="ResultWriter"/> writes series as they come, and in other formats.</summary>
    public static void Write(Stream output, AnalysisResult result)
    {
        var writer = ResultWriter.Create(ResultFormat.Json, output);
        foreach (SeriesResult series in result.Series)
        {
            writer.Write(series);
        }

        writer.Complete(result.Run);
    }

    /// <summary>
    /// Reads the rest of the stream. Every finite number comes back exactly. A null comes back as an unbounded end of
    /// a range, and elsewhere as null or NaN. The sample and the curves for plots are not part of a saved result.
    /// </summary>
    /// <exception cref="InputException">The stream holds no result, a damaged one, or one of a newer schema.</exception>
    public static AnalysisResult Read(Stream input)
    {
        ReadOnlySpan<byte> text = AsUtf8(ReadAll(input));
        if (text.Trim(" \t\r\n"u8).IsEmpty)
        {
            throw new InputException($"The saved result is empty. {Remedy}");
        }

        try
        {
            return Parse(text);
        }
        catch (JsonException error)
        {
            throw new InputException(
                FormattableString.Invariant($"The saved result is not JSON, or is cut short: see line {error.LineNumber + 1}, ")
                + FormattableString.Invariant($"position {error.BytePositionInLine + 1}. {Remedy}"),
                error);
        }
        catch (InvalidOperationException error)
        {
            throw new InputException("The saved result holds text that is not valid Unicode. Save it as UTF-8.", error);
        }
    }

    private static AnalysisResult Parse(ReadOnlySpan<byte> text)
    {
        var series = new List<SeriesResult>();
        RunInfo? run = null;
        var reader = new Utf8JsonReader(text, new JsonReaderOptions { AllowMultipleValues = true });
        for (int values = 0; reader.Read(); values++)
        {
            using JsonDocument document = JsonDocument.ParseValue(ref reader);
            var root = new SavedValue(document.RootElement, "");
            if (root["schema"].IsNull && root["series"].IsNull)
            {
                series.Add(SavedEntries.Series(new(document.RootElement, FormattableString.Invariant($"series[{series.Count}]"))));
                continue;
            }

            RequireKnownSchema(root["schema"].Whole(1));
            if (root["series"].IsNull)
            {
                throw new InputException($"The saved result has no 'series'. {Remedy}");
            }

            series.AddRange(root["series"].List(SavedEntries.Series));

            // Documents that were joined end to end have no one run.
            run = values == 0 ? SavedEntries.Run(root["run"]) : null;
        }

        return new AnalysisResult(series) { Run = run };
    }

    private static void RequireKnownSchema(long schema)
    {
        if (schema > JsonResultWriter.Schema)
        {
            throw new InputException($"The saved result has schema {Spell.Whole(schema)}, but this version of Tailfit reads "
                + $"schema {Spell.Whole(JsonResultWriter.Schema)}. Update Tailfit.");
        }
    }

    private static ReadOnlySpan<byte> ReadAll(Stream input)
    {
        var all = new MemoryStream();
        byte[] block = new byte[1 << 16];
        for (int count; (count = input.Read(block)) > 0;)
        {
            if (all.Length + count > MostBytes)
            {
                throw new InputException("The saved result is larger than 1 GB. Save only the series that you need.");
            }

            all.Write(block, 0, count);
        }

        return all.GetBuffer().AsSpan(0, (int)all.Length);
    }

    // Windows PowerShell's > writes UTF-16. JSON starts with an ASCII character, so a zero byte shows UTF-16 without a mark.
    private static ReadOnlySpan<byte> AsUtf8(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, .. var rest] => rest,
        [0xFF, 0xFE, .. var rest] => Recode(Encoding.Unicode, rest),
        [0xFE, 0xFF, .. var rest] => Recode(Encoding.BigEndianUnicode, rest),
        [_, 0, ..] => Recode(Encoding.Unicode, bytes),
        [0, _, ..] => Recode(Encoding.BigEndianUnicode, bytes),
        _ => bytes,
    };

    private static byte[] Recode(Encoding from, ReadOnlySpan<byte> bytes) => Encoding.UTF8.GetBytes(from.GetString(bytes));
}
