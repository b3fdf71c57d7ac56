namespace Tailfit.Testing;

/// <summary>One run of the checks on one family: its members, and the guard that turns what it throws into failures.</summary>
internal sealed class Battery(IFamily family, Catalog catalog, CancellationToken cancellation, Watchdog? watchdog = null)
{
    private readonly List<IDistribution> members = [];
    private string id = family.GetType().Name;

    public IFamily Family => family;

    public Catalog Catalog => catalog;

    public IReadOnlyList<IDistribution> Members => members;

    public FitOptions Options { get; } = new() { Catalog = catalog, Cancellation = cancellation };

    /// <summary>The family's own fitters, and that of its default method.</summary>
    public IFitter[] Fitters { get; private set; } = [];

    /// <summary>The first check, on which all others depend: the family describes itself, and makes members.</summary>
    public CheckResult FindMembers() => Result("definition", Guard(null, trial =>
    {
        id = family.Id;
        trial.Subject = id;
        Trial.Require(id.Length > 0 && !id.Any(letter => char.IsUpper(letter) || char.IsWhiteSpace(letter) || letter == ','),
            $"the id '{id}' must be in lower case, without spaces or commas");
        Trial.Require(family.Parameters.DistinctBy(parameter => parameter.Name).Count() == family.Parameters.Count,
            $"two parameters have the same name");
        foreach (Parameter parameter in family.Parameters)
        {
            Trial.Require(parameter.Typical.All(parameter.Allows), $"a typical value of {parameter.Name} lies outside its domain");
        }

        // Without the generic estimators, a default method may well be missing.
        bool hasGenericFitters = catalog.FindFitter(family, Methods.MaximumLikelihood) is not null && catalog.Methods.Contains(Methods.TrimmedLMoments);
        Trial.Require(!hasGenericFitters || catalog.FindFitter(family, family.DefaultMethod) is not null,
            $"no loaded fitter has its default method, '{family.DefaultMethod}'");
        Fitters = [.. catalog.Methods.Select(method => catalog.FindFitter(family, method)).OfType<IFitter>()
            .Where(fitter => fitter.Family is not null || fitter.Method == family.DefaultMethod)];
        foreach (double[] values in ParameterSets.Of(family).TakeWhile(_ => members.Count < ParameterSets.Wanted))
        {
            // Every other member is in other units, where a forgotten location or scale shows.
            double[] used = members.Count % 2 == 0 ? values : ParameterSets.Rescale(family, values, 3, 2.5);
            trial.Subject = Describe(used);
            if ((family.TryCreate(used) ?? family.TryCreate(used = values)) is { } member)
            {
                Trial.Require(member.Family.Id == id && member.Parameters.SequenceEqual(used),
                    $"the member reports another family or other parameters than it was made from");
                _ = family.DerivedParameters(member).ToArray();
                members.Add(member);
            }
        }

        trial.Subject = id;
        Trial.Require(members.Count > 0, $"no parameter values that were tried define a member. List some in Parameter.Typical");
    }));

    public CheckResult OnEachMember(string check, Action<Trial> body)
    {
        watchdog?.Check = check;
        return Result(check, [.. members.Select(member => Guard(member, body))]);
    }

    public CheckResult Result(string check, params string?[] failures) => new(id, check, [.. failures.OfType<string>()]);

    /// <summary>The first thing that goes wrong, or null.</summary>
    public string? Guard(IDistribution? member, Action<Trial> body)
    {
        cancellation.ThrowIfCancellationRequested();
        var trial = new Trial(member) { Subject = member is null ? id : Describe(member.Parameters.ToArray()) };
        watchdog?.Begin(trial);
        try
        {
            body(trial);
            return null;
        }
        catch (Exception error) when (!(error is OperationCanceledException && cancellation.IsCancellationRequested))
        {
            return trial.Explain(error);
        }
        finally
        {
            watchdog?.End(trial);
        }
    }

    private string Describe(double[] values) =>
        $"{id}({string.Join(", ", family.Parameters.Zip(values, (parameter, value) => $"{parameter.Name} {Text.Number(value, 10)}"))})";
}
