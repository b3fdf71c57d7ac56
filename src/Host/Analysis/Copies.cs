using System.Collections.ObjectModel;

namespace Tailfit.Host;

/// <summary>Copies what a plugin hands over. Even its lists can be of its own types, which would keep it from unloading.</summary>
internal static class Copies
{
    public static IReadOnlyDictionary<string, double> Of(IEnumerable<KeyValuePair<string, double>> figures)
    {
        OrderedDictionary<string, double>? copy = null;
        foreach ((string name, double value) in figures)
        {
            (copy ??= [])[name] = value;
        }

        return copy ?? (IReadOnlyDictionary<string, double>)ReadOnlyDictionary<string, double>.Empty;
    }

    public static Curve? Of(Curve? curve) => curve is null ? null : curve with { X = [.. curve.X], Y = [.. curve.Y] };

    public static TestResult Of(TestResult test) => test with { Details = Of(test.Details), Warnings = [.. test.Warnings], Curve = Of(test.Curve) };
}
