using System.Text.Json;

namespace Tailfit.Reports;

/// <summary>The keys of the JSON result. Every key is always written, so that all entries have one shape.</summary>
internal static class JsonEntries
{
    public static void Write(Utf8JsonWriter json, SeriesResult series)
    {
        StartSeries(json, series.Name, series.File, series.Unit, series.N, series.Censored, series.Sides, series.Notes, series.Error);
        if (series.Cell is { } cell)
        {
            json.WriteNumber("cell", cell);
        }

        json.WriteString("tail", series.Tail.Word());
        json.Number("level", series.Level);
        json.WriteString("rankedBy", series.RankedBy);
        json.WriteString("summary", series.Summary);
        WriteDesign(json, series.Design);
        json.Number("zeroShare", series.ZeroShare);
        json.Number("resolution", series.Resolution);
        TimeEntries.Write(json, series.Peaks);
        json.List("checks", series.Checks, WriteTest);
        json.List("fits", series.Fits, WriteFit);
        json.List("tests", series.Tests, WriteTest);
        json.WriteEndObject();
    }

    public static void Write(Utf8JsonWriter json, SeriesDescription series)
    {
        StartSeries(json, series.Name, series.File, series.Unit, series.N, series.Censored, series.Sides, series.Notes, series.Error);
        json.WriteNumber("missing", series.Missing);
        json.Number("sum", series.Sum);
        json.Number("mean", series.Moments.Mean);
        json.Number("min", series.Min);
        json.Number("median", series.Median);
        json.Number("max", series.Max);
        json.Number("standardDeviation", series.StandardDeviation);
        json.WriteStartObject("moments");
        json.Number("mean", series.Moments.Mean);
        json.Number("variance", series.Moments.Variance);
        json.Number("skewness", series.Moments.Skewness);
        json.Number("kurtosis", series.Moments.Kurtosis);
        json.WriteEndObject();
        json.Numbers("lmoments", series.LMoments);
        json.Range("trim", new Interval(series.Trim.Lower, series.Trim.Upper));
        json.Numbers("tlmoments", series.TrimmedLMoments);
        json.Numbers("pwms", series.ProbabilityWeightedMoments);
        json.WriteEndObject();
    }

    public static void Write(Utf8JsonWriter json, RunInfo? run)
    {
        if (run is null)
        {
            json.WriteNull("run");
            return;
        }

        json.WriteStartObject("run");
        json.WriteString("version", run.Version);
        json.WriteNumber("seed", run.Seed);
        json.Texts("plugins", run.Plugins);
        json.Texts("inputs", run.Inputs);
        json.Texts("options", run.Options);
        json.WriteEndObject();
    }

    private static void StartSeries(
        Utf8JsonWriter json, string name, string? file, string? unit, long count, long censored, CensoredSides sides,
        IReadOnlyList<string> notes, string? error)
    {
        json.WriteStartObject();
        json.WriteString("name", name);
        json.WriteString("file", file);
        json.WriteString("unit", unit);
        json.WriteNumber("n", count);
        json.WriteNumber("censored", censored);
        json.WriteNumber("leftCensored", sides.Left);
        json.WriteNumber("rightCensored", sides.Right);
        json.WriteNumber("intervalCensored", sides.Interval);
        json.Texts("notes", notes);
        json.WriteString("error", error);
    }

    private static void WriteDesign(Utf8JsonWriter json, DesignResult? design)
    {
        if (design is null)
        {
            json.WriteNull("design");
            return;
        }

        json.WriteStartObject("design");
        json.Texts("families", design.Families);
        json.List("quantiles", design.Quantiles, WriteQuantile);
        json.List("exceedances", design.Exceedances, WriteExceedance);
        json.List("designLife", design.DesignLife, WriteQuantile);
        TimeEntries.Write(json, design.Contrasts);
        json.Texts("warnings", design.Warnings);
        json.WriteEndObject();
    }

    private static void WriteFit(Utf8JsonWriter json, FitResult fit)
    {
        json.WriteStartObject();
        json.WriteString("family", fit.Family);
        json.WriteString("method", fit.Method);
        json.WriteString("status", fit.Status.Word());
        json.WriteString("reason", fit.Reason);
        json.Number("rank", fit.Rank);
        json.Flag("acceptable", fit.Acceptable);
        json.Number("score", fit.Score);
        json.WriteBoolean("pooled", fit.Pooled);
        json.WriteString("leftOut", fit.LeftOut);
        json.WriteString("resolvedFamily", fit.ResolvedFamily);
        json.Numbers("parameters", fit.Parameters);
        json.Numbers("derivedParameters", fit.DerivedParameters);
        json.Texts("fixed", fit.Fixed);
        json.Range("support", fit.Support);
        json.Flag("coversData", fit.CoversData);
        json.Number("logLikelihood", fit.LogLikelihood);
        json.WriteString("selectedBy", fit.SelectedBy?.Word());
        json.List("alternatives", fit.Alternatives, WriteAlternative);
        WriteUncertainty(json, fit);
        json.List("tests", fit.Tests, WriteTest);
        json.List("quantiles", fit.Quantiles, WriteQuantile);
        json.List("exceedances", fit.Exceedances, WriteExceedance);
        WriteModel(json, fit);
        json.Numbers("diagnostics", fit.Diagnostics);
        if (fit.Conventions.Count > 0)
        {
            json.Texts("conventions", fit.Conventions);
        }

        json.Texts("warnings", fit.Warnings);
        json.WriteEndObject();
    }

    private static void WriteModel(Utf8JsonWriter json, FitResult fit)
    {
        json.Numbers("coefficients", fit.Coefficients);
        json.Texts("links", fit.Links);
        json.WritePropertyName("likelihoodRatio");
        if (fit.LikelihoodRatio is { } test)
        {
            WriteTest(json, test);
        }
        else
        {
            json.WriteNullValue();
        }

        json.List("designLife", fit.DesignLife, WriteQuantile);
        TimeEntries.Write(json, fit.Contrasts);
    }

    private static void WriteUncertainty(Utf8JsonWriter json, FitResult fit)
    {
        json.Numbers("standardErrors", fit.StandardErrors);
        if (fit.Covariance is { } covariance)
        {
            json.WriteStartObject("covariance");
            json.List("matrix", covariance.Matrix, JsonWriting.Numbers);
            json.WriteString("reason", covariance.Reason);
            json.WriteEndObject();
        }
        else
        {
            json.WriteNull("covariance");
        }

        json.WriteString("intervalMethod", fit.IntervalMethod);
        json.WriteStartObject("parameterIntervals");
        foreach ((string name, Interval interval) in fit.ParameterIntervals)
        {
            json.Range(name, interval);
        }

        json.WriteEndObject();
    }

    private static void WriteAlternative(Utf8JsonWriter json, Alternative alternative)
    {
        json.WriteStartObject();
        json.Numbers("parameters", alternative.Parameters);
        json.Range("support", alternative.Support);
        json.Flag("coversData", alternative.CoversData);
        json.List("quantiles", alternative.Quantiles, WriteQuantile);
        json.WriteEndObject();
    }

    private static void WriteTest(Utf8JsonWriter json, TestResult test)
    {
        json.WriteStartObject();
        json.WriteString("test", test.Test);
        json.Number("statistic", test.Statistic);
        json.Number("pValue", test.PValue);
        json.WriteString("pMethod", test.PMethod);
        json.WriteBoolean("pIsBound", test.PIsBound);
        json.Number("pLess", test.PLess);
        json.Number("pGreater", test.PGreater);
        json.Number("pStandardError", test.PStandardError);
        json.Number("replicates", test.Replicates);
        json.Number("replicatesWithoutFit", test.ReplicatesWithoutFit);
        json.WriteString("reason", test.Reason);
        json.Numbers("details", test.Details);
        json.Texts("warnings", test.Warnings);
        json.WriteEndObject();
    }

    private static void WriteExceedance(Utf8JsonWriter json, Exceedance exceedance)
    {
        json.WriteStartObject();
        json.Number("x", exceedance.X);
        json.Number("probability", exceedance.Probability);
        json.Number("lower", exceedance.Lower);
        json.Number("upper", exceedance.Upper);
        json.Number("returnPeriod", exceedance.ReturnPeriod);
        TimeEntries.WriteAt(json, exceedance.At);
        json.WriteEndObject();
    }

    private static void WriteQuantile(Utf8JsonWriter json, QuantileResult quantile)
    {
        json.WriteStartObject();
        json.Number("p", quantile.P);
        json.Number("returnPeriod", quantile.ReturnPeriod);
        json.Number("value", quantile.Value);
        json.Number("lower", quantile.Lower);
        json.Number("upper", quantile.Upper);
        if (quantile.Predictive is { } predictive)
        {
            json.Number("predictive", predictive);
        }

        TimeEntries.WriteAt(json, quantile.At);
        json.WriteEndObject();
    }
}
