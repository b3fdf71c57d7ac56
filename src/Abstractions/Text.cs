using System.Globalization;

namespace Tailfit.Abstractions;

/// <summary>Spells values for messages, the same way in every locale.</summary>
public static class Text
{
    /// <summary>Rounds to significant digits, with an exponent only for very large or very small values.</summary>
    public static string Number(double value, int digits = 4)
    {
        if (!double.IsFinite(value))
        {
            return double.IsNaN(value) ? "undefined" : value > 0 ? "inf" : "-inf";
        }

        double size = Math.Abs(value);
        if (size is > 0 and < 1e-4 or >= 1e10)
        {
            return value.ToString("0." + new string('#', digits - 1) + "e0", CultureInfo.InvariantCulture);
        }

        int decimals = size == 0 ? 0 : Math.Clamp(digits - 1 - (int)Math.Floor(Math.Log10(size)), 0, 20);
        return (value + 0.0).ToString("0." + new string('#', decimals), CultureInfo.InvariantCulture);
    }

    /// <summary>A count with its noun: "1 value", "3 values".</summary>
    public static string Count(long count, string singular, string? plural = null) =>
        string.Create(CultureInfo.InvariantCulture, $"{count} {(count == 1 ? singular : plural ?? singular + "s")}");
}
