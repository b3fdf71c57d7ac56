namespace Tailfit.Data;

/// <summary>What a format says about the values of one column.</summary>
internal sealed record ColumnCodes
{
    public static ColumnCodes None { get; } = new();

    public string? Unit { get; init; }

    /// <summary>The numbers that stand for a missing value.</summary>
    public double[] Sentinels { get; init; } = [];

    /// <summary>What a negative number means, where the quantity cannot be negative.</summary>
    public Code? Negative { get; init; }

    /// <summary>The words that may stand in place of a number.</summary>
    public CodeBook? Words { get; init; }

    /// <summary>The columns whose codes qualify the value. One at position −1 is not in the file.</summary>
    public Qualifier[] Qualifiers { get; init; } = [];
}

/// <summary>A column of codes, with their meanings.</summary>
internal sealed record Qualifier(int Column, CodeBook Book);
