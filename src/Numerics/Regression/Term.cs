using System.Text.RegularExpressions;

namespace Tailfit.Numerics;

/// <summary>One term of a model: a covariate, or a function of one.</summary>
/// <param name="Function">The function's name; empty for the covariate itself.</param>
/// <param name="Covariate">A column's name, or <see cref="Time"/>.</param>
internal sealed partial record Term(string Function, string Covariate)
{
    /// <summary>The covariate that is a row's time, in years.</summary>
    public const string Time = "time";

    // Boltzmann's constant in eV per kelvin, so that the coefficient is an activation energy.
    private const double Boltzmann = 8.617333262e-5, ZeroCelsius = 273.15;

    public string Name => Function.Length == 0 ? Covariate : $"{Function}({Covariate})";

    /// <summary>Whether it comes back every year, and so is never extrapolated.</summary>
    public bool IsSeasonal => Function is "sin" or "cos";

    /// <exception cref="InputException">The text is no term.</exception>
    public static Term Parse(string text) => Call().Match(text) is not { Success: true } call ? new("", text)
        : (call.Groups[1].Value, call.Groups[2].Value.Trim()) switch
        {
            ("log" or "arrhenius", [_, ..]) or ("sin" or "cos", Time) => new(call.Groups[1].Value, call.Groups[2].Value.Trim()),
            _ => throw new InputException($"'{text}' is not a term. A term is a column, log(c), arrhenius(c), time, sin(time) or cos(time)."),
        };

    /// <summary>The year, with the part of it that has passed.</summary>
    public static double InYears(DateTime time) =>
        time.Year + ((time.DayOfYear - 1 + time.TimeOfDay.TotalDays) / (DateTime.IsLeapYear(time.Year) ? 366 : 365));

    /// <summary>A covariate in each row; null if the rows lack it.</summary>
    public static IReadOnlyList<double>? Column(Observations rows, string covariate)
    {
        if (rows.Covariates.TryGetValue(covariate, out IReadOnlyList<double>? values) || covariate != Time)
        {
            return values;
        }

        double[] years = new double[rows.Rows.Count];
        for (int i = 0; i < years.Length; i++)
        {
            if (rows.Rows[i].Time is not { } time)
            {
                return null;
            }

            years[i] = InYears(time);
        }

        return years;
    }

    /// <exception cref="InputException">The term is not defined there.</exception>
    public double At(double value) => Function switch
    {
        "log" => Math.Log(value),
        "arrhenius" => value > -ZeroCelsius ? 1 / (Boltzmann * (value + ZeroCelsius)) : double.NaN,
        "sin" => double.SinPi(2 * value),
        "cos" => double.CosPi(2 * value),
        _ => value,
    } is var term && double.IsFinite(term) ? term : throw new InputException($"{Name} is not defined at {Covariate} = {Text.Number(value, 7)}.");

    // A name with a space before its bracket is a column with a unit.
    [GeneratedRegex(@"^(\w+)\((.*)\)$")]
    private static partial Regex Call();
}
