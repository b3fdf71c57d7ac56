namespace Tailfit.Plugins.Materials;

/// <summary>The measurements behind one set of basis values.</summary>
internal sealed class Specimens
{
    /// <param name="parts">One series, or its batches as the reader divides them.</param>
    /// <exception cref="InputException">Basis values cannot be had from them.</exception>
    public Specimens(IReadOnlyList<Series> parts)
    {
        foreach (Series part in parts)
        {
            RequireUsable(part);
        }

        if (parts.DistinctBy(part => part.Batch).Count() < parts.Count)
        {
            throw new InputException($"Several columns or groups are named {parts[0].Name}. Give each a name of its own.");
        }

        Series[] filled = [.. parts.Where(part => part.Sample.Count > 0)];
        Values = [.. filled.SelectMany(part => part.Sample.Values.ToArray()).Order()];
        BatchNames = [.. filled.Select(part => part.Batch).OfType<string>()];
        Batches = BatchNames.Length == 0 ? [] : Array.ConvertAll(filled, part => part.Sample.Values.ToArray());
        Title = AxisTitle.Of(parts[0]);
        if (Values.Length < 2)
        {
            throw new InputException($"A basis value needs two specimens or more, and this series has {Values.Length}. Test more, or check --by and --where.");
        }

        if (Values[0] == Values[^1])
        {
            throw new InputException($"A basis value needs scatter, and all {Values.Length} values are equal. Record them with more digits.");
        }
    }

    /// <summary>What an axis calls the values.</summary>
    public string Title { get; }

    /// <summary>All of them, ascending.</summary>
    public double[] Values { get; }

    /// <summary>Those of each batch, ascending; none if batches were not named.</summary>
    public double[][] Batches { get; }

    public string[] BatchNames { get; }

    /// <summary>Why scatter between batches cannot be told from scatter within them; null if it can.</summary>
    public string? WhyBatchesCannotBeCompared => Batches.Length switch
    {
        0 => "no --batch was given",
        1 => "there is only one batch",
        _ when Batches.Length == Values.Length => "each batch has only one specimen",
        _ when Values.Length < BatchComparison.FewestValues => "there are under four specimens",
        _ => null,
    };

    private static void RequireUsable(Series part)
    {
        if (part.Error is { } error)
        {
            throw new InputException(error);
        }

        Scope.RequireWholeHistories(part);
        if (!part.Sample.IsComplete)
        {
            throw new InputException("Basis values need a measured value for every specimen, and some here are censored. "
                + "Use `tailfit run weibull` or `tailfit fit` for censored data.");
        }

        if (part is { Batch: "", Sample.Count: > 0 })
        {
            throw new InputException($"The batch is blank for {Text.Count(part.Sample.Count, "specimen")}. Write it in every row.");
        }
    }
}
