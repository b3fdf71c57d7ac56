namespace Burr;

/// <summary>The Burr XII family, with closed forms, an estimator of its own, and a table for the Anderson-Darling test.</summary>
public sealed class BurrPlugin : IPlugin
{
    internal const string FamilyId = "burr12";

    /// <inheritdoc/>
    public string Name => "Burr";

    /// <inheritdoc/>
    public IEnumerable<IFamily> Families =>
    [
        new Family(
            FamilyId,
            "Burr XII",
            [Parameter.Scale(), Parameter.Shape("c", Interval.Positive, 4, 10, 1.5), Parameter.Shape("k", Interval.Positive, 2, 0.6, 4)],
            (family, values) => new BurrDistribution(family, values))
        {
            DefaultMethod = LogLMomentFitter.Id,
        },
    ];

    /// <inheritdoc/>
    public IEnumerable<IFitter> Fitters => [new LogLMomentFitter()];

    /// <inheritdoc/>
    public IEnumerable<INullTable> NullTables => [new AndersonDarlingTable()];
}
