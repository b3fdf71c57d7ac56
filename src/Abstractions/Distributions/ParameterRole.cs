namespace Tailfit.Abstractions;

/// <summary>What happens to a parameter θ when the data x become a + b·x, with b &gt; 0.</summary>
public enum ParameterRole
{
    /// <summary>It stays as it is.</summary>
    Shape,

    /// <summary>It becomes a + b·θ.</summary>
    Location,

    /// <summary>It becomes b·θ.</summary>
    Scale,

    /// <summary>It becomes θ / b.</summary>
    InverseScale,

    /// <summary>It becomes θ + ln b.</summary>
    LogScale,

    /// <summary>It becomes θ + log₁₀ b.</summary>
    Log10Scale,
}
