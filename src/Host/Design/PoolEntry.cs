namespace Tailfit.Host;

/// <summary>A fit with what the design value needs of it. It holds nothing of a plugin, so pooling runs no plugin's code.</summary>
internal sealed record PoolEntry(FitResult Fit)
{
    /// <summary>What <see cref="Eligibility"/> has against it; null if nothing.</summary>
    public string? Objection { get; init; }

    /// <summary>What its figures may be; null without intervals.</summary>
    public FitDoubt? Doubt { get; init; }

    /// <summary>A model's figures, taken apart; null for a plain fit.</summary>
    public ModelDesign? Model { get; init; }

    public int FreeParameters => Fit.Parameters.Count - Fit.Fixed.Count;
}
