namespace Tailfit.Abstractions;

/// <summary>A family's own table or formula for a test. It wins over the test's general theory.</summary>
public interface INullTable
{
    /// <summary>The id of the family.</summary>
    string Family { get; }

    /// <summary>The id of the test.</summary>
    string Test { get; }

    /// <summary>The null distribution, or null if the table does not cover this method, size or censoring.</summary>
    INullDistribution? Find(FittedModel model);
}
