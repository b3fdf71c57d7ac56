using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Tailfit.Plugins.Estimators;

/// <summary>Keeps the equations for a few requests on each family, and lets go of them with the family.</summary>
/// <param name="first">Makes the first statistics of the kind, given their number and trimming.</param>
internal sealed class EquationCache(Func<int, Trim, ShapeStatistics> first)
{
    private const int MostPerFamily = 16;

    private readonly ConditionalWeakTable<IFamily, ConcurrentDictionary<(string Fixed, Trim Trim), Equations>> byFamily = [];

    public Equations For(IFamily family, FitOptions options, Trim trim = default)
    {
        ConcurrentDictionary<(string Fixed, Trim Trim), Equations> kept = byFamily.GetOrAdd(family, static _ => new());
        string known = options.Fixed.Count == 0
            ? ""
            : string.Join(",", options.Fixed.Select(pair => FormattableString.Invariant($"{pair.Key}={pair.Value:R}")));
        if (kept.TryGetValue((known, trim), out Equations? equations))
        {
            return equations;
        }

        if (kept.Count >= MostPerFamily)
        {
            kept.Clear();
        }

        return kept[(known, trim)] = new Equations(family, options, count => first(count, trim));
    }
}
