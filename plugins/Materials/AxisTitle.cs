namespace Tailfit.Plugins.Materials;

/// <summary>What a figure calls the axis of a series' values.</summary>
internal static class AxisTitle
{
    public static string Of(Series series)
    {
        string name = series.Column ?? series.Name;
        return series.Unit is { } unit && !name.Contains(unit, StringComparison.Ordinal) ? $"{name} ({unit})" : name;
    }
}
