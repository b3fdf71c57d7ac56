namespace Tailfit.Reports;

/// <summary>Keeps what Excel's limits left no room for, and says where it went, on a sheet of its own.</summary>
internal sealed class Overflow
{
    public const string SheetName = "Overflow";

    private const string Mark = $" … [The whole text is on the sheet {SheetName}.]";

    private readonly List<IReadOnlyList<Datum>> rows = [];
    private readonly List<string> notices = [];
    private int longTexts;

    public Sheet Sheet => new(SheetName, [new DisplayTable(SheetName, ["Sheet", "Cell", "Part", "Text"], [.. rows])]);

    /// <summary>What the user should be told.</summary>
    public IReadOnlyList<string> Notices => longTexts == 0 ? notices
        : [.. notices, $"The workbook has {Text.Count(longTexts, "text")} too long for a cell. The sheet {SheetName} holds each in parts."];

    /// <summary>The text, or if it is too long for a cell, its start and where to find it.</summary>
    public string Fit(string sheet, string address, string text)
    {
        if (text.Length <= CellText.Longest)
        {
            return text;
        }

        longTexts++;
        string rest = text;
        for (int number = 1; rest.Length > 0; number++)
        {
            string part = CellText.Start(rest, CellText.Longest);
            rows.Add([sheet, address, number, part]);
            rest = rest[part.Length..];
        }

        return CellText.Start(text, CellText.Longest - Mark.Length) + Mark;
    }

    public void NoteContinuation(string sheet, string next) =>
        Note(sheet, $"The workbook's sheet {sheet} is full. Its rows go on in the sheet {next}.");

    public void NoteName(string sheet, string wanted) =>
        Note(sheet, $"The workbook's sheet {sheet} holds the table '{Markup.Printable(wanted, 1000)}', a name that it could not take.");

    private void Note(string sheet, string sentence)
    {
        notices.Add(sentence);
        rows.Add([sheet, default, default, sentence]);
    }
}
