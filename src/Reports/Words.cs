namespace Tailfit.Reports;

/// <summary>How enumerations are spelled in results. Each list is in the order of its enumeration.</summary>
internal static class Words
{
    public static readonly string[] Statuses = ["ok", "no-solution", "not-applicable", "failed"];
    public static readonly string[] SelectionRules = ["next-moment", "coverage", "chi2", "likelihood"];
    public static readonly string[] Tails = ["upper", "lower"];

    public static string Word(this FitStatus status) => Statuses[(int)status];

    public static string Word(this SelectionRule rule) => SelectionRules[(int)rule];

    public static string Word(this Tail tail) => Tails[(int)tail];
}
