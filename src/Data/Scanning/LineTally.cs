namespace Tailfit.Data;

/// <summary>Counts the rows that one remark concerns, and remembers the first few stretches of their lines.</summary>
/// <param name="remark">A sentence with the places {rows} and {lines}.</param>
internal sealed class LineTally(string remark)
{
    private const int MostStretches = 8;

    private readonly List<long> ends = [];
    private bool hasMore;

    public string Remark => remark;

    public long Count { get; private set; }

    /// <summary>"line 4", or "lines 4, 7-9".</summary>
    public string Lines
    {
        get
        {
            List<string> stretches = [];
            for (int i = 0; i < ends.Count; i += 2)
            {
                stretches.Add(ends[i] == ends[i + 1] ? $"{ends[i]}" : $"{ends[i]}-{ends[i + 1]}");
            }

            return (ends[0] == ends[^1] ? "line " : "lines ") + string.Join(", ", stretches) + (hasMore ? " and later" : "");
        }
    }

    public string Sentence => remark.Replace("{rows}", Text.Count(Count, "row")).Replace("{lines}", Lines);

    /// <summary>Adds a line to the tally of its remark, which is started if the list has none.</summary>
    public static void Add(List<LineTally> tallies, string remark, long line)
    {
        int index = 0;
        while (index < tallies.Count && tallies[index].Remark != remark)
        {
            index++;
        }

        if (index == tallies.Count)
        {
            tallies.Add(new LineTally(remark));
        }

        tallies[index].Add(line);
    }

    /// <summary>Reads back what <see cref="Save"/> wrote.</summary>
    public static LineTally Load(string remark, Spool.Reader reader)
    {
        var tally = new LineTally(remark) { Count = reader.Read<long>(), hasMore = reader.Read<bool>() };
        reader.ReadList(tally.ends);
        return tally;
    }

    /// <summary>Writes all but the remark.</summary>
    public void Save(Spool spool)
    {
        spool.Write(Count);
        spool.Write(hasMore);
        spool.WriteList(ends);
    }

    public void Add(long line)
    {
        Count++;
        if (ends.Count > 0 && line <= ends[^1] + 1)
        {
            ends[^1] = line;
        }
        else if (ends.Count < 2 * MostStretches)
        {
            ends.Add(line);
            ends.Add(line);
        }
        else
        {
            hasMore = true;
        }
    }
}
