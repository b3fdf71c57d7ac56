namespace Tailfit.Testing;

/// <summary>One run of the checks on one family, with the members and the fitters that they are made on.</summary>
internal sealed class Battery(IFamily family, Catalog catalog, CancellationToken cancellation, Watchdog? watchdog = null)
    : CheckRun(family.GetType().Name, catalog, watchdog ?? new Watchdog(TimeSpan.MaxValue), cancellation)
{
    private readonly List<IDistribution> members = [];
    private List<IDistribution>? uneven;

    public IFamily Family => family;

    /// <summary>The usual members.</summary>
    public IReadOnlyList<IDistribution> Members => members;

    /// <summary>The family's own fitters, and that of its default method.</summary>
    public IFitter[] Fitters { get; private set; } = [];

    /// <summary>The first check, on which all others depend: the family describes itself, and makes members.</summary>
    public CheckResult FindMembers() => Once("definition", trial =>
    {
        Id = family.Id;
        trial.Subject = Id;
        Trial.RequireId(Id);
        Trial.Require(family.Parameters.DistinctBy(parameter => parameter.Name).Count() == family.Parameters.Count,
            $"two parameters have the same name");
        foreach (Parameter parameter in family.Parameters)
        {
            Trial.Require(parameter.Typical.All(parameter.Allows), $"a typical value of {parameter.Name} lies outside its domain");
        }

        // Without the generic estimators, a default method may well be missing.
        bool hasGenericFitters = Catalog.FindFitter(family, Methods.MaximumLikelihood) is not null && Catalog.Methods.Contains(Methods.TrimmedLMoments);
        Trial.Require(!hasGenericFitters || Catalog.FindFitter(family, family.DefaultMethod) is not null,
            $"no loaded fitter has its default method, '{family.DefaultMethod}'");
        Fitters = [.. Catalog.Methods.Select(method => Catalog.FindFitter(family, method)).OfType<IFitter>()
            .Where(fitter => fitter.Family is not null || fitter.Method == family.DefaultMethod)];
        foreach (double[] values in ParameterSets.Of(family).TakeWhile(_ => members.Count < ParameterSets.Wanted))
        {
            // Every other member is in other units, where a forgotten location or scale shows.
            double[] used = members.Count % 2 == 0 ? values : ParameterSets.Rescale(family, values, 3, 2.5);
            trial.Subject = Describe(used);
            if ((family.TryCreate(used) ?? family.TryCreate(used = values)) is { } member)
            {
                Trial.Require(member.Family.Id == Id && member.Parameters.SequenceEqual(used),
                    $"the member reports another family or other parameters than it was made from");
                _ = family.DerivedParameters(member).ToArray();
                members.Add(member);
            }
        }

        trial.Subject = Id;
        Trial.Require(members.Count > 0, $"no parameter values that were tried define a member. List some in Parameter.Typical");
    });

    public CheckResult OnEachMember(string check, Action<Trial> body) => On(members, check, body);

    /// <summary>A check of formulas, which also runs where no two parameters are alike and none is a round number.</summary>
    public CheckResult OnEveryMember(string check, Action<Trial> body)
    {
        Begin(check);
        string? failure = uneven is null ? Guard(member: null, FindUneven) : null;
        return failure is null ? On([.. members, .. uneven!], check, body) : Result(check, failure);
    }

    /// <summary>The first thing that goes wrong, or null.</summary>
    public string? Guard(IDistribution? member, Action<Trial> body) =>
        Guard(new Trial(member) { Subject = member is null ? Id : Describe(member.Parameters.ToArray()) }, body);

    private void FindUneven(Trial trial)
    {
        uneven = [];
        foreach (double[] values in ParameterSets.Uneven(family, members))
        {
            // The family did not name these values. Whether it may admit one that falls is for the check of its fitters to say.
            trial.Subject = Describe(values);
            if (family.TryCreate(values) is { } member && MonotoneScan.FindFall(member, finely: false) is null)
            {
                uneven.Add(member);
            }
        }
    }

    private CheckResult On(IEnumerable<IDistribution> chosen, string check, Action<Trial> body)
    {
        Begin(check);
        return Result(check, [.. chosen.Select(member => Guard(member, body))]);
    }

    private string Describe(double[] values) =>
        $"{Id}({string.Join(", ", family.Parameters.Zip(values, (parameter, value) => $"{parameter.Name} {Text.Number(value, 10)}"))})";
}
