namespace Tailfit.Host;

/// <summary>A model's design values at each set of covariate values, its design-life level and its contrasts. For one thread.</summary>
/// <param name="linear">The model.</param>
/// <param name="estimated">Its coordinates.</param>
/// <param name="series">The series.</param>
/// <param name="plan">What is wanted.</param>
/// <param name="intervals">The way to intervals; null for the values alone.</param>
internal sealed class ModelValues(LinearModel linear, double[] estimated, PreparedSeries series, AnalysisPlan plan, FigureIntervals? intervals)
{
    // No probability beyond this logit is told from 0 or 1.
    private const double FarthestLogit = 700;

    private const string NoEnd = "An end of an interval could not be found, so a pooled interval for that value leaves this fit out.";

    private readonly ModelPlan model = series.Model!.Plan;
    private readonly AnalysisOptions options = plan.Options;

    public PoolEntry AddTo(PoolEntry entry)
    {
        PoolEntry[] cases = Array.ConvertAll(model.At, at => At(entry.Fit, at));
        PoolEntry? life = model.Life is { } service ? Life(entry.Fit, service) : null;
        (Contrast Value, ConfidenceDistribution? Doubt)[] contrasts = model.At is [var first, var second] ? [.. Contrasts(first, second)] : [];
        FitResult result = entry.Fit with
        {
            Quantiles = [.. cases.SelectMany(own => own.Fit.Quantiles)],
            Exceedances = [.. cases.SelectMany(own => own.Fit.Exceedances)],
            DesignLife = life?.Fit.Quantiles ?? [],
            Contrasts = [.. contrasts.Select(contrast => contrast.Value)],
        };
        if (result.Quantiles.FirstOrDefault(quantile => !double.IsFinite(quantile.Value)) is { } lost)
        {
            return new(new(result.Family, result.Method, FitStatus.NoSolution) { Reason = $"The model gives no distribution at {ModelPlan.Spell(lost.At!)}." });
        }

        bool lacksAnEnd = result.Quantiles.Concat(result.DesignLife).Any(QuantileEnds.LacksAnEnd);
        result = intervals is null ? result : result with
        {
            IntervalMethod = intervals.Name,
            ParameterIntervals = ModelWork.Named(linear.Names, linear.Names.Select((_, i) => intervals.Of(point => linear.Coefficients(point)[i]))),
            Warnings = [.. result.Warnings, .. new[] { intervals.Warning, lacksAnEnd ? NoEnd : null }.OfType<string>()],
        };
        return entry with { Fit = result, Model = new(cases, life, [.. contrasts.Select(contrast => contrast.Doubt)]) };
    }

    private bool StartsAtZero => linear.Member(estimated)!.Support.Lower == 0;

    private Func<double[], double> Target(IReadOnlyDictionary<string, double> at, Func<IDistribution, double> figure)
    {
        double[] terms = linear.Table.At(at);
        return point => linear.Member(point, terms) is { } member ? figure(member) : double.NaN;
    }

    private ConfidenceDistribution Doubt(Func<double[], double> target, bool isPositive = false) => intervals!.Doubt(target, isPositive);

    private PoolEntry At(FitResult result, IReadOnlyDictionary<string, double> at)
    {
        IReadOnlyDictionary<string, double>? label = at.Count == 0 ? null : at;
        Func<double[], double> Quantile(Probability p) => Target(at, member => member.Quantile(p));
        QuantileResult[] quantiles = [.. plan.Points.Select(point => new QuantileResult(point.P.Lower, point.ReturnPeriod, Quantile(point.P)(estimated)) { At = label })];
        Exceedance[] rarities = [.. options.Values.Select(x => Rarity.Of(x, Target(at, member => InTail(member, x))(estimated)) with { At = label })];
        if (intervals is null)
        {
            return new(result with { Quantiles = quantiles, Exceedances = rarities });
        }

        ConfidenceDistribution Level(DesignPoint point)
        {
            ConfidenceDistribution known = Doubt(Quantile(point.P), StartsAtZero);
            return series.Peaks?.Rate.Quantile(p => Quantile(p)(estimated), point, known, options.Level) ?? known;
        }

        ConfidenceDistribution LogitOfCdf(double x)
        {
            ConfidenceDistribution known = Logit(at, x);
            return series.Peaks?.Rate.LogitOfCdf(known, options.Level) ?? known;
        }

        var doubt = new FitDoubt(Quantile(new(0.5, 0.5))(estimated), Array.ConvertAll(plan.Points, Level), [], [.. options.Values.Select(LogitOfCdf)]);
        return new(result with
        {
            Quantiles = [.. quantiles.Select((quantile, i) => WithPredictive(Settled(quantile, doubt.Quantiles[i]), plan.Points[i].P, at))],
            Exceedances = [.. rarities.Select((rarity, i) => rarity.WithLogit(intervals.Draws.Length == 0 ? null : doubt.LogitsOfCdf[i].Median, options.Tail)
                .Within(doubt.LogitsOfCdf[i].Central, options.Tail))],
        })
        { Doubt = doubt };
    }

    private QuantileResult Settled(QuantileResult quantile, ConfidenceDistribution doubt) =>
        quantile.Within(doubt.Central) with { Value = intervals!.Estimate(quantile.Value, doubt) };

    private QuantileResult WithPredictive(QuantileResult quantile, Probability p, IReadOnlyDictionary<string, double> at)
    {
        double[] terms = linear.Table.At(at);
        IDistribution[] members = [.. intervals!.Draws.Select(point => linear.Member(point, terms)).OfType<IDistribution>()];
        return members.Length == 0 ? quantile : quantile with { Predictive = Predictive.Quantile(members, p, null) };
    }

    // Beyond an end of the support the probability has no slope. Its interval is then read off those of the quantiles.
    private ConfidenceDistribution Logit(IReadOnlyDictionary<string, double> at, double x)
    {
        const double Rarest = 36;
        Func<double[], double> logit = Target(at, member => Math.Clamp(member.Tails(x).Logit, -FarthestLogit, FarthestLogit));
        if (intervals!.Draws.Length > 0)
        {
            return intervals.Doubt(logit);
        }

        double estimate = logit(estimated);
        double Reach(Func<Interval, double> end) => Roots.Search(
            (z, _) => end(intervals!.Of(Target(at, member => member.Quantile(Probability.FromLogit(z))), StartsAtZero)) - x,
            0, Math.Clamp(estimate, -12, 12), 0.7, new(-Rarest, Rarest), 1e-3);
        Interval ends = Math.Abs(estimate) < 12 ? intervals!.Of(logit) : new(Reach(own => own.Upper), Reach(own => own.Lower));
        return ConfidenceDistribution.Through(estimate, ends, options.Level);
    }

    private double InTail(IDistribution member, double x) => options.Tail == Tail.Upper ? member.Survival(x) : member.Cdf(x);

    private PoolEntry Life(FitResult result, DesignLife life)
    {
        double[][] years = Array.ConvertAll(model.Years, linear.Table.At);
        bool isUpper = options.Tail == Tail.Upper;
        double safe = Special.Log1p(-life.Risk);
        Probability evenly = isUpper ? Probability.FromUpper(-Special.Expm1(safe / years.Length)) : Probability.FromLower(-Special.Expm1(safe / years.Length));
        double Level(double[] point)
        {
            // The level lies between the least and the greatest of the years' quantiles at an even share of the risk.
            IDistribution[] members = [.. years.Select(terms => linear.Member(point, terms)).OfType<IDistribution>()];
            double[] own = Array.ConvertAll(members, member => member.Quantile(evenly));
            double Excess(double x) => members.Sum(member => isUpper ? member.LogCdf(x) : member.LogSurvival(x)) - safe;
            return members.Length < years.Length || !double.IsFinite(own.Sum()) ? double.NaN
                : Roots.Find(Excess, own.Min(), own.Max()) is var root && !double.IsNaN(root) ? root : own[0];
        }

        var level = new QuantileResult(isUpper ? 1 - life.Risk : life.Risk, 1 / life.Risk, Level(estimated));
        ConfidenceDistribution? doubt = intervals is null ? null : Doubt(Level, StartsAtZero);
        return new(result with { Quantiles = [doubt is null ? level : Settled(level, doubt)], Exceedances = [] })
        {
            Doubt = doubt is null ? null : new(Target(model.Years[^1], member => member.Quantile(0.5))(estimated), [doubt], [], []),
        };
    }

    private IEnumerable<(Contrast, ConfidenceDistribution?)> Contrasts(IReadOnlyDictionary<string, double> first, IReadOnlyDictionary<string, double> second)
    {
        (Contrast, ConfidenceDistribution?) Of(string kind, double? x, Func<IDistribution, IDistribution, double> figure)
        {
            (double[] before, double[] after) = (linear.Table.At(first), linear.Table.At(second));
            double Value(double[] point) => (linear.Member(point, before), linear.Member(point, after)) is ({ } a, { } b) ? figure(a, b) : double.NaN;
            var contrast = new Contrast(kind, x, Value(estimated));
            if (intervals is null)
            {
                return (contrast, null);
            }

            // Near an end of the support a ratio leaps to infinity, and the search for an end must see that as very large.
            ConfidenceDistribution doubt = kind == Contrast.IntensityChange ? Doubt(Value) : Doubt(point => Math.Clamp(Value(point), 1e-300, 1e300), isPositive: true);
            contrast = contrast with { Value = intervals.Estimate(contrast.Value, doubt) switch { >= 1e300 => double.PositiveInfinity, > 0 and <= 1e-300 => 0, var own => own } };
            Interval ends = contrast.Value is 0 or double.PositiveInfinity ? new(double.NaN, double.NaN) : doubt.Central;
            return (contrast with { Lower = double.IsInfinity(ends.Lower) ? null : ends.Lower, Upper = ends.Upper > 1e299 ? null : ends.Upper }, doubt);
        }

        foreach (double x in options.Values)
        {
            yield return Of(Contrast.ProbabilityRatio, x, (before, after) => InTail(after, x) / InTail(before, x));
            yield return Of(Contrast.IntensityChange, x, (before, after) => after.Tails(x) is { Lower: > 0, Upper: > 0 } p ? x - before.Quantile(p) : double.NaN);
        }

        if (series is { IsPositive: true, Peaks: null })
        {
            yield return Of(Contrast.MedianRatio, null, (before, after) =>
                (before.Quantile(0.5), after.Quantile(0.5)) is ( > 0 and var a, > 0 and var b) ? b / a : double.NaN);
        }
    }
}
