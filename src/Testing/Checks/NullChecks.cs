using static Tailfit.Testing.Trial;

namespace Tailfit.Testing;

/// <summary>A null distribution is a distribution, and one that claims to be calibrated holds its levels.</summary>
internal static class NullChecks
{
    private const int Replicates = 1000, MostModels = 3, MostMembers = 4;

    // A right law is this many standard errors out, on top of the allowance for an approximation, less than once in 10,000 runs.
    private const double StandardErrors = 4, Allowance = 0.2;

    private static readonly double[] Levels = [0.5, 0.25, 0.1, 0.05, 0.01];
    private static readonly int[] Sizes = [50, 20, 100, 10, 30, 200];

    public static IEnumerable<CheckResult> OfTable(CheckRun run, INullTable table)
    {
        IFamily? family = run.Catalog.FindFamily(table.Family);
        IGofTest? test = run.Catalog.Tests.FirstOrDefault(other => other.Id.Equals(table.Test, StringComparison.OrdinalIgnoreCase));
        if (family is null || test is null)
        {
            // A unit test need not load the plugin of the tests, but among loaded ones a missing id is a mistake.
            bool isMistake = family is null ? run.Catalog.Families.Count > 0 : run.Catalog.Tests.Count > 0;
            string missing = $"No loaded plugin has {(family is null ? $"the family '{table.Family}'" : $"the test '{table.Test}'")}.";
            yield return isMistake
                ? run.Result("definition", $"{missing} Correct the id, or add its plugin with --plugins.")
                : run.Result("null distribution") with { Skipped = missing };
            yield break;
        }

        int covered = 0;
        CheckResult result = run.Once("null distribution", trial =>
        {
            IEnumerable<string> methods = run.Catalog.Methods
                .Where(method => run.Catalog.FindFitter(family, method)?.Family is not null)
                .Concat([family.DefaultMethod, Methods.MaximumLikelihood, Methods.LMoments]);
            var checkedMethods = new HashSet<(string, long)>();
            foreach (FittedModel model in TrueModels.Of(run, family, methods, Sizes, MostMembers).TakeWhile(_ => covered < MostModels))
            {
                trial.Subject = $"{test.Id} on {TrueModels.Describe(model)}";
                run.SignOfLife(trial);
                if (test.WhyNotApplicable(model) is null && table.Find(model) is not null
                    && checkedMethods.Add((model.Fitter.Method, model.Sample.Count)))
                {
                    covered++;
                    Law(run, trial, test, model, table.Find);
                }
            }
        });
        yield return covered > 0 || !result.Passed ? result
            : result with { Skipped = "It covers none of the usual members, with complete samples of 10 to 200 values." };
    }

    public static void Law(CheckRun run, Trial trial, IGofTest test, FittedModel model, Func<FittedModel, INullDistribution?> find)
    {
        if (find(model) is not { } law)
        {
            return;
        }

        Require(!string.IsNullOrWhiteSpace(law.Method), $"the null distribution does not name its method");
        double[] levels = Array.FindAll(Levels, level => level >= law.SmallestPValue), points = Array.ConvertAll(levels, law.CriticalValue);
        for (int i = 0; i < levels.Length; i++)
        {
            trial.At("level", levels[i]);
            Require(double.IsFinite(points[i]) && (i == 0 || points[i] >= points[i - 1]),
                $"the critical value is {points[i]}, and must be finite and rise as the level falls");

            // The tail of a discrete statistic steps past the level.
            double step = 1e-6 * (Math.Abs(points[i]) + 1e-6), before = law.UpperTail(points[i] - step), after = law.UpperTail(points[i] + step);
            Require(before is >= 0 and <= 1 && after >= 0 && before >= 0.95 * levels[i] && after <= 1.05 * levels[i],
                $"the critical value is {points[i]}, but UpperTail there is {law.UpperTail(points[i])}");
        }

        if (law.IsCalibrated)
        {
            HoldsLevels(run, trial, test, model, law, levels);
        }

        trial.LeavePoint();
    }

    private static void HoldsLevels(CheckRun run, Trial trial, IGofTest test, FittedModel model, INullDistribution law, double[] levels)
    {
        trial.LeavePoint();
        List<double> statistics = [];
        foreach (FittedModel refit in TrueModels.Replicates(model, test.Hypothesis(model), Replicates))
        {
            run.SignOfLife(trial);
            statistics.Add(test.Statistic(refit));
        }

        statistics.RemoveAll(double.IsNaN);
        foreach (double level in levels)
        {
            double point = law.CriticalValue(trial.At("level", level)), count = statistics.Count;
            double beyond = statistics.Count(value => value > point) / count, reaching = statistics.Count(value => value >= point) / count;
            double margin = (Allowance * Math.Min(level, 0.25)) + (StandardErrors * Math.Sqrt(level * (1 - level) / count));
            Require(count == 0 || (beyond <= level + margin && reaching >= level - margin),
                $"it is declared calibrated, but {Math.Round(100 * beyond, 1)}% of {count} samples of the true model exceed its critical value");
        }
    }
}
