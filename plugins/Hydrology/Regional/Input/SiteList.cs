namespace Tailfit.Plugins.Hydrology;

/// <summary>The sites of a region as they were read, before any is left out.</summary>
/// <param name="Name">The region's name.</param>
/// <param name="Sites">The sites.</param>
/// <param name="Notes">What the user should know about the reading.</param>
internal sealed record SiteList(string Name, IReadOnlyList<Site> Sites, IReadOnlyList<string> Notes)
{
    /// <summary>The input that it came from, where there were several.</summary>
    public string? File { get; init; }

    /// <summary>The name of an input without its folder and extension.</summary>
    public static string NameOf(ProcedureInput input) => Path.GetFileNameWithoutExtension(input.Name);
}
