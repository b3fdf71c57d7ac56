namespace Tailfit.Numerics;

/// <summary>The quantile function of a family. Use <see cref="Probability.Upper"/> for 1 − p.</summary>
public delegate double QuantileFunction(Probability p, ReadOnlySpan<double> parameters);

/// <summary>
/// A family described by its parameters and a way to make its members. Its other properties can be set by an initializer, or
/// by <c>with</c> after <see cref="FromQuantile"/>.
/// </summary>
public sealed record Family : IFamily
{
    private readonly Parameter[] definitions;
    private readonly Func<IFamily, double[], IDistribution?> create;

    /// <summary>Describes a family.</summary>
    /// <param name="id">The id, in lower case.</param>
    /// <param name="title">The name for readers.</param>
    /// <param name="parameters">The parameters.</param>
    /// <param name="create">Makes a member from values within their domains, or returns null if together they are not valid.</param>
    public Family(string id, string title, Parameter[] parameters, Func<IFamily, double[], IDistribution?> create) =>
        (Id, Title, definitions, this.create) = (id, title, [.. parameters], create);

    /// <inheritdoc/>
    public string Id { get; }

    /// <inheritdoc/>
    public string Title { get; }

    /// <inheritdoc/>
    public IReadOnlyList<Parameter> Parameters => definitions;

    /// <inheritdoc/>
    public string DefaultMethod { get; init; } = Methods.LMoments;

    /// <inheritdoc/>
    public bool InDefaultRun { get; init; } = true;

    /// <inheritdoc/>
    public FamilyUses Uses { get; init; } = FamilyUses.BothTails;

    /// <summary>Supplies <see cref="DerivedParameters"/>.</summary>
    public Func<IDistribution, IEnumerable<KeyValuePair<string, double>>>? Derived { get; init; }

    /// <summary>A family that is only a quantile function, which must increase for all values within their domains.</summary>
    public static Family FromQuantile(string id, string title, Parameter[] parameters, QuantileFunction quantile) =>
        new(id, title, parameters, (family, values) => new Member(family, values, quantile));

    /// <inheritdoc/>
    public IDistribution? TryCreate(ReadOnlySpan<double> parameters)
    {
        if (parameters.Length != definitions.Length)
        {
            return null;
        }

        for (int i = 0; i < definitions.Length; i++)
        {
            if (!definitions[i].Allows(parameters[i]))
            {
                return null;
            }
        }

        return create(this, parameters.ToArray());
    }

    /// <inheritdoc/>
    public IEnumerable<KeyValuePair<string, double>> DerivedParameters(IDistribution member) => Derived?.Invoke(member) ?? [];

    private sealed class Member(IFamily family, double[] values, QuantileFunction quantile) : Distribution(family, values)
    {
        protected override double QuantileCore(Probability p) => quantile(p, Parameters);
    }
}
