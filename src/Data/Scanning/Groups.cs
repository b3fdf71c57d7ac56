using System.Runtime.CompilerServices;

namespace Tailfit.Data;

/// <summary>Finds the series that a row belongs to. The series of one group, one for each value column, stand together.</summary>
internal sealed class Groups
{
    public const string Unnamed = "(blank)";

    private readonly int[] by;
    private readonly string[] columnLabels;
    private readonly Dictionary<string, int> starts = [];
    private char[] joined = new char[64];
    private string? lastKey;
    private int lastStart;

    public Groups(List<int> by, string[] columnLabels, bool endsWithBatch)
    {
        Batches = endsWithBatch ? [] : null;
        (this.by, this.columnLabels) = (by.ToArray(), columnLabels);
        if (by.Count == 0)
        {
            Series.AddRange(columnLabels.Select(label => new SeriesBuilder(label)));
        }
    }

    /// <summary>All series, in the order in which their groups first appear.</summary>
    public List<SeriesBuilder> Series { get; } = [];

    /// <summary>The batch of each series; null unless batches were asked for.</summary>
    public List<string>? Batches { get; }

    /// <summary>The key, as written, that <see cref="Find"/> last saw.</summary>
    public string? LastKey => lastKey;

    /// <summary>What <see cref="Find"/> last returned.</summary>
    public int LastStart => lastStart;

    /// <summary>The index of the first series of the current row's group.</summary>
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

    // Keys are looked up as written. A new spelling, with other padding or quotes, becomes an alias of the clean one.
    private int LookUp(ReadOnlySpan<char> key)
    {
        if (starts.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(key, out lastKey, out lastStart))
        {
            return lastStart;
        }

        string clean = by.Length == 1 ? Cell.Clean(key)
            : string.Join('\0', new string(key).Split('\0').Select(part => Cell.Clean(part)));
        lastKey = key.SequenceEqual(clean) ? clean : new string(key);
        lastStart = Series.Count;
        if (starts.TryAdd(clean, lastStart))
        {
            Start(clean);
        }
        else
        {
            lastStart = starts[clean];
        }

        if (!ReferenceEquals(lastKey, clean))
        {
            starts[lastKey] = lastStart;
        }

        return lastStart;
    }

    private void Start(string key)
    {
        if (Series.Count + columnLabels.Length > Limits.Series)
        {
            throw Limits.Exceeded("The number of series", Limits.Series, "in one file", "Check --by, or split the file.");
        }

        if (Batches is not null)
        {
            // The batch is no part of the name.
            int end = key.LastIndexOf('\0');
            Batches.AddRange(Enumerable.Repeat(key[(end + 1)..], columnLabels.Length));
            if (by.Length == 1)
            {
                Series.AddRange(columnLabels.Select(label => new SeriesBuilder(label)));
                return;
            }

            key = key[..end];
        }

        string group = key.Length == 0 ? Unnamed : key.Replace('\0', '/');
        foreach (string label in columnLabels)
        {
            Series.Add(new SeriesBuilder(columnLabels.Length == 1 ? group : $"{group}/{label}"));
        }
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
