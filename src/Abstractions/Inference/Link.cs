namespace Tailfit.Abstractions;

/// <summary>The function of a parameter that takes its domain onto the whole line. A model's terms are linear in it.</summary>
internal readonly record struct Link(Interval Domain)
{
    public string Name => IsLogit ? "logit" : IsIdentity ? "identity" : "log";

    public bool IsIdentity => double.IsInfinity(Domain.Lower) && double.IsInfinity(Domain.Upper);

    private bool IsLogit => double.IsFinite(Domain.Upper - Domain.Lower);

    public double Apply(double value) => IsIdentity ? value
        : IsLogit ? Math.Log((value - Domain.Lower) / (Domain.Upper - value))
        : Math.Log(double.IsFinite(Domain.Lower) ? value - Domain.Lower : Domain.Upper - value);

    public double Undo(double linear) => IsIdentity ? linear
        : IsLogit ? Domain.Lower + ((Domain.Upper - Domain.Lower) * Probability.FromLogit(linear).Lower)
        : double.IsFinite(Domain.Lower) ? Domain.Lower + Math.Exp(linear) : Domain.Upper - Math.Exp(linear);

    /// <summary>The size of the derivative of <see cref="Undo"/>, where it has this value.</summary>
    public double Slope(double value) => IsIdentity ? 1
        : IsLogit ? (value - Domain.Lower) * (Domain.Upper - value) / (Domain.Upper - Domain.Lower)
        : double.IsFinite(Domain.Lower) ? value - Domain.Lower : Domain.Upper - value;
}
