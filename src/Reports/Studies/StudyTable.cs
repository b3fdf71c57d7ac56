using System.Globalization;

namespace Tailfit.Reports;

/// <summary>One measure of a study laid out for reading: a line for each cell and estimator, and a column for each subject.</summary>
internal sealed class StudyTable
{
    private static readonly Dictionary<string, (string Title, bool IsShare)> Measures = new()
    {
        ["bias"] = ("Bias", false),
        ["rmse"] = ("Root mean square error", false),
        ["lscale"] = ("L-scale of the errors", false),
        ["median-error"] = ("Median absolute error", false),
        ["l2-norm"] = ("Mean L² distance between densities", false),
        ["density-gap"] = ("Mean of the largest gap between densities", false),
        ["statistic"] = ("Test statistics", false),
        ["rejection"] = ("Samples rejected, %", true),
        ["coverage"] = ("Intervals that hold the truth, %", true),
        ["truth-above"] = ("Intervals that end below the truth, %", true),
        ["truth-below"] = ("Intervals that start above the truth, %", true),
        ["excludes-data"] = ("Fits that exclude observations, %", true),
        ["finds-parent"] = ("Fits of the parent's family, %", true),
        ["no-solution"] = ("Samples with no solution, %", true),
        ["failed"] = ("Samples on which the fit failed, %", true),
    };

    private StudyTable(string measure, StudyRow[] rows)
    {
        (Title, bool isShare) = Measures.GetValueOrDefault(measure, (measure, false));
        Rows = isShare ? [.. rows.Select(row => row with { Value = 100 * row.Value, StandardError = 100 * row.StandardError })] : rows;

        // Where there is one figure for each estimator, they are best compared side by side.
        bool byEstimator = rows.Select(row => row.Subject).Distinct().Count() == 1;
        Func<StudyRow, string> column = byEstimator ? row => row.Estimator : row => row.Subject;
        Title += byEstimator && rows[0].Subject.Length > 0 ? $": {rows[0].Subject}" : "";
        Labels = byEstimator ? ["Parent", "n"] : ["Parent", "n", "Estimator"];
        Columns = [.. rows.Select(column).Distinct()];
        Lines =
        [
            .. Rows.GroupBy(row => (row.Parent, row.N, Estimator: byEstimator ? "" : row.Estimator)).Select(line => (string[])
            [
                .. new[] { line.Key.Parent, Spell.Whole(line.Key.N), line.Key.Estimator }[..Labels.Length],
                .. Columns.Select(name => line.FirstOrDefault(row => column(row) == name) is { } row ? WithError(row) : ""),
            ]),
        ];
    }

    public string Title { get; }

    /// <summary>The figures, with shares in percent.</summary>
    public StudyRow[] Rows { get; }

    public string[] Labels { get; }

    public string[] Columns { get; }

    /// <summary>The labels of each line, and then its figures.</summary>
    public string[][] Lines { get; }

    /// <summary>The tables of a study. One that would count no replicate without a fit is left to the preface.</summary>
    public static IEnumerable<StudyTable> Of(StudyResult study) => study.Rows.GroupBy(row => row.Measure)
        .Where(rows => rows.Key is not ("no-solution" or "failed") || rows.Any(row => row.Value > 0))
        .OrderBy(rows => rows.Key is "no-solution" or "failed")
        .Select(rows => new StudyTable(rows.Key, [.. rows]));

    public static string Preface(StudyResult study) =>
        $"Each cell has {Text.Count(study.Replicates, "sample")}. Each figure is followed by its sampling error. "
        + (study.Rows.Any(row => row.WithoutFit > 0)
            ? "Samples without a fit are counted at the end; the other figures rest on the rest."
            : "Every sample had a fit.");

    // Digits beyond the second of the error mean nothing.
    private static string WithError(StudyRow row)
    {
        if (!(row.StandardError is > 1e-8 and < 1e8))
        {
            return double.IsNaN(row.Value) ? "none" : $"{Text.Number(row.Value)} ± {Text.Number(row.StandardError, 2)}";
        }

        string format = FormattableString.Invariant($"F{Math.Max(0, (int)Math.Ceiling(0.3 - Math.Log10(row.StandardError)))}");
        return $"{row.Value.ToString(format, CultureInfo.InvariantCulture)} ± {row.StandardError.ToString(format, CultureInfo.InvariantCulture)}";
    }
}
