using System.Collections.ObjectModel;
using System.Runtime.InteropServices;

namespace Tailfit.Abstractions;

/// <summary>A series' rows in their own order, with what <see cref="Sample"/> leaves out: times, entry ages and covariates.</summary>
/// <param name="Rows">The rows.</param>
public sealed record Observations(IReadOnlyList<Observation> Rows)
{
    /// <summary>By name, each with one value for each row.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<double>> Covariates { get; init; } = ReadOnlyDictionary<string, IReadOnlyList<double>>.Empty;

    /// <summary>
    /// The length of a year, where the rows follow a model's calendar; otherwise null. The covariate "time" then holds their
    /// exact times in such years, and <see cref="Observation.Time"/> is only the nearest real date, if there is one.
    /// </summary>
    internal double? DaysPerYear { get; init; }

    /// <summary>A series of these rows.</summary>
    /// <exception cref="InputException">A row is no value or range.</exception>
    public Series ToSeries(string name)
    {
        List<double> exact = new(Rows.Count);
        List<CensoredGroup> censored = [];
        foreach (Observation row in Rows)
        {
            if (row.Count < 1 || (row.IsExact && row.Count > Array.MaxLength - exact.Count))
            {
                throw new InputException($"A row of {name} stands for {Text.Count(row.Count, "unit")}. Check its count.");
            }

            if (row.IsExact)
            {
                for (int unit = 0; unit < row.Count; unit++)
                {
                    exact.Add(row.Lower);
                }
            }
            else if (censored is [.., var last] && (last.Lower, last.Upper) == (row.Lower, row.Upper))
            {
                censored[^1] = last with { Count = checked(last.Count + row.Count) };
            }
            else
            {
                censored.Add(new(row.Lower, row.Upper, row.Count));
            }
        }

        return new(name, Sample.Of(CollectionsMarshal.AsSpan(exact), censored)) { Observations = this };
    }

    /// <summary>The rows at these positions, in this order.</summary>
    internal Observations Select(IReadOnlyList<int> positions) => new([.. positions.Select(i => Rows[i])])
    {
        DaysPerYear = DaysPerYear,
        Covariates = Covariates.ToDictionary(column => column.Key, IReadOnlyList<double> (column) => [.. positions.Select(i => column.Value[i])]),
    };
}
