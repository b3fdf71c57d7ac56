using System.Text.RegularExpressions;

namespace Tailfit.Testing;

/// <summary>Checks a procedure: its declarations, and that it answers or refuses, the same way each time.</summary>
internal static partial class ProcedureChecks
{
    /// <param name="run">The run.</param>
    /// <param name="procedure">The procedure.</param>
    /// <param name="examples">Files that it must give an answer for.</param>
    /// <param name="requireFlags">Throws if the tool cannot make flags of its settings.</param>
    public static IEnumerable<CheckResult> Run(CheckRun run, IProcedure procedure, IReadOnlyList<ProcedureInput> examples, Action<IProcedure> requireFlags)
    {
        yield return run.Once("declaration", trial =>
        {
            Trial.RequireId(procedure.Id);
            Trial.Require(!string.IsNullOrWhiteSpace(procedure.Title), $"it has no title");
            foreach (Setting setting in procedure.Settings)
            {
                Trial.Require(FlagName().IsMatch(setting.Name), $"the setting '{setting.Name}' must be in lower case with hyphens");
                Trial.Require(procedure.Settings.Count(other => other.Name == setting.Name) == 1, $"the setting '{setting.Name}' is declared twice");
                _ = new SettingValues([setting], setting.Default is null ? [] : [new(setting.Name, setting.Default)]);
            }

            requireFlags(procedure);
        });
        yield return run.Once("answers or refuses", trial => Array.ForEach(Inputs(), input => Outcome(run, trial, procedure, input, threads: 1)));
        yield return run.Once("repeatable on any threads", trial =>
        {
            foreach (ProcedureInput input in examples.Concat(Inputs()[..2]))
            {
                string first = Outcome(run, trial, procedure, input, threads: 1);
                string[] others = new string[2];
                Parallel.For(0, others.Length, i => others[i] = Outcome(run, trial, procedure, input, threads: 2));
                Trial.Require(Array.TrueForAll(others, other => other == first), $"the same input and seed gave different results");
            }
        });
        if (examples.Count > 0)
        {
            yield return run.Once("examples", trial =>
            {
                foreach (ProcedureInput input in examples)
                {
                    string outcome = Outcome(run, trial, procedure, input, threads: 1);
                    Trial.Require(!outcome.StartsWith('!'), $"it refused {input.Name}: {outcome[1..]}");
                }
            });
        }
    }

    private static ProcedureInput[] Inputs()
    {
        static double[] Skewed(int count, int seed) => [.. Enumerable.Range(0, count).Select(i => 100 * Math.Pow(1 - Math.Log(new RandomSource(seed).Derive(i).NextUniform()), 0.7))];
        static ProcedureInput One(string name, Sample sample) => ProcedureInput.Of(new Series(name, sample));
        return
        [
            One("40 ordinary values", Sample.Of(Skewed(40, 1))),
            ProcedureInput.Of(Enumerable.Range(1, 8).Select(site => new Series($"one of 8 series, number {site}", Sample.Of(Skewed(30, site))))),
            One("no values", Sample.Of()),
            One("one value", Sample.Of(5)),
            One("20 equal values", Sample.Of([.. Enumerable.Repeat(7.0, 20)])),
            One("values of both signs", Sample.Of([.. Skewed(30, 2).Select(x => x - 150), 0])),
            One("values near 1e150", Sample.Of([.. Skewed(30, 3).Select(x => x * 1e148)])),
            One("censored values", Sample.Of(Skewed(15, 4), [CensoredGroup.Above(200, 5), CensoredGroup.Below(110, 2)])),
            One("survivors alone", Sample.Of([], [CensoredGroup.Above(200, 12)])),
        ];
    }

    // Every figure of every result, or "!" and the reason for a refusal.
    private static string Outcome(CheckRun run, Trial trial, IProcedure procedure, ProcedureInput input, int threads)
    {
        var simulation = new SimulationOptions { Threads = threads, ReplicateDone = () => run.SignOfLife(trial), Cancellation = run.Options.Cancellation };
        try
        {
            IEnumerable<ProcedureResult> results = procedure.Jobs(new([input], new(procedure.Settings, []), run.Catalog)).Select(job =>
            {
                trial.Subject = $"{procedure.Id} on {job.Name}";
                run.SignOfLife(trial);
                return job.Run(simulation with { Random = new() }).Checked();
            });
            return string.Join(' ', results.SelectMany(result => result.Tables.SelectMany(table => table.Rows).SelectMany(row => row).Concat(result.Values.Values)));
        }
        catch (InputException refusal)
        {
            return "!" + refusal.Message;
        }
    }

    [GeneratedRegex("^[a-z][a-z0-9]*(-[a-z0-9]+)*$")]
    private static partial Regex FlagName();
}
