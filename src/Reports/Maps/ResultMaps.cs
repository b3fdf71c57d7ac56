namespace Tailfit.Reports;

/// <summary>Gathers the results of a grid's cells, in any order, into maps.</summary>
internal sealed class ResultMaps : IDisposable
{
    private static readonly string[] CellStatuses = ["ok", "no_values", "unusable_values", "no_solution", "failed", "rejected", "not_for_this_tail"];
    private static readonly string[] FitStatuses = ["pooled", "not_pooled", "rejected", "no_solution", "not_applicable", "failed"];

    private readonly Grid grid;
    private readonly MapRequest request;
    private readonly MapStore store = new();
    private readonly MapLayout layout;
    private readonly RemarkTally remarks = new();
    private readonly FigureMaps design, general;
    private readonly Dictionary<string, Dictionary<string, FitMaps>> fits = [];
    private readonly string[] families;
    private readonly int status, count, remarked;
    private int? firstFamily, pooled;

    public ResultMaps(Grid grid, MapRequest request)
    {
        (this.grid, this.request) = (grid, request);
        layout = new(grid, request, store);
        design = new("design", "", layout, request, store);
        general = new("", "", layout, request, store);
        families = [.. request.Catalog.Families.Select(family => family.Id).Order(StringComparer.Ordinal)];
        design.StartQuantiles();
        status = layout.Flags(MapSet.Status, "whether the cell has a design value, or why not", CellStatuses);
        count = layout.Numbers("sample_size", "number of values fitted", "1", [], MapKind.Count);
        remarked = layout.Numbers("remarks", "number of notes and warnings on the cell", "1", [], MapKind.Count);
    }

    public void Add(SeriesResult result)
    {
        store.StartRow(result.Cell!.Value);
        store.Set(status, Array.IndexOf(CellStatuses, StatusOf(result)));
        store.Set(count, result.N);
        store.Set(remarked, Remark(result));
        general.Number("zeroShare", "", result.ZeroShare, "1");
        general.Number("threshold", "", result.Peaks?.Threshold, layout.Unit);
        general.Number("peaksPerYear", "", result.Peaks?.RatePerYear, "1");
        for (int i = 0; i < result.Checks.Count; i++)
        {
            general.Number(result.Checks[i].Test, "p", result.Checks[i].PValue, "1");
            general.Number("slopePerYear", "", result.Checks[i].Details.TryGetValue("slope", out double slope) ? slope : null, layout.Unit);
        }

        if (result.Design is { } recommended)
        {
            AddDesign(result, recommended);
        }

        for (int i = 0; i < result.Fits.Count; i++)
        {
            AddFit(result.Fits[i], result.Level);
        }
    }

    /// <summary>The maps, which can be read until this is disposed.</summary>
    public MapSet Complete(RunInfo run, IReadOnlyList<string> notes, PartStamp? part) =>
        new(grid.Variable.Dimensions, layout.Coordinates, layout.Maps, MapAttributes.Of(grid, run, notes), remarks)
        {
            Part = part is null ? null : (part, store.Cells),
        };

    public void Dispose() => store.Dispose();

    private static string StatusOf(SeriesResult result) => result switch
    {
        { Design: not null } => "ok",
        { Error: not null } => result.N == 0 ? "no_values" : "unusable_values",
        _ when result.Fits.Any(fit => fit is { Status: FitStatus.Ok, Acceptable: not false }) => "not_for_this_tail",
        _ when result.Fits.Any(fit => fit.Status == FitStatus.Ok) => "rejected",
        _ when result.Fits.Any(fit => fit.Status == FitStatus.Failed) => "failed",
        _ => result.Fits.Any(fit => fit.Status == FitStatus.NoSolution) ? "no_solution" : "unusable_values",
    };

    private static string StatusOf(FitResult fit) => fit switch
    {
        { Pooled: true } => "pooled",
        { Status: FitStatus.Ok } => fit.Acceptable == false ? "rejected" : "not_pooled",
        { Status: FitStatus.NoSolution } => "no_solution",
        { Status: FitStatus.NotApplicable } => "not_applicable",
        _ => "failed",
    };

    // What the table of this one series would say last: a lone fit's troubles, but not those of every fit that was compared.
    private int Remark(SeriesResult result)
    {
        FitResult? lone = result.Fits is [var only] ? only : null;
        if (result is { Error: null, Notes: [], Design: null or { Warnings: [] } } && lone is null or { Reason: null, Warnings: [] })
        {
            return 0;
        }

        string?[] all = [result.Error, .. result.Notes, .. result.Design?.Warnings ?? [], lone?.Reason, .. lone?.Warnings ?? []];
        string[] sentences = [.. all.OfType<string>().Distinct()];
        Array.ForEach(sentences, sentence => remarks.Add(result.Name, sentence));
        return sentences.Length;
    }

    private void AddDesign(SeriesResult result, DesignResult recommended)
    {
        design.Level = result.Level;
        design.Quantiles(recommended.Quantiles);
        design.Others(recommended.Exceedances, recommended.DesignLife, recommended.Contrasts);
        if (result.RankedBy is not null)
        {
            firstFamily ??= layout.Flags(MapSet.FirstFamily, "the family that ranks first of those pooled", families);
            pooled ??= layout.Numbers("pooled_fits", "number of fits behind the design value", "1", [], MapKind.Count);
            store.Set(firstFamily.Value, Array.IndexOf(families, result.Fits.First(fit => fit.Pooled).Family));
            store.Set(pooled.Value, result.Fits.Count(fit => fit.Pooled));
        }
    }

    private void AddFit(FitResult fit, double? level)
    {
        (FigureMaps maps, int own, IFamily family) = MapsOf(fit);
        maps.Level = level;
        store.Set(own, Array.IndexOf(FitStatuses, StatusOf(fit)));
        for (int i = 0; i < fit.Tests.Count; i++)
        {
            maps.Number(fit.Tests[i].Test, "p", fit.Tests[i].PValue, "1");
        }

        maps.Number("likelihood-ratio", "p", fit.LikelihoodRatio?.PValue, "1");

        // A system of families has other parameters from cell to cell, so those go under the member's name.
        IFamily member = fit.ResolvedFamily is { } resolved ? request.Catalog.GetFamily(resolved) : family;
        foreach ((string name, double value) in fit.Parameters)
        {
            string figure = name is "value" or "lower" or "upper" or "status" ? "parameter " + name : name;
            AddEstimate(maps, fit, name, member == family ? figure : $"{member.Id} {figure}", value, UnitOf(member, name));
        }

        foreach ((string name, double value) in fit.Coefficients)
        {
            // "log(scale):1" becomes "log scale intercept".
            IEnumerable<string> words = fit.EstimateName(name).Split([':', '(', ')'], StringSplitOptions.RemoveEmptyEntries);
            AddEstimate(maps, fit, name, string.Join(' ', words.Select(word => word == "1" ? "intercept" : word)), value, null);
        }

        if (request.IsDetailed)
        {
            maps.Quantiles(fit.Quantiles);
            maps.Others(fit.Exceedances, fit.DesignLife, fit.Contrasts);
        }
    }

    private void AddEstimate(FigureMaps maps, FitResult fit, string key, string figure, double value, string? unit)
    {
        maps.Estimate(figure, value, request.IsDetailed && fit.ParameterIntervals.TryGetValue(key, out Interval ends) ? ends : null, unit, []);
        maps.Number(figure, "se", request.IsDetailed && fit.StandardErrors.TryGetValue(key, out double error) ? error : null, unit);
    }

    private string? UnitOf(IFamily family, string parameter) => (family.IndexOf(parameter) is >= 0 and int index ? family.Parameters[index].Role : (ParameterRole?)null) switch
    {
        ParameterRole.Location or ParameterRole.Scale => layout.Unit,
        ParameterRole.InverseScale => layout.Unit is null ? null : $"1/({layout.Unit})",
        ParameterRole.Shape => "1",
        _ => null,
    };

    private FitMaps MapsOf(FitResult fit)
    {
        // A family's own method can differ from cell to cell, as where values are rounded.
        string method = request.NamesMethods ? fit.Method : "";
        if (!fits.TryGetValue(fit.Family, out Dictionary<string, FitMaps>? methods))
        {
            fits[fit.Family] = methods = [];
        }

        if (!methods.TryGetValue(method, out FitMaps? known))
        {
            (string prefix, string owner) = method.Length == 0 ? (fit.Family, $" of {fit.Family}") : ($"{fit.Family}_{method}", $" of {fit.Family} by {method}");
            methods[method] = known = new(
                new(prefix, owner, layout, request, store), layout.Flags(prefix + "_status", "outcome" + owner, FitStatuses), request.Catalog.GetFamily(fit.Family));
        }

        return known;
    }

    private sealed record FitMaps(FigureMaps Figures, int Status, IFamily Family);
}
