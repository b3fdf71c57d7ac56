using System.CommandLine;
using System.Globalization;

namespace Tailfit.Cli;

/// <summary>The flags that let parameters depend on covariates.</summary>
internal sealed class ModelFlags(TailfitCommand command)
{
    private const double UsualRisk = 0.1;

    private readonly Option<string[]>
        formulas = command.Flag(new Option<string[]>("--model")
        {
            HelpName = "'PARAMETER ~ A + B'",
            Description = "Let a parameter depend on columns, log(c), arrhenius(c), time, sin(time) or cos(time). Repeatable.",
        }),
        at = command.Flag(new Option<string[]>("--at") { HelpName = "C=V,D=W", Description = "The covariate values at which design values are given. Repeatable." });

    private readonly Option<string>
        life = command.Flag(Flags.Word("--design-life", "C=FIRST:LAST", "Also give the level that is passed in these years with the risk of --risk.")),
        entry = command.Flag(Flags.Word("--entry", "C", "The column of the ages at which units came under observation."));

    private readonly ValueOption<double> risk = command.Flag(Flags.Number("--risk", "R", "The risk over the design life. Default: 0.1."));

    public string? Entry(Invocation invocation) => invocation.Get(entry);

    public ModelOptions? Read(Invocation invocation)
    {
        invocation.WarnIfIdle(risk, !invocation.Has(life), "--design-life");
        if (invocation.Get(formulas) is not [_, ..] given)
        {
            return invocation.Has(at) || invocation.Has(life) ? throw new UsageException("--at and --design-life need a model. Add --model.") : null;
        }

        return new(given)
        {
            At = Array.ConvertAll(invocation.Get(at) ?? [], ToValues),
            DesignLife = invocation.Get(life) is { } text ? ToLife(text, invocation.Get(risk) ?? UsualRisk) : null,
        };
    }

    private static DesignLife ToLife(string text, double risk) =>
        text.Split('=', StringSplitOptions.TrimEntries) is [[_, ..] name, var years] && years.Split(':') is [var from, var to]
        && int.TryParse(from, CultureInfo.InvariantCulture, out int first) && int.TryParse(to, CultureInfo.InvariantCulture, out int last)
            ? new(name, first, last, risk)
            : throw new UsageException($"--design-life: '{text}' is not of the form year=2030:2079.");

    private OrderedDictionary<string, double> ToValues(string text)
    {
        OrderedDictionary<string, double> values = [];
        foreach (string item in text.Split(','))
        {
            if (item.Split('=', StringSplitOptions.TrimEntries) is not [[_, ..] name, var value] || !values.TryAdd(name, Flags.ToNumber(at, value)))
            {
                throw new UsageException($"--at: '{text}' is not of the form year=2050,soi=0, with each name once.");
            }
        }

        return values;
    }
}
