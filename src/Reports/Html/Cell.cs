namespace Tailfit.Reports;

/// <summary>A table cell of plain text. A line break in the text starts a new line.</summary>
/// <param name="Text">The content.</param>
/// <param name="Note">A second, fainter line.</param>
/// <param name="Style">The CSS class: "number", "good", "bad", "code".</param>
internal sealed record Cell(string Text, string? Note = null, string? Style = null)
{
    /// <summary>The id of the part of the page that the text links to.</summary>
    public string? Link { get; init; }

    public static implicit operator Cell(string text) => new(text);

    /// <summary>A cell set to the right, as numbers and their headings are.</summary>
    public static Cell Number(string text, string? note = null) => new(text, note, "number");

    /// <summary>The cell in the colour of a verdict.</summary>
    public Cell In(Tone tone) => tone == Tone.Plain ? this : this with { Style = $"{Style} {(tone == Tone.Good ? "good" : "bad")}".TrimStart() };
}
