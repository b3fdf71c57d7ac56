namespace Tailfit.Abstractions;

/// <summary>The distribution of a test statistic when the model is true.</summary>
public interface INullDistribution
{
    /// <summary>How it was obtained, as the result will say: "asymptotic", "table".</summary>
    string Method { get; }

    /// <summary>Whether it has been shown to hold its level for this model and sample size, and so may be used unasked.</summary>
    bool IsCalibrated { get; }

    /// <summary>The smallest p-value that it resolves. A smaller one is reported as this bound.</summary>
    double SmallestPValue => 0;

    /// <summary>The probability of a statistic at least this large.</summary>
    double UpperTail(double statistic);

    /// <summary>The statistic that is exceeded with probability <paramref name="level"/>.</summary>
    double CriticalValue(double level);
}
