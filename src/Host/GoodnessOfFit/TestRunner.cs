namespace Tailfit.Host;

/// <summary>
/// Gives tests their p-values: from a family's own table, else from the test's theory, else from a parametric bootstrap
/// that they share. A test that breaks costs only its own result.
/// </summary>
internal static class TestRunner
{
    /// <summary>One result for each test, in order. A watcher is told which test is at work, or null while they share replicates.</summary>
    public static IReadOnlyList<TestResult> Run(
        FittedModel model, IReadOnlyList<IGofTest> tests, PValueMethod method, SimulationOptions simulation, Action<IGofTest?>? atWork = null,
        SharedRefits? shared = null)
    {
        var results = new TestResult[tests.Count];
        var waiting = new List<Waiting>();
        for (int i = 0; i < results.Length; i++)
        {
            simulation.Cancellation.ThrowIfCancellationRequested();
            IGofTest test = tests[i];
            atWork?.Invoke(test);
            try
            {
                test = RecordedValuesTest.IfNeeded(test, model);
                results[i] = WithoutSimulation(model, test, method, out double statistic);
                if (results[i] is { Reason: null, PValue: null })
                {
                    var count = new MonteCarloTest(statistic, model.Sample.Count, simulation.Replicates)
                    {
                        IsSigned = test.IsSigned,
                        IsJudgedBySize = test.IsJudgedBySize,
                    };
                    waiting.Add(new Waiting(i, test, test.Hypothesis(model), count));
                }
            }
            catch (Exception exception) when (Faults.IsFailure(exception))
            {
                results[i] = new TestResult(test.Id)
                {
                    Reason = exception is InputException
                        ? exception.Message
                        : $"The test {test.Id} failed. {Faults.Describe(exception)}",
                };
            }
        }

        atWork?.Invoke(null);
        foreach (IGrouping<IDistribution, Waiting> group in waiting.GroupBy(entry => entry.Hypothesis))
        {
            Simulate(model, [.. group], results, simulation, ReferenceEquals(group.Key, model.Distribution) ? shared : null);
        }

        return results;
    }

    /// <summary>The test's own objection, or else that it would overlook the censored units; null if it can be run.</summary>
    public static string? WhyNotApplicable(FittedModel model, IGofTest test) => test.WhyNotApplicable(model)
        ?? (model.Sample.IsComplete || test.TakesCensoring ? null : $"{test.Id} cannot use censored data. Use ad, cvm or ks.");

    /// <summary>The null distribution that the method takes for this model; null if it takes the bootstrap.</summary>
    public static INullDistribution? FindNull(FittedModel model, IGofTest test, PValueMethod method = PValueMethod.Auto)
    {
        if (method == PValueMethod.Bootstrap || model.Sample.Rounding is not null)
        {
            return null;
        }

        INullDistribution? Usable(INullDistribution? law) =>
            method == PValueMethod.Asymptotic || law?.IsCalibrated == true ? law : null;
        return Usable(model.Options.Catalog.FindNullTable(model.Family.Id, test.Id)?.Find(model))
            ?? Usable(test.NullDistribution(model));
    }

    /// <summary>The result with the p-values that a null distribution gives; null if it gives no probability.</summary>
    public static TestResult? Judge(TestResult result, IGofTest test, double statistic, INullDistribution law)
    {
        double Tail(double value) => double.IsInfinity(value) ? (value > 0 ? 0 : 1) : law.UpperTail(value);
        double above = Tail(statistic), smallest = law.SmallestPValue;
        double p = !test.IsSigned ? above
            : test.IsJudgedBySize ? Tail(Math.Abs(statistic)) + (1 - Tail(-Math.Abs(statistic)))
            : 2 * Math.Min(above, 1 - above);
        return above is >= 0 and <= 1 && !double.IsNaN(p)
            ? result with
            {
                PValue = Math.Clamp(p, smallest, 1),
                PMethod = law.Method,
                PIsBound = p < smallest,
                PLess = test.IsSigned ? Math.Max(1 - above, smallest) : null,
                PGreater = test.IsSigned ? Math.Max(above, smallest) : null,
            }
            : null;
    }

    private static TestResult WithoutSimulation(FittedModel model, IGofTest test, PValueMethod method, out double statistic)
    {
        string? reason = WhyNotApplicable(model, test);
        statistic = reason is null ? test.Statistic(model) : double.NaN;
        if (double.IsNaN(statistic))
        {
            return new TestResult(test.Id) { Reason = reason ?? $"The statistic of {test.Id} is undefined for this fit." };
        }

        var result = new TestResult(test.Id)
        {
            Statistic = double.IsInfinity(statistic) ? null : test.IsJudgedBySize ? Math.Abs(statistic) : statistic,
            Details = new OrderedDictionary<string, double>(test.Details(model).Where(detail => double.IsFinite(detail.Value))),
            Warnings = [.. test.Warnings(model)],
        };
        INullDistribution? law = FindNull(model, test, method);
        TestResult? judged = law is null ? null : Judge(result, test, statistic, law);
        if (method != PValueMethod.Asymptotic || (judged is not null && law!.IsCalibrated))
        {
            return judged ?? result;
        }

        string caveat = judged is null
            ? $"{test.Id} has no asymptotic null distribution for this fit, so its p-value is from the bootstrap."
            : $"The {law!.Method} p-value of {test.Id} is not known to hold its level for this fit and sample size. "
                + "The bootstrap is safer.";
        return (judged ?? result) with { Warnings = [.. result.Warnings, caveat] };
    }

    private static void Simulate(FittedModel model, Waiting[] group, TestResult[] results, SimulationOptions simulation, SharedRefits? shared)
    {
        string? obstacle = null;
        try
        {
            var simulator = new NullSimulator(model, group[0].Hypothesis);
            MonteCarloTest.Run(Array.ConvertAll(group, entry => entry.Count), simulation, (replicate, random, open, statistics) =>
            {
                FittedModel? refit = simulator.Refit(random);
                if (refit is not null)
                {
                    shared?.Keep(replicate, refit.Distribution);
                }

                for (int i = 0; i < open.Length; i++)
                {
                    statistics[i] = NullSimulator.Statistic(group[open[i]].Test, refit);
                }
            });
        }
        catch (InputException exception)
        {
            obstacle = exception.Message;
        }

        foreach (Waiting entry in group)
        {
            TestResult result = results[entry.Position];
            results[entry.Position] = obstacle is null ? entry.Count.Report(result) : result with { Reason = obstacle };
        }
    }

    private sealed record Waiting(int Position, IGofTest Test, IDistribution Hypothesis, MonteCarloTest Count);
}
