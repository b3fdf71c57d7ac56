namespace Tailfit.Abstractions;

/// <summary>The questions that a family may help to answer when it is compared with others.</summary>
[Flags]
public enum FamilyUses
{
    /// <summary>It describes the body of the data only, as a family with a hard end on each side does.</summary>
    None = 0,

    /// <summary>Rare large values: floods, winds, waves.</summary>
    UpperTail = 1,

    /// <summary>Rare small values: low flows, strengths, lives.</summary>
    LowerTail = 2,

    /// <summary>Rare values on either side.</summary>
    BothTails = UpperTail | LowerTail,

    /// <summary>Excesses over a threshold. The family must start at 0, or at a location parameter, which is then held at 0.</summary>
    Excesses = 4,
}
