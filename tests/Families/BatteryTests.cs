namespace Tailfit.Families.Tests;

public class BatteryTests
{
    [Theory]
    [MemberData(nameof(Bundled.Families), MemberType = typeof(Bundled))]
    public void Every_bundled_family_passes_the_battery(string family) =>
        FamilyChecks.Verify(Bundled.Catalog.GetFamily(family), Bundled.Catalog);

    [Fact]
    public void Families_that_are_only_a_quantile_function_pass_too()
    {
        FamilyChecks.Verify(QuantileOnly.Gev, Bundled.Catalog);
        FamilyChecks.Verify(QuantileOnly.LogLogistic, Bundled.Catalog);

        // Laplace's density has a corner.
        FamilyChecks.Verify(Family.FromQuantile(
            "laplace",
            "Laplace",
            [Parameter.Location(), Parameter.Scale()],
            (p, v) => v[0] + (v[1] * (p.Lower < 0.5 ? Math.Log(2 * p.Lower) : -Math.Log(2 * p.Upper)))));
    }
}
