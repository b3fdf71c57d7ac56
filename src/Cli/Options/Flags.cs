using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Text.Json;

namespace Tailfit.Cli;

/// <summary>Makes options whose values are read the same way everywhere: lists by commas, and numbers with a point.</summary>
internal static class Flags
{
    public static Option<string> Word(string name, string value, string description) => new(name) { HelpName = value, Description = description };

    public static Option<string> Path(string name, string value, string description) => new PathOption(name) { HelpName = value, Description = description };

    public static Option<bool> Switch(string name, string description) => new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string[]> Words(string name, string value, string description) => Parsed(name, value, description, Items);

    public static Option<double[]> Numbers(string name, string value, string description) =>
        Parsed(name, value, description, result => Array.ConvertAll(Items(result), ToNumber));

    public static ValueOption<double> Number(string name, string value, string description) =>
        Boxed(new ValueOption<double>(name), value, description, result => ToNumber(result.Tokens[0].Value));

    public static ValueOption<long> Whole(string name, string description, long least, long most = int.MaxValue) =>
        Boxed(new ValueOption<long>(name), "N", description, result => ToWhole(result.Tokens[0].Value, least, most));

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

    /// <summary>A number within an option's text.</summary>
    public static double ToNumber(Option option, string text)
    {
        try
        {
            return ToNumber(text);
        }
        catch (FormatException exception)
        {
            throw new UsageException($"{option.Name}: {exception.Message}.");
        }
    }

    /// <summary>One of an enum's members, spelled in lower case with hyphens.</summary>
    public static ValueOption<T> Choice<T>(string name, string description)
        where T : struct, Enum => Choice(new ValueOption<T>(name), typeof(T), description);

    public static string Spell(string member) => JsonNamingPolicy.KebabCaseLower.ConvertName(member);

    public static ValueOption<Trim> Trimming() => Boxed(
        new ValueOption<Trim>("--trim"), "S,T", "How many of the smallest and of the largest values TL-moments leave out. Default: 1,1.", result =>
            Array.ConvertAll(Items(result), item => (int)ToWhole(item, 0, 1000)) switch
            {
                [int both] => new Trim(both, both),
                [int lower, int upper] => new Trim(lower, upper),
                _ => throw new FormatException("it takes two whole numbers, such as 1,1"),
            });

    private static TOption Choice<TOption>(TOption option, Type members, string description)
        where TOption : Option<object>
    {
        string[] names = Enum.GetNames(members), spellings = Array.ConvertAll(names, Spell);
        return Boxed(option, string.Join('|', spellings), description, result =>
            Array.IndexOf(spellings, result.Tokens[0].Value.ToLowerInvariant()) is >= 0 and int index
                ? Enum.Parse(members, names[index])
                : throw new FormatException($"'{result.Tokens[0].Value}' is not one of {string.Join(", ", spellings)}"));
    }

    private static TOption Boxed<TOption>(TOption option, string value, string description, Func<ArgumentResult, object> parse)
        where TOption : Option<object> => (TOption)Define(option, value, description, parse);

    private static Option<T> Parsed<T>(string name, string value, string description, Func<ArgumentResult, T> parse) =>
        Define(new Option<T>(name), value, description, parse);

    private static Option<T> Define<T>(Option<T> option, string value, string description, Func<ArgumentResult, T> parse)
    {
        option.HelpName = value;
        option.Description = description;
        option.CustomParser = result =>
        {
            try
            {
                return parse(result);
            }
            catch (FormatException fault)
            {
                result.AddError($"{option.Name}: {fault.Message}.");
                return default;
            }
        };
        return option;
    }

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
