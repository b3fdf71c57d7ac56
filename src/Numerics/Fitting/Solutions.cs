namespace Tailfit.Numerics;

/// <summary>
/// For fitters whose equations have several solutions or none: orders the former, and finds another family for the latter.
/// </summary>
public static class Solutions
{
    /// <summary>The outcome with these solutions, best first. Those that the rule cannot separate keep their order.</summary>
    /// <param name="solutions">One or more members of a family.</param>
    /// <param name="sample">The data.</param>
    /// <param name="options">Their rule, if any, and their χ² classes.</param>
    /// <param name="defaultRule">The method's own rule.</param>
    /// <param name="trim">The trimming of the L-moments that <see cref="SelectionRule.NextMoment"/> compares.</param>
    public static FitOutcome Rank(
        IReadOnlyList<IDistribution> solutions, Sample sample, FitOptions options, SelectionRule defaultRule, Trim trim = default)
    {
        SelectionRule rule = options.Select ?? defaultRule;
        if (solutions.Count == 1)
        {
            return FitOutcome.Selected([solutions[0]], rule);
        }

        if (rule == SelectionRule.NextMoment)
        {
            int order = solutions[0].Parameters.Length + 1;
            double next = SampleStatistics.LMoments(sample.Values, order, trim)[^1];
            return double.IsFinite(next)
                ? Ordered(solutions, rule, (order, trim, next), static (member, own) => (Math.Abs(member.LMoments(own.order, own.trim)[^1] - own.next), 0))
                : Rank(solutions, sample, options with { Select = SelectionRule.Coverage }, defaultRule) with
                {
                    Warnings = [$"{Text.Count(sample.Count, "value")} give no t{order} to choose a solution by, so coverage chose it."],
                };
        }

        // All solutions have the same degrees of freedom, so the smaller χ² is the larger p-value.
        var classes = ChiSquareClasses.For(sample, options.Classes);
        return Ordered(solutions, rule, (rule, classes, sample), static (member, own) => own.rule switch
        {
            SelectionRule.Coverage => (Uncovered(member, own.sample), own.classes.Statistic(member, own.sample)),
            SelectionRule.Chi2 => (own.classes.Statistic(member, own.sample), Uncovered(member, own.sample)),
            _ => Implausibility(member, own.sample),
        });
    }

    /// <summary>
    /// A sentence, with a space before it, that names the other loaded families whose own fitters match the same statistics
    /// and more. It is empty if there is none, and in a bootstrap, which has no time to look.
    /// </summary>
    /// <param name="family">The family that has no solution.</param>
    /// <param name="method">The method.</param>
    /// <param name="statistics">The statistics that were to be matched.</param>
    /// <param name="sample">The data, or null if only statistics were given.</param>
    /// <param name="options">The options, with the catalogue.</param>
    public static string Elsewhere(
        IFamily family, string method, ReadOnlySpan<double> statistics, Sample? sample, FitOptions options)
    {
        if (!options.WantsAdvice || options.Start is not null)
        {
            return "";
        }

        // Given PWMs arrive here as L-moments.
        method = method == Methods.ProbabilityWeightedMoments ? Methods.LMoments : method;
        FitOptions plain = FitOptions.Default with { Trim = options.Trim, Cancellation = options.Cancellation };
        var able = new List<string>();
        foreach (IFamily other in options.Catalog.Families)
        {
            if (other.Id != family.Id && other.Parameters.Count >= 4
                && options.Catalog.FindFitter(other, method) is IStatisticsMatcher { Family: not null } matcher
                && (sample is null ? matcher.Match(other, statistics, plain) : matcher.Fit(other, sample, plain)).Best is { } fit
                && fit.Family.Id == other.Id)
            {
                able.Add(other.Id);
            }
        }

        return able.Count > 0 ? $" Try {string.Join(" or ", able)}, which {(able.Count > 1 ? "have" : "has")} a fit by {method}."
            : sample is null ? "" : " Try ml or mps, which match no statistics, or a family with fewer parameters.";
    }

    /// <summary>
    /// For a match without data. Orders solutions by their gap to a further given statistic; failing that by their nearness to the options' start;
    /// and failing that leaves them as they are.
    /// </summary>
    public static FitOutcome RankWithoutData<T>(IReadOnlyList<T> solutions, FitOptions options, Func<T, double> gap)
        where T : class, IDistribution
    {
        bool hasGap = false;
        for (int i = 0; i < solutions.Count && !hasGap; i++)
        {
            hasGap = double.IsFinite(gap(solutions[i]));
        }

        FitOutcome outcome = hasGap
            ? Ordered(solutions, SelectionRule.NextMoment, gap, static (member, gap) => (gap(member), 0))
            : Ordered(solutions, null, options.Start, static (member, start) => (start?.Family.Id == member.Family.Id ? ShapeDistance(member, start.Parameters) : 0, 0));
        string missing = options.Select == SelectionRule.NextMoment ? "one more target" : "data";
        return options.Select is null || options.Select == outcome.SelectedBy || solutions.Count == 1 ? outcome : outcome with
        {
            Warnings = [$"The selection rule was not used: it needs {missing}."],
        };
    }

    /// <summary>How far a member's shapes are from those among the given parameters. NaN stands for any value.</summary>
    internal static double ShapeDistance(IDistribution member, ReadOnlySpan<double> parameters)
    {
        double distance = 0;
        for (int i = 0; i < Math.Min(parameters.Length, member.Parameters.Length); i++)
        {
            bool counts = member.Family.Parameters[i].Role == ParameterRole.Shape && !double.IsNaN(parameters[i]);
            distance += counts ? Math.Abs(Math.Asinh(member.Parameters[i]) - Math.Asinh(parameters[i])) : 0;
        }

        return distance;
    }

    // An insertion sort, which is stable; an undefined score comes last. The score is handed what it needs, since a closure would be
    // allocated for every replicate.
    private static FitOutcome Ordered<T, TGiven>(IReadOnlyList<T> solutions, SelectionRule? rule, TGiven given, Func<T, TGiven, (double, double)> score)
        where T : class, IDistribution
    {
        var members = new IDistribution[solutions.Count];
        Span<(double First, double Second)> scores = members.Length <= 16 ? stackalloc (double, double)[members.Length] : new (double, double)[members.Length];
        static double Defined(double value) => double.IsNaN(value) ? double.PositiveInfinity : value;
        for (int count = 0; count < members.Length; count++)
        {
            (double first, double second) = score(solutions[count], given);
            (first, second) = (Defined(first), Defined(second));
            int place = count;
            for (; place > 0 && Beats((first, second), scores[place - 1]); place--)
            {
                (members[place], scores[place]) = (members[place - 1], scores[place - 1]);
            }

            (members[place], scores[place]) = (solutions[count], (first, second));
        }

        return FitOutcome.Selected(members, rule);
    }

    // Scores that differ by rounding only are a tie, so that a change of units cannot change the choice.
    private static bool Beats((double First, double Second) score, (double First, double Second) other)
    {
        static bool IsLess(double left, double right) => left + (1e-8 * (1 + Math.Abs(left))) < right;
        return IsLess(score.First, other.First) || (!IsLess(other.First, score.First) && IsLess(score.Second, other.Second));
    }

    private static double Uncovered(IDistribution member, Sample sample) =>
        (Math.Max(0, member.Support.Lower - sample.Values[0]) + Math.Max(0, sample.Values[^1] - member.Support.Upper))
        / (sample.Values[^1] - sample.Values[0]);

    // A likelihood of 0 or of infinity says nothing of the other values, so the values that cause it are counted apart.
    private static (double Impossible, double Cost) Implausibility(IDistribution member, Sample sample)
    {
        double[] logDensities = new double[sample.Values.Length];
        member.LogDensity(sample.Values, logDensities);
        return (logDensities.Count(term => !double.IsFinite(term)), -logDensities.Where(double.IsFinite).Sum());
    }
}
