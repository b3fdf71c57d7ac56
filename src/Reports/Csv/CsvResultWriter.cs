using System.Buffers;
using System.Globalization;

namespace Tailfit.Reports;

/// <summary>
/// One row for each design value of each fit. A row repeats what is known of its series and its fit, so that a filter on
/// one return period leaves a complete table. The repeated cells are formatted once and copied.
/// </summary>
internal sealed class CsvResultWriter(Stream output, PartStamp? part) : ResultWriter(output)
{
    private const int ParameterColumns = 5;
    private const int ProbabilityColumns = 2;
    private const int DescribedOrders = 5;

    private static readonly FitResult NoFit = new("", "", FitStatus.Ok);

    private readonly CsvCells before = new();
    private readonly CsvCells after = new();
    private readonly CsvCells estimate = new();
    private readonly CsvCells last = new();
    private readonly PackedCell packed = new();
    private readonly List<(double P, double ReturnPeriod, CsvCells Cells)> probabilities = [];
    private bool started;
    private long written;

    private static ReadOnlySpan<byte> FitHeader =>
        "series,file,unit,n,censored,family,method,status,rank,acceptable,p,return_period,value,lower,upper,level,interval_method,"u8
        + "parameter_names,parameter_1,parameter_2,parameter_3,parameter_4,parameter_5,support_lower,support_upper,covers_data,"u8
        + "log_likelihood,test,statistic,p_value,details,reason,warnings,notes,"u8
        + "design_value,design_lower,design_upper,design_warnings,pooled,zero_share,left_censored,right_censored,interval_censored,"u8
        + "threshold,rate_per_year,at,predictive,conventions\n"u8;

    private static ReadOnlySpan<byte> DescriptionHeader =>
        "series,file,unit,n,censored,missing,sum,mean,min,median,max,standard_deviation,variance,skewness,kurtosis,l1,l2,t3,t4,t5,"u8
        + "trim_lower,trim_upper,tl1,tl2,tt3,tt4,tt5,b0,b1,b2,b3,b4,reason,notes,left_censored,right_censored,interval_censored\n"u8;

    private protected override void Append(SeriesResult series)
    {
        Start(FitHeader);
        written++;
        for (int i = 0; i < series.Fits.Count; i++)
        {
            AppendRows(series, series.Fits[i], series.Fits[i].Status.Word());
        }

        // A series that failed, or that has tests of its own, has a row without a family.
        if (series.Fits.Count == 0 || series.Tests.Count > 0 || series.Error is not null)
        {
            AppendRows(series, NoFit with { Reason = series.Error, Tests = series.Tests }, series.Error is null ? "ok" : "error");
        }
    }

    private protected override void Append(SeriesDescription description)
    {
        Start(DescriptionHeader);
        (double mean, double variance, double skewness, double kurtosis) = description.Moments;
        after.Clear().Text(description.Name).Text(description.File).Text(description.Unit)
            .Count(description.N).Count(description.Censored).Count(description.Missing)
            .Number(description.Sum).Number(mean).Number(description.Min).Number(description.Median).Number(description.Max)
            .Number(description.StandardDeviation).Number(variance).Number(skewness).Number(kurtosis);
        AddOrders(description.LMoments).Count(description.Trim.Lower).Count(description.Trim.Upper);
        AddOrders(description.TrimmedLMoments);
        AddOrders(description.ProbabilityWeightedMoments)
            .Text(description.Error).Text(packed.Clear().Sentences(description.Notes).Text)
            .Count(description.Sides.Left).Count(description.Sides.Right).Count(description.Sides.Interval).EndRow(Pending);
    }

    private protected override void AppendEnd(RunInfo? run)
    {
        Start(FitHeader);
        MarkPart(CsvPart.End);
    }

    private void Start(ReadOnlySpan<byte> header)
    {
        if (!started)
        {
            started = true;
            last.Clear().Add(header[..^1]).Empty();
            (part is null ? last : last.Text(CsvPart.Column)).EndRow(Pending);
            MarkPart(part?.ToString());
        }
    }

    private void MarkPart(string? mark)
    {
        if (part is not null)
        {
            last.Clear().Empty(FitHeader.Count((byte)',') + 1).Text(mark).EndRow(Pending);
        }
    }

    private CsvCells AddOrders(IReadOnlyList<double> moments)
    {
        for (int i = 0; i < DescribedOrders; i++)
        {
            after.Number(i < moments.Count ? moments[i] : null);
        }

        return after;
    }

    private void AppendRows(SeriesResult series, FitResult fit, string status)
    {
        before.Clear().Text(series.Name).Text(series.File).Text(series.Unit).Count(series.N).Count(series.Censored)
            .Text(fit.Family).Text(fit.Method).Text(status).Count(fit.Rank).Flag(fit.Acceptable);

        TestResult? test = fit.Tests.Count > 0 ? fit.Tests[0] : null;
        after.Clear().Number(fit.IntervalMethod is null ? null : series.Level).Text(fit.IntervalMethod);
        AddParameters(fit.Parameters);
        after.Number(fit.Support?.Lower).Number(fit.Support?.Upper).Flag(fit.CoversData).Number(fit.LogLikelihood)
            .Text(test?.Test).Number(test?.Statistic).Number(test?.PValue)
            .Text(Details(series, fit)).Text(fit.Reason).Text(Warnings(fit)).Text(packed.Clear().Sentences(series.Notes).Text);

        last.Clear().Text(packed.Clear().Sentences(series.Design?.Warnings ?? []).Text)
            .Flag(fit.Quantiles.Count > 0 ? fit.Pooled : null).Number(series.ZeroShare)
            .Count(series.Sides.Left).Count(series.Sides.Right).Count(series.Sides.Interval)
            .Number(series.Peaks?.Threshold).Number(series.Peaks?.RatePerYear);

        for (int i = 0; i < Math.Max(1, fit.Quantiles.Count); i++)
        {
            QuantileResult? own = i < fit.Quantiles.Count ? fit.Quantiles[i] : null;
            QuantileResult? design = series.Design?.Quantiles is { } all && i < all.Count && all[i].P == own?.P ? all[i] : null;
            Pending.Write(before.Bytes);
            Pending.Write(own is null ? estimate.Clear().Empty(ProbabilityColumns).Bytes : Probability(own, i));
            Pending.Write(Estimate(own));
            Pending.Write(after.Bytes);
            Pending.Write(ReferenceEquals(design, own) ? estimate.Bytes : Estimate(design));
            Pending.Write(last.Bytes);
            packed.Clear().Pairs(null, own?.At ?? NoFit.Parameters);
            estimate.Clear().Text(packed.Text).Number(own?.Predictive).Text(packed.Clear().Sentences(fit.Conventions).Text);
            (part is null ? estimate : estimate.Count(written)).EndRow(Pending);
        }
    }

    // Every fit of a run is asked for the same probabilities, so their digits are kept from one fit to the next.
    private ReadOnlySpan<byte> Probability(QuantileResult quantile, int position)
    {
        if (position == probabilities.Count)
        {
            probabilities.Add((double.NaN, double.NaN, new CsvCells()));
        }

        (double p, double period, CsvCells cells) = probabilities[position];
        if (p != quantile.P || period != quantile.ReturnPeriod)
        {
            probabilities[position] =
                (quantile.P, quantile.ReturnPeriod, cells.Clear().Number(quantile.P).Number(quantile.ReturnPeriod));
        }

        return cells.Bytes;
    }

    private ReadOnlySpan<byte> Estimate(QuantileResult? quantile) =>
        estimate.Clear().Number(quantile?.Value).Number(quantile?.Lower).Number(quantile?.Upper).Bytes;

    private void AddParameters(IReadOnlyDictionary<string, double> parameters)
    {
        int count = 0;
        packed.Clear();
        estimate.Clear();
        foreach ((string name, double value) in parameters)
        {
            packed.Word(name);
            if (count++ < ParameterColumns)
            {
                estimate.Number(value);
            }
        }

        after.Text(packed.Text).Add(estimate.Bytes).Empty(Math.Max(0, ParameterColumns - count));
    }

    /// <summary>Every figure that has no column, as name=value pairs.</summary>
    private ReadOnlySpan<char> Details(SeriesResult series, FitResult fit)
    {
        packed.Clear().Pair(null, "resolvedFamily", fit.ResolvedFamily);
        if (fit.Parameters.Count > ParameterColumns || fit.StandardErrors.Count > 0 || fit.ParameterIntervals.Count > 0)
        {
            int position = 0;
            foreach ((string name, double value) in fit.Parameters)
            {
                Interval interval = fit.ParameterIntervals.GetValueOrDefault(name, Interval.All);
                packed.Pair(null, name, position++ < ParameterColumns ? null : value);
                packed.Pair(name, "standardError", fit.StandardErrors.GetValueOrDefault(name, double.NaN));
                packed.Pair(name, "lower", interval.Lower);
                packed.Pair(name, "upper", interval.Upper);
            }
        }

        for (int i = 0; i < fit.Fixed.Count; i++)
        {
            packed.Pair(fit.Fixed[i], "fixed", "true");
        }

        for (int i = 0; i < fit.Tests.Count; i++)
        {
            TestResult test = fit.Tests[i];
            packed.Pair(test.Test, "statistic", i == 0 ? null : test.Statistic);
            packed.Pair(test.Test, "pValue", i == 0 ? null : test.PValue);
            packed.Pair(test.Test, "pMethod", test.PMethod);
            packed.Pair(test.Test, "pIsBound", test.PIsBound ? "true" : null);
            packed.Pair(test.Test, "pLess", test.PLess);
            packed.Pair(test.Test, "pGreater", test.PGreater);
            packed.Pairs(test.Test, test.Details);
        }

        AddModel(series, fit);
        AddRarities("x", fit.Exceedances);
        AddRarities("design.x", series.Design?.Exceedances ?? []);
        packed.Pair(null, "score", fit.Score);
        packed.Pairs(null, fit.Diagnostics);
        for (int i = 0; i < fit.Alternatives.Count; i++)
        {
            packed.Pairs(string.Create(CultureInfo.InvariantCulture, $"alternative{i + 1}"), fit.Alternatives[i].Parameters);
        }

        return packed.Text;
    }

    private void AddModel(SeriesResult series, FitResult fit)
    {
        for (int i = 0; i < series.Checks.Count; i++)
        {
            packed.Pair(series.Checks[i].Test, "pValue", series.Checks[i].PValue);
        }

        if (fit.Coefficients.Count == 0)
        {
            return;
        }

        foreach ((string name, double value) in fit.Coefficients)
        {
            Interval interval = fit.ParameterIntervals.GetValueOrDefault(name, Interval.All);
            AddFigure(name, value, interval.Lower, interval.Upper);
            packed.Pair(name, "standardError", fit.StandardErrors.GetValueOrDefault(name, double.NaN));
        }

        packed.Pair("likelihoodRatio", "pValue", fit.LikelihoodRatio?.PValue);
        AddFigures("", fit.DesignLife, fit.Contrasts);
        AddFigures("design.", series.Design?.DesignLife ?? [], series.Design?.Contrasts ?? []);
    }

    // Each --x has two contrasts, which take its number.
    private void AddFigures(string prefix, IReadOnlyList<QuantileResult> life, IReadOnlyList<Contrast> contrasts)
    {
        if (life is [var level])
        {
            AddFigure(prefix + "designLife", level.Value, level.Lower, level.Upper);
        }

        for (int i = 0; i < contrasts.Count; i++)
        {
            Contrast own = contrasts[i];
            AddFigure(prefix + own.Kind + (own.X is null ? "" : Spell.Whole((i / 2) + 1)), own.Value, own.Lower, own.Upper);
        }
    }

    private void AddFigure(string name, double value, double? lower, double? upper)
    {
        packed.Pair(null, name, value);
        packed.Pair(name, "lower", lower);
        packed.Pair(name, "upper", upper);
    }

    private void AddRarities(string prefix, IReadOnlyList<Exceedance> exceedances)
    {
        for (int i = 0; i < exceedances.Count; i++)
        {
            string name = prefix + Spell.Whole(i + 1);
            packed.Pair(null, name, exceedances[i].X);
            packed.Pair(name, "probability", exceedances[i].Probability);
            packed.Pair(name, "lower", exceedances[i].Lower);
            packed.Pair(name, "upper", exceedances[i].Upper);
        }
    }

    private ReadOnlySpan<char> Warnings(FitResult fit)
    {
        packed.Clear().Sentences(fit.Warnings);
        for (int i = 0; i < fit.Tests.Count; i++)
        {
            TestResult test = fit.Tests[i];
            if (test.Reason is not null || test.Warnings.Count > 0)
            {
                packed.Sentence(test.Test).Word(test.Reason, ": ");
                for (int j = 0; j < test.Warnings.Count; j++)
                {
                    packed.Word(test.Warnings[j], j == 0 && test.Reason is null ? ": " : " ");
                }
            }
        }

        return packed.Text;
    }
}
