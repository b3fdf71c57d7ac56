using System.Text.Json;

namespace Tailfit.Reports;

/// <summary>The JSON keys of peaks and of contrasts, written and read back.</summary>
internal static class TimeEntries
{
    private static readonly string[] Periods = ["recurrence", "annual"];

    public static void Write(Utf8JsonWriter json, PeaksResult? peaks)
    {
        if (peaks is null)
        {
            json.WriteNull("peaks");
            return;
        }

        json.WriteStartObject("peaks");
        json.Figures(
            ("threshold", peaks.Threshold), ("run", peaks.RunLength), ("exceedances", peaks.Exceedances), ("clusters", peaks.Clusters),
            ("years", peaks.Years), ("ratePerYear", peaks.RatePerYear));
        json.Number("extremalIndex", peaks.ExtremalIndex);
        json.WriteString("period", Periods[(int)peaks.PeriodConvention]);
        json.Objects("thresholds", peaks.Thresholds, trial =>
        {
            json.Figures(
                ("threshold", trial.Threshold), ("clusters", trial.Clusters), ("meanExcess", trial.MeanExcess), ("meanExcessError", trial.MeanExcessError));
            json.Numbers("parameters", trial.Parameters);
            json.Numbers("standardErrors", trial.StandardErrors);
            json.Number("level", trial.ReturnLevel);
            json.Number("discrepancy", trial.Discrepancy);
        });
        json.WriteEndObject();
    }

    public static void Write(Utf8JsonWriter json, IReadOnlyList<Contrast> contrasts) => json.Objects("contrasts", contrasts, contrast =>
    {
        json.WriteString("kind", contrast.Kind);
        json.Number("x", contrast.X);
        json.Number("value", contrast.Value);
        json.WriteBoolean("isInfinite", double.IsPositiveInfinity(contrast.Value));
        json.Number("lower", contrast.Lower);
        json.Number("upper", contrast.Upper);
    });

    public static void WriteAt(Utf8JsonWriter json, IReadOnlyDictionary<string, double>? at)
    {
        if (at is null)
        {
            json.WriteNull("at");
        }
        else
        {
            json.Numbers("at", at);
        }
    }

    public static OrderedDictionary<string, double>? At(SavedValue at) => at.IsNull ? null : at.Map(value => value.Number());

    public static Contrast Contrast(SavedValue contrast) =>
        new(contrast["kind"].Text(), contrast["x"].OptionalNumber(), contrast["isInfinite"].Flag() == true ? double.PositiveInfinity : contrast["value"].Number())
        {
            Lower = contrast["lower"].OptionalNumber(),
            Upper = contrast["upper"].OptionalNumber(),
        };

    public static PeaksResult? Peaks(SavedValue peaks) => peaks.IsNull ? null
        : new(peaks["threshold"].Number(), peaks["run"].Number(), Count(peaks["exceedances"]), Count(peaks["clusters"]), peaks["years"].Number())
        {
            ExtremalIndex = peaks["extremalIndex"].OptionalNumber(),
            PeriodConvention = (PeriodConvention)peaks["period"].Choice(Periods),
            Thresholds = peaks["thresholds"].List(trial =>
                new ThresholdTrial(trial["threshold"].Number(), Count(trial["clusters"]), trial["meanExcess"].Number(), trial["meanExcessError"].Number())
                {
                    Parameters = trial["parameters"].Map(value => value.Number()),
                    StandardErrors = trial["standardErrors"].Map(value => value.Number()),
                    ReturnLevel = trial["level"].OptionalNumber(),
                    Discrepancy = trial["discrepancy"].OptionalNumber(),
                }),
        };

    private static int Count(SavedValue count) => (int)count.Whole(0, int.MaxValue);
}
