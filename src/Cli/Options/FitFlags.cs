using System.CommandLine;

namespace Tailfit.Cli;

/// <summary>The flags that say what to fit.</summary>
internal sealed class FitFlags(TailfitCommand command)
{
    private readonly Option<string[]> families = command.Flag(Flags.Words("--family", "A,B", "The families. 'tailfit plugins list' shows them."));
    private readonly Option<string[]> methods = command.Flag(Flags.Words("--method", "A,B", "The methods. For fit, the default is each family's own choice."));
    private readonly ValueOption<Trim> trim = command.Flag(Flags.Trimming());
    private readonly Option<OrderedDictionary<string, double>> known = command.Flag(Flags.Assignments("--fix", "Hold a parameter fixed. Repeatable."));
    private readonly ValueOption<SelectionRule> select = command.Flag(Flags.Choice<SelectionRule>("--select", "How to choose among several solutions."));
    private readonly DesignFlags design = new(command);

    public AnalysisOptions Read(Invocation invocation, Tail? usualTail = null)
    {
        string[] named = invocation.Get(methods) ?? [];
        invocation.WarnIfIdle(trim, !named.Contains(Methods.TrimmedLMoments, StringComparer.OrdinalIgnoreCase), "--method tlmom");
        return design.Read(invocation, usualTail) with
        {
            Families = invocation.Get(families) ?? [],
            Methods = named,
            Trim = invocation.Get(trim) ?? FitOptions.Default.Trim,
            Fixed = invocation.Get(known) ?? [],
            Select = invocation.Get(select),
        };
    }
}
