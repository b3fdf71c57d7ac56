using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Text.Json;

namespace Tailfit.Cli;

/// <summary>Makes options whose values are read the same way everywhere: lists by commas, and numbers with a point.</summary>
internal static class Flags
{
    public static Option<string> Word(string name, string value, string description) => new(name) { HelpName = value, Description = description };

    public static Option<bool> Switch(string name, string description) => new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string[]> Words(string name, string value, string description) => Parsed(name, value, description, Items);

    public static Option<double[]> Numbers(string name, string value, string description) =>
        Parsed(name, value, description, result => Array.ConvertAll(Items(result), ToNumber));

    public static Option<double?> Number(string name, string value, string description) =>
        Parsed<double?>(name, value, description, result => ToNumber(result.Tokens[0].Value));

    public static Option<long?> Whole(string name, string description, long least, long most = int.MaxValue) =>
        Parsed<long?>(name, "N", description, result => ToWhole(result.Tokens[0].Value, least, most));

    /// <summary>Values by name, as name=value pairs.</summary>
    public static Option<OrderedDictionary<string, double>> Assignments(string name, string description)
    {
        Option<OrderedDictionary<string, double>> option = Parsed(name, "NAME=VALUE", description, result =>
        {
            var values = new OrderedDictionary<string, double>();
            foreach (string item in Items(result))
            {
                if (item.Split('=', StringSplitOptions.TrimEntries) is not [{ Length: > 0 } key, string value])
                {
                    throw new FormatException($"'{item}' is not of the form name=value");
                }

                _ = values.TryAdd(key, ToNumber(value)) ? true : throw new FormatException($"'{key}' is given twice");
            }

            return values;
        });
        option.Arity = ArgumentArity.OneOrMore;
        return option;
    }

    /// <summary>One of an enum's members, spelled in lower case with hyphens.</summary>
    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        string[] spellings = Array.ConvertAll(Enum.GetNames<T>(), Spell);
        return Parsed<T?>(name, string.Join('|', spellings), description, result =>
            Array.IndexOf(spellings, result.Tokens[0].Value.ToLowerInvariant()) is >= 0 and int index
                ? Enum.GetValues<T>()[index]
                : throw new FormatException($"'{result.Tokens[0].Value}' is not one of {string.Join(", ", spellings)}"));
    }

    public static string Spell(string member) => JsonNamingPolicy.KebabCaseLower.ConvertName(member);

    public static Option<Trim?> Trimming() => Parsed<Trim?>(
        "--trim", "S,T", "How many of the smallest and of the largest values TL-moments leave out. Default: 1,1.", result =>
            Array.ConvertAll(Items(result), item => (int)ToWhole(item, 0, 1000)) switch
            {
                [int both] => new Trim(both, both),
                [int lower, int upper] => new Trim(lower, upper),
                _ => throw new FormatException("it takes two whole numbers, such as 1,1"),
            });

    private static Option<T> Parsed<T>(string name, string value, string description, Func<ArgumentResult, T> parse) => new(name)
    {
        HelpName = value,
        Description = description,
        CustomParser = result =>
        {
            try
            {
                return parse(result);
            }
            catch (FormatException fault)
            {
                result.AddError($"{name}: {fault.Message}.");
                return default;
            }
        },
    };

    private static string[] Items(ArgumentResult result) =>
        result.Tokens.SelectMany(token => token.Value.Split(',', StringSplitOptions.TrimEntries)).ToArray() is var items && !items.Contains("")
            ? items
            : throw new FormatException("an item of the list is empty");

    private static double ToNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
            ? number
            : throw new FormatException($"'{text}' is not a number (the decimal mark is a point)");

    private static long ToWhole(string text, long least, long most) =>
        long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long number) && number >= least && number <= most
            ? number
            : throw new FormatException($"'{text}' is not a whole number from {least} to {most}");
}
