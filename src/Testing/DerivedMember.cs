namespace Tailfit.Testing;

/// <summary>A member with every closed form taken away but its quantile function, to which a transform may be applied.</summary>
internal sealed class DerivedMember(IDistribution member, Func<double, double>? transform = null)
    : Distribution(member.Family, member.Parameters.ToArray())
{
    // The exponents have a check of their own, and the declared ones are sharper than derived ones.
    public override TailExponents TailExponents => transform is null ? member.TailExponents : default;

    protected override double QuantileCore(Probability p) => transform is null ? member.Quantile(p) : transform(member.Quantile(p));
}
