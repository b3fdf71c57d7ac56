using System.Buffers;

namespace Tailfit.Reports;

/// <summary>
/// Writes results in UTF-8 as they arrive, in memory that does not grow with their number. Give it either fitted series
/// or descriptions, from one thread at a time, and end with <see cref="Complete"/>. The stream is left open.
/// </summary>
public abstract class ResultWriter
{
    private const int BlockBytes = 1 << 16;
    private const int PatienceMilliseconds = 100;

    private readonly Stream output;
    private long lastSent;
    private bool? describing;
    private bool completed;

    private protected ResultWriter(Stream output) => this.output = output;

    /// <summary>The bytes that have not yet gone to the stream.</summary>
    private protected ArrayBufferWriter<byte> Pending { get; } = new(4096);

    /// <summary>A writer of this format.</summary>
    public static ResultWriter Create(ResultFormat format, Stream output) => Create(format, output, part: null);

    /// <summary>A writer of a whole result, or of a part that can be merged with the others.</summary>
    internal static ResultWriter Create(ResultFormat format, Stream output, PartStamp? part)
    {
        ArgumentNullException.ThrowIfNull(output);
        return format switch
        {
            ResultFormat.Json => new JsonResultWriter(output, lines: false, part),
            ResultFormat.JsonLines => new JsonResultWriter(output, lines: true, part),
            ResultFormat.Csv => new CsvResultWriter(output, part),
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };
    }

    /// <summary>Writes the fits and tests of one series.</summary>
    public void Write(SeriesResult series)
    {
        Expect(description: false);
        Append(series);
        SendIfDue();
    }

    /// <summary>Writes the summary statistics of one series.</summary>
    public void Write(SeriesDescription description)
    {
        Expect(description: true);
        Append(description);
        SendIfDue();
    }

    /// <summary>Ends the output and flushes the stream.</summary>
    /// <param name="run">The run's details, which only <see cref="ResultFormat.Json"/> has a place for.</param>
    public void Complete(RunInfo? run = null)
    {
        Expect(describing ?? false);
        completed = true;
        AppendEnd(run);
        Send();
    }

    private protected abstract void Append(SeriesResult series);

    private protected abstract void Append(SeriesDescription description);

    private protected abstract void AppendEnd(RunInfo? run);

    private void Expect(bool description)
    {
        if (completed || (describing ??= description) != description)
        {
            throw new InvalidOperationException(
                completed ? "The output is already complete." : "One output cannot hold both fits and descriptions.");
        }
    }

    // Quick series go out in blocks; slow ones go out singly, so that a reader of the stream need not wait.
    private void SendIfDue()
    {
        if (Pending.WrittenCount >= BlockBytes || Environment.TickCount64 - lastSent >= PatienceMilliseconds)
        {
            Send();
        }
    }

    private void Send()
    {
        output.Write(Pending.WrittenSpan);
        output.Flush();
        Pending.ResetWrittenCount();
        lastSent = Environment.TickCount64;
    }
}
