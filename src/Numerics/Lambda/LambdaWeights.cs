namespace Tailfit.Numerics;

/// <summary>How a lambda family ties the weights of the two terms of its <see cref="LambdaCurve"/>.</summary>
internal enum LambdaWeights
{
    /// <summary>They are in the ratio of the exponents, as in the Ramberg-Schmeiser form.</summary>
    AsExponents,

    /// <summary>They are equal, as in the form of Freimer, Kollia, Mudholkar and Lin.</summary>
    Equal,

    /// <summary>Each is free and not negative, as in the five-parameter form.</summary>
    Free,
}
