namespace Tailfit.Plugins.Materials;

/// <summary>The basis values of one method, and whether the data allow it.</summary>
/// <param name="Method">The method's id.</param>
/// <param name="A">The A-basis value, if it can be computed.</param>
/// <param name="B">The B-basis value, if it can be computed.</param>
internal sealed record BasisRow(string Method, double? A, double? B)
{
    public const string Normal = "normal", Lognormal = "lognormal", Weibull = "weibull", Free = "distribution-free", Anova = "anova";

    /// <summary>The observed significance level of its family.</summary>
    public double? Osl { get; init; }

    /// <summary>Why it does not apply; null if it does.</summary>
    public string? Objection { get; init; }

    public bool Applies => Objection is null;

    public static BasisRow Lacking(string method, string reason) => new(method, null, null) { Objection = reason };

    public static BasisRow Of(string method, Func<Content, double?> value) => new(method, value(Content.A), value(Content.B));

    /// <summary>This row with its family's test of fit.</summary>
    public BasisRow Tested(double? osl) => osl switch
    {
        null => this with { Objection = "too few values to test the fit" },
        > ObservedSignificance.Level => this with { Osl = osl },
        _ => this with { Osl = osl, Objection = "the fit is rejected" },
    };
}
