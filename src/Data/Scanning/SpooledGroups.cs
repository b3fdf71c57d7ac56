namespace Tailfit.Data;

/// <summary>Groups whose rows have ended, kept out of memory until the last row has settled what holds for the whole file.</summary>
internal sealed class SpooledGroups(ValueStore store, RowLog log, Func<FileStream> createFile) : IDisposable
{
    private readonly Spool content = new(createFile);

    // A remark is one of a few fixed sentences, so each series keeps only its number.
    private readonly List<string> remarks = [];
    private readonly Dictionary<string, int> numbers = [];
    private Spool.Reader? reader;

    public PastKeys Keys { get; } = new(createFile);

    public int SeriesCount { get; private set; }

    /// <summary>Moves a series out of the store and the log.</summary>
    public void Write(SeriesBuilder series)
    {
        SeriesCount++;
        series.Save(content, store);
        log.Save(series, content);
        content.Write(series.Details is not null);
        if (series.Details is not { } details)
        {
            return;
        }

        content.Write(details.Remarks.Count);
        foreach (LineTally tally in details.Remarks)
        {
            content.Write(NumberOf(tally.Remark));
            tally.Save(content);
        }

        content.WriteList(details.Censored);
        content.WriteList(details.HistoricPeaks);
        details.Times.Save(content, store);
        details.CensoredTimes.Save(content, store);
        content.WriteText(details.Unit);
        content.WriteText(details.Error);
        content.Write(details.Missing);
    }

    /// <summary>Fills a new builder with the next series, in the order of writing. None may be written after this.</summary>
    public void Read(SeriesBuilder series)
    {
        reader ??= new(content);
        series.Load(reader, store);
        log.Load(series, reader);
        if (!reader.Read<bool>())
        {
            return;
        }

        SeriesBuilder.Particulars details = series.Own;
        for (int left = reader.Read<int>(); left > 0; left--)
        {
            details.Remarks.Add(LineTally.Load(remarks[reader.Read<int>()], reader));
        }

        reader.ReadList(details.Censored);
        reader.ReadList(details.HistoricPeaks);
        details.Times.Load(reader, store);
        details.CensoredTimes.Load(reader, store);
        details.Unit = reader.ReadText();
        details.Error = reader.ReadText();
        details.Missing = reader.Read<long>();
    }

    public void Dispose()
    {
        content.Dispose();
        Keys.Dispose();
    }

    private int NumberOf(string remark)
    {
        if (!numbers.TryGetValue(remark, out int number))
        {
            numbers[remark] = number = remarks.Count;
            remarks.Add(remark);
        }

        return number;
    }
}
