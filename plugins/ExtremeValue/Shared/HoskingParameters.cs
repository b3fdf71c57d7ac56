namespace Tailfit.Plugins.ExtremeValue;

/// <summary>The parameters of the families in Hosking's form.</summary>
internal static class HoskingParameters
{
    public static Parameter[] WithoutShape => [Parameter.Location(), Parameter.Scale()];

    public static Parameter[] WithShape => [.. WithoutShape, Parameter.Shape("k", Interval.All, -0.1, 0, 0.2, -0.3)];

    /// <summary>The shape with the sign that most other software gives it.</summary>
    public static KeyValuePair<string, double>[] Xi(IDistribution member) => [new("ξ", 0 - member.Parameters[2])];
}
