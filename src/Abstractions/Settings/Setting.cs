using System.Globalization;

namespace Tailfit.Abstractions;

/// <summary>One setting of a procedure or a fitter. The tool makes a flag of it, with its help and its checks.</summary>
/// <param name="Name">The flag without its dashes, in lower case with hyphens: "regional-skew".</param>
/// <param name="Kind">What it takes.</param>
/// <param name="Description">A sentence for the help.</param>
public sealed record Setting(string Name, SettingKind Kind, string Description)
{
    /// <summary>The words that it takes, if it takes no others.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];

    /// <summary>The numbers that it takes, the ends included.</summary>
    public Interval Range { get; init; } = Interval.All;

    /// <summary>Its value when it is not given, as a user would type it.</summary>
    public string? Default { get; init; }

    /// <summary>What the help calls its value, such as "FLOW".</summary>
    public string? ValueName { get; init; }

    /// <summary>Whether it may be given several times.</summary>
    public bool IsRepeatable { get; init; }

    /// <summary>A setting that takes one of some words. The first is the default.</summary>
    public static Setting Choice(string name, string description, params string[] choices) =>
        new(name, SettingKind.Text, description) { Choices = [.. choices], Default = choices[0] };

    internal static double? ToNumber(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number) ? number : null;

    /// <summary>The value in its own spelling.</summary>
    /// <exception cref="InputException">The setting does not take it.</exception>
    internal string Accept(string value)
    {
        InputException Refusal(string reason) => new($"--{Name}: '{value}' is not {reason}.");
        switch (Kind)
        {
            case SettingKind.Switch:
                return value is "" or "true" ? "true" : throw Refusal("needed, since this takes no value");
            case SettingKind.Text:
                return Choices.Count == 0 ? value
                    : Choices.FirstOrDefault(choice => choice.Equals(value, StringComparison.OrdinalIgnoreCase)) ?? throw Refusal($"one of {string.Join(", ", Choices)}");
        }

        double number = ToNumber(value) ?? throw Refusal("a number (the decimal mark is a point)");
        if (Kind == SettingKind.WholeNumber && !double.IsInteger(number))
        {
            throw Refusal("a whole number");
        }

        return Range.Contains(number) ? value : throw Refusal(
            double.IsInfinity(Range.Upper) ? $"{Text.Number(Range.Lower, 7)} or more" : $"from {Text.Number(Range.Lower, 7)} to {Text.Number(Range.Upper, 7)}");
    }
}
