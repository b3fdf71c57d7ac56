namespace Tailfit.Reports;

/// <summary>The forms in which results are written for other programs.</summary>
public enum ResultFormat
{
    /// <summary>One JSON document, with the schema number, every series and the run's details.</summary>
    Json,

    /// <summary>One series a line, each as in the JSON document.</summary>
    JsonLines,

    /// <summary>A table with one row for each design value of each fit.</summary>
    Csv,
}
