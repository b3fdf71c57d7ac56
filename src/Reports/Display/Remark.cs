namespace Tailfit.Reports;

/// <summary>A sentence that goes with a result.</summary>
/// <param name="Kind">"Error", "Warning", "Note" or "Convention".</param>
/// <param name="Text">The sentence.</param>
internal sealed record Remark(string Kind, string Text)
{
    public const string Title = "Warnings and notes";
    public const string Warning = "Warning", Note = "Note", Convention = "Convention", Error = "Error";

    public static IEnumerable<Remark> Each(string kind, params IEnumerable<string?> sentences) =>
        sentences.OfType<string>().Select(sentence => new Remark(kind, sentence));

    /// <summary>A fit's own warnings, and those of its tests under their names.</summary>
    public static IEnumerable<string> WarningsOf(FitResult fit) => fit.Warnings.Concat(WarningsOf(fit.AllTests()));

    public static IEnumerable<string> WarningsOf(IEnumerable<TestResult> tests) =>
        tests.SelectMany(test => test.Warnings.Select(warning => $"{test.Test}: {warning}"));

    /// <summary>The sentences of a procedure's result, the gravest last.</summary>
    public static IEnumerable<Remark> Of(ProcedureResult result) =>
        [.. Each(Convention, result.Conventions), .. Each(Note, result.Notes), .. Each(Warning, result.Warnings), .. Each(Error, result.Error)];

    public static DisplayTable Table(IEnumerable<Remark> remarks) => DisplayTable.Of(Title, remarks, remark => [("Kind", remark.Kind), ("Text", remark.Text)]);
}
