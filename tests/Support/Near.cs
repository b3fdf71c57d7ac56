using Xunit;

namespace Tailfit.TestSupport;

/// <summary>Comparisons of numbers that NaN cannot pass.</summary>
public static class Near
{
    public static void Relative(double expected, double actual, double tolerance, string what = "") =>
        Absolute(expected, actual, double.IsFinite(expected) ? tolerance * Math.Abs(expected) : 0, what);

    public static void Absolute(double expected, double actual, double tolerance, string what = "") => Assert.True(
        expected == actual || Math.Abs(expected - actual) <= tolerance,
        FormattableString.Invariant($"{what}: expected {expected:R} within {tolerance:G3}, got {actual:R}"));

    public static void Relative(ReadOnlySpan<double> expected, ReadOnlySpan<double> actual, double tolerance, string what = "") =>
        Each(expected, actual, tolerance, what, Relative);

    public static void Absolute(ReadOnlySpan<double> expected, ReadOnlySpan<double> actual, double tolerance, string what = "") =>
        Each(expected, actual, tolerance, what, Absolute);

    private static void Each(
        ReadOnlySpan<double> expected, ReadOnlySpan<double> actual, double tolerance, string what, Action<double, double, double, string> compare)
    {
        Assert.Equal(expected.Length, actual.Length);
        for (int i = 0; i < expected.Length; i++)
        {
            compare(expected[i], actual[i], tolerance, $"{what}[{i}]");
        }
    }
}
