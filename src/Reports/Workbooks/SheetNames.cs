namespace Tailfit.Reports;

/// <summary>Gives sheets names that Excel accepts: distinct in any letter case, short, and without its reserved characters.</summary>
internal sealed class SheetNames(params string[] reserved)
{
    private const int Longest = 31;

    // Excel keeps "History" for itself.
    private readonly HashSet<string> taken = new([.. reserved, "History"], StringComparer.OrdinalIgnoreCase);

    /// <summary>The free name that is nearest to the wanted one.</summary>
    public string Take(string wanted)
    {
        // "_x" could begin an escaped character, which would change the name's length.
        string plain = string.Concat(Markup.Printable(wanted).Select(letter => @"[]:*?/\".Contains(letter) ? ' ' : letter)).Replace("_x", " x", StringComparison.Ordinal);
        for (int number = 1; ; number++)
        {
            string suffix = number == 1 ? "" : $" ({Spell.Whole(number)})";
            string stem = CellText.Start(plain.TrimStart(' ', '\''), Longest - suffix.Length).TrimEnd(' ', '\'');
            string name = (stem.Length == 0 ? "Table" : stem) + suffix;
            if (taken.Add(name))
            {
                return name;
            }
        }
    }
}
