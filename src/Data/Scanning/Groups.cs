using System.Runtime.CompilerServices;

namespace Tailfit.Data;

/// <summary>
/// Finds the series that a row belongs to. The series of one group, one for each value column, stand together. In a long table,
/// the groups so far are spooled when a new one starts. If one of them has a later row after all, all come back and are held.
/// </summary>
internal sealed class Groups : IDisposable
{
    public const string Unnamed = "(blank)";

    private const int BytesPerSeries = 250;

    private readonly int[] by;
    private readonly string[] columnLabels;
    private readonly bool endsWithBatch;
    private readonly ValueStore store;
    private readonly RowLog log;
    private readonly Dictionary<string, int> starts = [];
    private readonly List<string> keys = [];
    private Spooling? spooling;
    private SpooledGroups? spooled;
    private char[] joined = new char[64];
    private string? lastKey;
    private int lastStart;

    public Groups(List<int> by, string[] columnLabels, bool endsWithBatch, ValueStore store, RowLog log, Spooling? spooling)
    {
        (this.by, this.columnLabels, this.endsWithBatch) = (by.ToArray(), columnLabels, endsWithBatch);
        (this.store, this.log, this.spooling) = (store, log, spooling);
        if (by.Count == 0)
        {
            Series.AddRange(columnLabels.Select(label => new SeriesBuilder(label)));
            HasForeignLetters = !Array.TrueForAll(columnLabels, label => System.Text.Ascii.IsValid(label));
        }
    }

    /// <summary>The series that are in memory, in the order in which their groups first appear.</summary>
    public List<SeriesBuilder> Series { get; } = [];

    /// <summary>The number of series, spooled or not.</summary>
    public int Count => Series.Count + (spooled?.SeriesCount ?? 0);

    /// <summary>Whether the name of some series is not ASCII.</summary>
    public bool HasForeignLetters { get; private set; }

    /// <summary>The key, as written, that <see cref="Find"/> last saw.</summary>
    public string? LastKey => lastKey;

    /// <summary>What <see cref="Find"/> last returned.</summary>
    public int LastStart => lastStart;

    /// <summary>The index in <see cref="Series"/> of the first series of the current row's group. Earlier answers lapse.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(RowCursor rows)
    {
        if (by.Length == 0)
        {
            return 0;
        }

        ReadOnlySpan<char> key = by.Length == 1 ? rows[by[0]] : Join(rows);
        return lastKey is not null && key.SequenceEqual(lastKey) ? lastStart : LookUp(key);
    }

    /// <summary>After the last row: every series in order. The values of each must be taken before the next is asked for.</summary>
    public IEnumerable<SeriesBuilder> All() => spooled is null ? Series : Replay(spooled);

    public void Dispose() => spooled?.Dispose();

    private IEnumerable<SeriesBuilder> Replay(SpooledGroups all)
    {
        SpoolAll(all);
        foreach (string key in all.Keys.All())
        {
            foreach (string label in columnLabels)
            {
                store.Reuse(spooledValues: 0);
                SeriesBuilder series = Create(key, label);
                all.Read(series);
                yield return series;
            }
        }
    }

    // Keys are looked up as written. A new spelling, with other padding or quotes, becomes an alias of the clean one.
    private int LookUp(ReadOnlySpan<char> key)
    {
        if (starts.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(key, out lastKey, out lastStart))
        {
            return lastStart;
        }

        string clean = Clean(key);
        bool isClean = key.SequenceEqual(clean);
        lastKey = isClean ? clean : new string(key);
        string entry = isClean ? clean : EntryOf(clean);
        if (isClean || !starts.TryGetValue(entry, out lastStart))
        {
            lastStart = Start(clean, entry);
        }

        if (!isClean)
        {
            starts[lastKey] = lastStart;
        }

        return lastStart;
    }

    private string Clean(ReadOnlySpan<char> key) =>
        by.Length == 1 ? Cell.Clean(key) : string.Join('\0', new string(key).Split('\0').Select(part => Cell.Clean(part)));

    // A name that itself has quotes around it must not pass for a spelling of the name without them.
    private string EntryOf(string clean) => Clean(clean) == clean ? clean : '\uFFFF' + clean;

    private int Start(string key, string entry)
    {
        if (spooled is not null && spooled.Keys.MayHave(key))
        {
            Recall(spooled);
            if (starts.TryGetValue(entry, out int known))
            {
                return known;
            }
        }

        if (Count + columnLabels.Length > Limits.Series)
        {
            throw Limits.Exceeded("The number of series", Limits.Series, "in one file", "Check --by, or split the file.");
        }

        long bytes = (store.Held * sizeof(double)) + log.HeldBytes + ((long)Series.Count * BytesPerSeries);
        if (spooling is not null && bytes > (spooled is null ? spooling.HeldBytes : spooling.LotBytes))
        {
            SpoolAll(spooled ??= new(store, log, spooling.CreateFile));
        }

        return Add(key, entry);
    }

    private int Add(string key, string entry)
    {
        int start = starts[entry] = Series.Count;
        keys.Add(key);
        foreach (string label in columnLabels)
        {
            Series.Add(Create(key, label));
            HasForeignLetters |= !System.Text.Ascii.IsValid(Series[^1].Name);
        }

        return start;
    }

    private void SpoolAll(SpooledGroups target)
    {
        bool isFirstLot = target.SeriesCount == 0;
        long values = store.Total;
        keys.ForEach(target.Keys.Add);
        Series.ForEach(target.Write);
        store.Reuse(values);
        keys.Clear();
        Series.Clear();
        starts.Clear();

        // Clearing takes as long as the dictionary is large, and the first lot is much the largest.
        if (isFirstLot)
        {
            starts.TrimExcess();
        }
    }

    private void Recall(SpooledGroups all)
    {
        SpoolAll(all);
        store.Reuse(spooledValues: 0);
        foreach (string key in all.Keys.All())
        {
            Add(key, EntryOf(key));
        }

        Series.ForEach(all.Read);
        all.Dispose();
        (spooled, spooling) = (null, null);
    }

    private SeriesBuilder Create(string key, string label)
    {
        // The batch is no part of the name.
        int end = endsWithBatch ? key.LastIndexOf('\0') : key.Length;
        string? batch = endsWithBatch ? key[(end + 1)..] : null;
        if (endsWithBatch && by.Length == 1)
        {
            return new(label, batch);
        }

        string group = end == 0 ? Unnamed : key[..end].Replace('\0', '/');
        return new(columnLabels.Length == 1 ? group : $"{group}/{label}", batch);
    }

    private ReadOnlySpan<char> Join(RowCursor rows)
    {
        int length = 0;
        foreach (int column in by)
        {
            ReadOnlySpan<char> cell = rows.Trimmed(column);
            if (length + cell.Length >= joined.Length)
            {
                Array.Resize(ref joined, 2 * (length + cell.Length));
            }

            cell.CopyTo(joined.AsSpan(length));
            length += cell.Length;
            joined[length++] = '\0';
        }

        return joined.AsSpan(0, length - 1);
    }
}
