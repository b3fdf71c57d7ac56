using System.Diagnostics.CodeAnalysis;

namespace Tailfit.Testing;

/// <summary>One check of one member. It remembers the point that it has reached, so that a failure can name it.</summary>
internal sealed class Trial(IDistribution? member)
{
    private (string Name, double Value)? point;
    private double? magnitude;

    public IDistribution Member => member!;

    /// <summary>The family and parameters, as a message names them.</summary>
    public required string Subject { get; set; }

    /// <summary>The subject, and the point that has been reached.</summary>
    public string Place => $"{Subject}{(point is var (name, value) ? $" at {name} = {Text.Number(value, 8)}" : "")}";

    /// <summary>The distance between the member's 5% and 95% points.</summary>
    public double Spread => Member.UpperQuantile(0.05) - Member.Quantile(0.05);

    public static void Require([DoesNotReturnIf(false)] bool holds, FormattableString otherwise)
    {
        if (!holds)
        {
            object?[] spelled =
                [.. otherwise.GetArguments().Select(value => value is double number ? Text.Number(number, 12) : value)];
            throw new Failure(string.Format(System.Globalization.CultureInfo.InvariantCulture, otherwise.Format, spelled));
        }
    }

    public static void RequireId(string id) => Require(
        id.Length > 0 && !id.Any(letter => char.IsUpper(letter) || char.IsWhiteSpace(letter) || letter == ','),
        $"the id '{id}' must be in lower case, without spaces or commas");

    /// <summary>Two routes to one figure agree. NaN agrees with nothing.</summary>
    public static void Agree(string what, double value, string source, double expected, double tolerance) => Require(
        value == expected || (double.IsFinite(expected) && Math.Abs(value - expected) <= tolerance),
        $"{what} is {value}, but {source} gives {expected}");

    /// <summary>Probabilities out to 1e-12 in both tails, ascending. None is ½, where a density may have a corner.</summary>
    public IEnumerable<Probability> Grid(int steps = 41)
    {
        for (int i = 0; i <= steps; i++)
        {
            yield return At(Probability.FromLogit(Math.Sinh(Math.Asinh(Math.Log(1e12)) * ((2.0 * i / steps) - 1))));
        }

        point = null;
    }

    public Probability At(Probability p)
    {
        point = p.Lower < 0.5 ? ("p", p.Lower) : ("1 - p", p.Upper);
        return p;
    }

    public double At(string name, double value)
    {
        point = (name, value);
        return value;
    }

    public void LeavePoint() => point = null;

    /// <summary>How far rounding may move a value x: no formula can be blamed for less.</summary>
    public double Rounding(double x) => 1e-14 * (Math.Abs(x) + (magnitude ??= Math.Abs(Member.Quantile(0.5)) + Spread));

    public string Explain(Exception error) =>
        $"{Place}: " + (error is Failure ? $"{error.Message}." : $"threw {error.GetType().Name}: {error.Message}");

    private sealed class Failure(string message) : Exception(message);
}
