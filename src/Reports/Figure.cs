namespace Tailfit.Reports;

/// <summary>One figure of a report.</summary>
/// <param name="FileName">A name ending in ".svg" that is safe on every system and unique within the report.</param>
/// <param name="Title">What the figure shows, as plain text.</param>
/// <param name="Caption">How to read it and what it leaves out, as plain text.</param>
/// <param name="Svg">The picture: one SVG element, which stands alone as a file or inside a web page.</param>
public sealed record Figure(string FileName, string Title, string Caption, string Svg);
