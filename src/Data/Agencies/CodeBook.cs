namespace Tailfit.Data;

/// <summary>The codes that one column of an agency's format may hold. Letter case does not count.</summary>
internal sealed class CodeBook(params Code[] codes)
{
    private readonly (string Spelling, Code Code)[] entries =
        [.. codes.SelectMany(code => code.Spellings.Split(' ').Select(spelling => (spelling, code)))];

    /// <summary>Whether codes may follow each other with nothing between, as in "6Bm".</summary>
    public bool IsPacked { get; init; }

    /// <summary>What any other code means. An agency may add one at any time, so by default the user is told of it.</summary>
    public Code Otherwise { get; init; } =
        new("", "Kept {rows} with a code that is not known here ({lines}). Look it up in the agency's documentation.");

    /// <summary>The code that is spelled just so, or null.</summary>
    public Code? Find(ReadOnlySpan<char> word)
    {
        foreach ((string spelling, Code code) in entries)
        {
            if (word.Equals(spelling, StringComparison.OrdinalIgnoreCase))
            {
                return code;
            }
        }

        return null;
    }

    /// <summary>
    /// The codes in a cell, each once, whatever separates or encloses them: "2,7", "A:e", "['ICE', 'ESTIMATED']".
    /// </summary>
    public Code[] Read(string cell)
    {
        // A spreadsheet or a data frame may have written a whole number with decimals.
        cell = cell is [_, .., '.' or ',', '0'] ? cell[..^2] : cell;
        List<Code> found = [];
        foreach (string word in cell.Split(" ,;:.|[]{}()'\"".ToCharArray(), StringSplitOptions.RemoveEmptyEntries))
        {
            if (Find(word) is { } code)
            {
                found.Add(code);
            }
            else if (!Words.IsMissing(word))
            {
                found.AddRange(IsPacked ? word.Select(letter => Find([letter]) ?? Otherwise) : [Otherwise]);
            }
        }

        return [.. found.Distinct()];
    }
}
