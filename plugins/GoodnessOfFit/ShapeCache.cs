using System.Runtime.CompilerServices;

namespace Tailfit.Plugins.GoodnessOfFit;

/// <summary>
/// Remembers results that depend on a distribution's shape but not on its location and scale. It holds families weakly,
/// so that their plugins can unload, and a bounded number of results for each.
/// </summary>
internal sealed class ShapeCache<T>(int capacity)
{
    private readonly ConditionalWeakTable<IFamily, Dictionary<Key, Lazy<T>>> byFamily = [];

    /// <summary>The result for the standard member of this shape and for these further numbers.</summary>
    public T Get(IDistribution distribution, ReadOnlySpan<double> settings, Func<IDistribution, T> compute)
    {
        IDistribution standard = distribution.StandardMember();
        var key = new Key([.. standard.Parameters, .. settings]);
        Dictionary<Key, Lazy<T>> entries = byFamily.GetOrCreateValue(distribution.Family);
        Lazy<T>? entry;
        lock (entries)
        {
            if (!entries.TryGetValue(key, out entry))
            {
                if (entries.Count >= capacity)
                {
                    entries.Clear();
                }

                // This mode does not remember an exception, so a cancelled run leaves nothing behind.
                entries[key] = entry = new Lazy<T>(() => compute(standard), LazyThreadSafetyMode.PublicationOnly);
            }
        }

        return entry.Value;
    }

    private sealed record Key(double[] Numbers)
    {
        public bool Equals(Key? other) => other is not null && Numbers.AsSpan().SequenceEqual(other.Numbers);

        public override int GetHashCode() => Numbers.Aggregate(0, HashCode.Combine);
    }
}
