using System.CommandLine;
using System.CommandLine.Help;
using Tailfit.Reports;

namespace Tailfit.Cli;

/// <summary>The main job: fit, test, rank, and give design values with intervals.</summary>
internal sealed class FitCommand : TailfitCommand
{
    private readonly InputFiles input;
    private readonly FitFlags fit;
    private readonly PeakFlags peaks;
    private readonly ModelFlags model;
    private readonly Option<bool> signed, approximateScores, standardErrors, details;
    private readonly Option<string[]> tests;
    private readonly Option<double[]> values, classes;
    private readonly ValueOption<ZeroRule> zeros;
    private readonly ValueOption<PValueMethod> pMethod;
    private readonly ValueOption<RankingRule> rank;
    private readonly ValueOption<IntervalMethod> interval;
    private readonly ValueOption<double> resolution, level;
    private readonly OutputFlags output;
    private readonly ReportFlags report;
    private readonly SimulationFlags simulation;
    private readonly Option<string> saveDraws;
    private readonly ShardFlag shard;
    private SettingFlags? settings;

    public FitCommand()
        : base("fit", "Fit, test and rank distributions, and give design values with intervals.")
    {
        input = new InputFiles(this);
        fit = new FitFlags(this);
        peaks = new PeakFlags(this);
        model = new ModelFlags(this);
        values = Flag(Flags.Numbers("--x", "V,W", "Say how rare these values are."));
        zeros = Flag(Flags.Choice<ZeroRule>("--zeros", "separate gives zero a probability of its own. Default: separate, unless a family is named."));
        resolution = Flag(Flags.Number("--resolution", "R", "The values were rounded to steps of R."));
        signed = Flag(Flags.Switch("--signed", "The quantity can be negative, though no value is."));
        approximateScores = Flag(Flags.Switch("--approximate-scores", "Use Q(i/(n+1)) in place of exact expected order statistics."));
        tests = Flag(Flags.Words("--test", "A,B|none", "The tests of fit. Default: ad."));
        classes = Flag(Flags.Numbers("--classes", "E1,E2", "The inner edges of the classes for chi2."));
        pMethod = Flag(Flags.Choice<PValueMethod>("--p-method", "How p-values are obtained."));
        rank = Flag(Flags.Choice<RankingRule>("--rank", "How fits are ranked."));
        interval = Flag(Flags.Choice<IntervalMethod>("--interval", "How intervals are obtained."));
        level = Flag(Flags.Number("--level", "L", "The coverage of the intervals. Default: 0.9."));
        standardErrors = Flag(Flags.Switch("--standard-errors", "Give standard errors even with --interval none."));
        output = new OutputFlags(this, hasWorkbook: true, hasMaps: true);
        details = Flag(Flags.Switch("--details", "In the table and the maps, give every fit in full."));
        saveDraws = Flag(Flags.Path("--save-draws", "FILE", "Also write the draws of a method that has some, as .csv for R or .json for ArviZ."));
        report = new ReportFlags(this);
        simulation = new SimulationFlags(this);
        shard = new ShardFlag(this);
    }

    // The settings of methods are looked for only if the line has a flag that is not known, or asks for help.
    public override bool Extend(ParseResult parsed, Func<Catalog> catalog)
    {
        if (parsed.Action is not HelpAction && !input.HasUnknownFlag(parsed))
        {
            return false;
        }

        Adopt(catalog());
        return true;
    }

    /// <summary>Takes on the flags of the loaded methods.</summary>
    public FitCommand Adopt(Catalog catalog)
    {
        IEnumerable<Setting> declared = catalog.Fitters.SelectMany(fitter => fitter.Settings).DistinctBy(setting => setting.Name);
        settings = new(this, declared.Where(setting => !Options.Any(flag => flag.Name == "--" + setting.Name)), Options.IndexOf(values));
        return this;
    }

    public override int Run(Invocation invocation)
    {
        AnalysisOptions options = UsageException.Check(ReadOptions(invocation), AnalysisPlan.Check);
        WarnOfIdleFlags(invocation, options);
        string[] paths = input.Paths(invocation);
        using OutputTarget target = output.Open(invocation, paths);
        using ReportFiles files = report.Open(invocation, [.. paths, .. target.Paths]);
        using WholeFile? peakList = peaks.Open(invocation, [.. paths, .. target.Paths]);
        using DrawFile? draws = invocation.Get(saveDraws) is { } path ? new(path, [.. paths, .. target.Paths, .. files.Paths], invocation) : null;
        peakList?.Content.Write(PeakList.Header);
        bool showsAll = invocation.Get(details) || options.Families.Count > 0;
        var run = new FitRun(invocation, input, target, files)
        {
            Options = options with { IsBrief = !showsAll && (target.Format == OutputFormat.Nc || (target.Format == OutputFormat.Table && !options.Figures)) },
            Needed = new() { KeepsTimes = options.Peaks is not null, Covariates = options.Model?.Covariates() ?? [], Entry = model.Entry(invocation) },
            Shard = shard.Read(invocation),
            ShowsAll = showsAll,
            Each = result =>
            {
                draws?.Add(result);
                if (peakList is not null)
                {
                    PeakList.Write(peakList.Content, result);
                }
            },
        };
        run.Run();
        peakList?.Commit();
        draws?.Commit();
        return App.Success;
    }

    private void WarnOfIdleFlags(Invocation invocation, AnalysisOptions options)
    {
        bool isPlain = options is { Methods: [], Tests: null or [], Select: null };
        invocation.WarnIfIdle(level, options.Interval == IntervalMethod.None, "intervals");
        simulation.WarnIfIdle(invocation, options is { Tests: [], Interval: IntervalMethod.None }, "a test or intervals");
        invocation.WarnIfIdle(pMethod, options.Tests is [], "a test");
        invocation.WarnIfIdle(classes, isPlain, "the chi2 test, or a rule that selects by it");
        invocation.WarnIfIdle(approximateScores, isPlain, "a method or test that uses order statistics");
    }

    private AnalysisOptions ReadOptions(Invocation invocation)
    {
        SimulationOptions simulated = simulation.Read(invocation);
        AnalysisOptions options = fit.Read(invocation, input.Options.UsualTail(invocation));
        return options with
        {
            Settings = settings?.Read(invocation) ?? [],
            KeepsDraws = invocation.Has(saveDraws),
            Values = invocation.Get(values) ?? [],
            Peaks = peaks.Read(invocation),
            Model = model.Read(invocation),
            Zeros = invocation.Get(zeros),
            Resolution = invocation.Get(resolution),
            MayBeNegative = invocation.Get(signed),
            ApproximateScores = invocation.Get(approximateScores),
            Tests = invocation.Get(tests) switch { null or [] => null, ["none"] => [], var named => named },
            Classes = invocation.Has(classes) ? invocation.Get(classes) : null,
            PValueMethod = invocation.Get(pMethod) ?? options.PValueMethod,
            Ranking = invocation.Get(rank) ?? options.Ranking,
            Interval = invocation.Get(interval) ?? options.Interval,
            Level = invocation.Get(level) ?? options.Level,
            StandardErrors = invocation.Get(standardErrors) ? true : null,
            Figures = report.AreWanted(invocation),
            Replicates = simulated.Replicates,
            Seed = simulation.Seed(invocation) ?? options.Seed,
            Threads = simulated.Threads,
            TimeLimit = invocation.TimeLimit,
        };
    }
}
