using Tailfit.Plugins.Classical;
using Tailfit.Plugins.Estimators;
using Tailfit.Plugins.ExtremeValue;
using Tailfit.Plugins.Fpld;
using Tailfit.Plugins.Gld;
using Tailfit.Plugins.GoodnessOfFit;

namespace Tailfit.Families.Tests;

/// <summary>All the bundled plugins in one catalogue.</summary>
public static class Bundled
{
    public static Catalog Catalog { get; } = Catalog.Of(
        new ClassicalPlugin(),
        new ExtremeValuePlugin(),
        new GldPlugin(),
        new FpldPlugin(),
        new EstimatorsPlugin(),
        new GoodnessOfFitPlugin());

    public static TheoryData<string> Families => [.. Catalog.Families.Select(family => family.Id)];
}
