namespace Tailfit.Abstractions;

/// <summary>The stretch of a time series that gives one extreme value.</summary>
public enum TimeBlock
{
    /// <summary>A calendar year.</summary>
    Year,

    /// <summary>Twelve months from <see cref="ReadOptions.WaterYearStart"/>, named for the year in which they end.</summary>
    WaterYear,

    /// <summary>A calendar month.</summary>
    Month,
}
