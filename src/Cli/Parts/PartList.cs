namespace Tailfit.Cli;

/// <summary>All the parts of one run, each exactly once, in order.</summary>
internal sealed class PartList : IDisposable
{
    private const int MostNamed = 10;

    private readonly List<Stream> streams = [];

    /// <exception cref="InputException">A part is foreign, repeated or missing.</exception>
    public PartList(Invocation invocation, string[] paths)
    {
        try
        {
            PartFile[] all = Array.ConvertAll(paths, path =>
            {
                streams.Add(InputFiles.Open(invocation, path));
                return new PartFile(path, streams[^1]);
            });
            RefuseForeign(all);
            Parts = [.. all.OrderBy(part => part.Stamp.Shard.Index)];
            RefuseRepeatedOrMissing(Parts);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public PartFile[] Parts { get; }

    /// <summary>The series of all parts, in the order of the whole run.</summary>
    /// <param name="take">Takes the next series of the part with this index, from 0; null if it has no more.</param>
    public IEnumerable<T> InOrder<T>(Func<int, T?> take)
        where T : class
    {
        T? Take(int index) => Parts[index].Reading(() => take(index));
        bool isDealt = Parts[0].Stamp.IsDealt;
        int turn = 0;
        for (; isDealt && Take(turn) is { } dealt; turn = (turn + 1) % Parts.Length)
        {
            yield return dealt;
        }

        for (int index = 0; index < Parts.Length; index++)
        {
            // Once the deal has ended, a part with a series left shows that the one whose turn it was has lost some.
            while (Take(index) is { } next)
            {
                yield return isDealt ? throw Parts[turn].Damaged() : next;
            }
        }
    }

    public void Dispose() => streams.ForEach(stream => stream.Dispose());

    // The run is taken to be that of most parts.
    private static void RefuseForeign(PartFile[] all)
    {
        PartFile usual = all.GroupBy(part => (part.Format, part.Stamp with { Shard = new(0, part.Stamp.Shard.Count) })).MaxBy(run => run.Count())!.First();
        foreach (PartFile part in all)
        {
            if ((part.Stamp.Difference(usual.Stamp) ?? (part.Format == usual.Format ? null : $"is {part.Format}, not {usual.Format}")) is { } difference)
            {
                throw new InputException($"'{part.Path}' does not belong with '{usual.Path}': it {difference}.");
            }
        }
    }

    private static void RefuseRepeatedOrMissing(PartFile[] ordered)
    {
        foreach ((PartFile one, PartFile other) in ordered.Zip(ordered.Skip(1)).Where(pair => pair.First.Stamp == pair.Second.Stamp))
        {
            throw new InputException($"Part {one.Stamp.Shard.Index} is repeated: '{one.Path}' and '{other.Path}' both hold it. Give it once.");
        }

        int count = ordered[0].Stamp.Shard.Count, absent = count - ordered.Length;
        if (absent > 0)
        {
            int[] missing = [.. Enumerable.Range(1, count).Except(ordered.Select(part => part.Stamp.Shard.Index)).Take(MostNamed)];
            throw new InputException(absent == 1
                ? $"Part {missing[0]} of {count} is missing. Run it with --shard {missing[0]}/{count}."
                : $"Parts {string.Join(", ", missing)}{(absent > MostNamed ? $" and {absent - MostNamed} more" : "")} of {count} are missing. Run them, as with --shard {missing[0]}/{count}.");
        }
    }
}
