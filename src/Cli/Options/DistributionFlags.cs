using System.CommandLine;
using Tailfit.Reports;

namespace Tailfit.Cli;

/// <summary>The flags that name one distribution: by its parameters, or as a fit in a saved result.</summary>
internal sealed class DistributionFlags(TailfitCommand command, string prefix = "--", string whose = "The")
{
    private readonly Option<string> family = command.Flag(Flags.Word(prefix + "family", "F", $"{whose} family."));
    private readonly Option<OrderedDictionary<string, double>> parameters = command.Flag(Flags.Assignments(prefix + "params", $"{whose} parameters."));
    private readonly Option<string> from = command.Flag(Flags.Word(prefix + "from", "RESULT.json", $"{whose} saved result, whose best fit is used."));
    private readonly Option<string> series = command.Flag(Flags.Word(prefix + "series", "NAME", $"{whose} series in a saved result."));
    private readonly Option<string> method = command.Flag(Flags.Word(prefix + "method", "M", $"{whose} method in a saved result."));

    /// <summary>The tail of the saved result that was read, if one was.</summary>
    public Tail? SavedTail { get; private set; }

    /// <summary>The probability of zero in the saved result that was read. The distribution is then that of the positive values.</summary>
    public double SavedZeroShare { get; private set; }

    public bool IsGiven(Invocation invocation) => invocation.Has(family) || invocation.Has(parameters) || invocation.Has(from);

    public string[] Inputs(Invocation invocation) => invocation.Get(from) is { } path ? [path] : [];

    public IDistribution Read(Invocation invocation) => (invocation.Get(from), invocation.Get(family), invocation.Has(parameters)) switch
    {
        ({ } path, _, false) => FromResult(invocation, path),
        (null, _, _) when invocation.Has(series) || invocation.Has(method) =>
            throw new UsageException($"{series.Name} and {method.Name} pick a fit in a saved result, and need {from.Name}."),
        (null, { } id, true) => Create(invocation, id, catalog => catalog.GetFamily(id).Create(invocation.Get(parameters)!)),
        _ => throw new UsageException($"Give either {family.Name} F with {parameters.Name} name=value,..., or {from.Name} RESULT.json."),
    };

    private static IDistribution Create(Invocation invocation, string id, Func<Catalog, IDistribution> create)
    {
        Catalog catalog = invocation.Catalog;
        return invocation.Call($"The family {id}", _ =>
        {
            IDistribution member = create(catalog);
            return new MonotoneGuard(member.Family, finely: true).Require(member);
        });
    }

    private static bool Matches(string? wanted, string actual) => wanted is null || string.Equals(wanted, actual, StringComparison.OrdinalIgnoreCase);

    private IDistribution FromResult(Invocation invocation, string path)
    {
        using Stream file = InputFiles.Open(invocation, path);
        IReadOnlyList<SeriesResult> all = SavedResult.Read(file).Series;
        SeriesResult[] chosen = [.. all.Where(entry => Matches(invocation.Get(series), entry.Name))];
        if (chosen is not [{ } one])
        {
            throw new InputException($"{path} has {Text.Count(all.Count, "series", "series")}. Name one of them with {series.Name}: "
                + $"{string.Join(", ", all.Take(20).Select(entry => entry.Name))}.");
        }

        FitResult fit = one.Fits.FirstOrDefault(fit => Matches(invocation.Get(family), fit.Family) && Matches(invocation.Get(method), fit.Method))
            ?? throw new InputException($"{path} has no such fit. Its fits are: "
                + $"{(one.Fits.Count == 0 ? "none" : string.Join(", ", one.Fits.Select(fit => $"{fit.Family} by {fit.Method}")))}.");
        if (one.Peaks is not null)
        {
            throw new InputException("The saved fit is of excesses over a threshold, and gives no levels or years here. "
                + "Give --return-period or --x to 'tailfit fit'.");
        }

        if (fit.Quantiles is [{ At: { } at }, ..])
        {
            invocation.Terminal.Warn($"The saved fit has a model. This uses its distribution{Wording.At(at)}.");
        }

        if (fit.Acceptable == false)
        {
            invocation.Terminal.Warn($"The saved fit of {fit.Family} by {fit.Method} was rejected, or excludes observed data.");
        }

        if (one.Design?.Families.Count > 1 && !invocation.Has(family))
        {
            invocation.Terminal.Warn($"This uses the first fit alone, {fit.Family} by {fit.Method}, and not the pooled design value. "
                + "For that, give --return-period or --x to 'tailfit fit'.");
        }

        (SavedTail, SavedZeroShare) = (one.Tail, one.ZeroShare ?? 0);
        return Create(invocation, fit.Family, fit.ToDistribution);
    }
}
