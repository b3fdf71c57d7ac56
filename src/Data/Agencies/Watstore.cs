namespace Tailfit.Data;

/// <summary>
/// WATSTORE cards of USGS peaks. The type is in column 1, the station in 2 to 16, the date in 17 to 24, the discharge in 25 to 31
/// and its codes in 32 to 43, the stage in 44 to 51 and its codes in 52 to 55.
/// </summary>
internal static class Watstore
{
    private const string OtherCards = "ZHNYI2*#`";

    public static bool Recognizes(string head)
    {
        // Most files fail here, and so are spared the compiling of the runtime's search for line ends.
        if (head is [var first, ..] && !char.IsWhiteSpace(first) && first is not ('3' or '4') && !OtherCards.Contains(first))
        {
            return false;
        }

        bool hasStationCard = false;
        foreach (ReadOnlySpan<char> card in head.AsSpan().EnumerateLines())
        {
            if (IsPeakCard(card))
            {
                // Without station cards, only the full pattern tells a card from a row of numbers. A peak may lack its discharge.
                if (hasStationCard
                    || (card.Length >= 31 && char.IsAsciiDigit(card[30]) && (card[15] == ' ' || AreDigits(card[..20]))
                        && AreDigits(card[1..16].Trim())))
                {
                    return true;
                }
            }
            else if (!card.IsWhiteSpace() && !OtherCards.Contains(card[0]) && card[0] != '4')
            {
                return false;
            }

            hasStationCard |= card is ['Z' or 'H' or 'N', _, ..] && card.Length >= 9 && AreDigits(card[1..9].Trim());
        }

        return false;
    }

    public static Table Open(TextContent text)
    {
        List<Row> rows = [];
        var partial = new LineTally("Left out {rows} with a secondary peak (card 4; {lines}).");
        long line = 0;
        foreach (string card in text.Lines())
        {
            line++;
            if (IsPeakCard(card))
            {
                rows.Add(new Row(line,
                [
                    Field(card, 2, 16), Field(card, 17, 24), Field(card, 25, 31), Field(card, 32, 43), Field(card, 44, 51),
                    Field(card, 52, 55),
                ]));
            }
            else if (card.StartsWith('4'))
            {
                partial.Add(line);
            }
            else if (!Cell.Trim(card).IsEmpty && !OtherCards.Contains(card[0]))
            {
                throw new InputException($"Line {line}, {Cell.Quote(card)}, is not a WATSTORE card. Correct it, or remove it.");
            }
        }

        Table table = Table.Fixed(["site_no", "peak_dt", "peak_va", "peak_cd", "gage_ht", "gage_ht_cd"], rows);
        table.Layout.Notes.AddRange(partial.Count > 0 ? [partial.Sentence] : []);
        return table;
    }

    private static bool IsPeakCard(ReadOnlySpan<char> card) =>
        card.Length >= 20 && card[0] == '3' && !card[1..16].IsWhiteSpace() && AreDigits(card[16..20])
        && !card[1..16].ContainsAny(',', ';', '\t');

    private static string Field(string card, int first, int last) =>
        first > card.Length ? "" : Cell.Clean(card.AsSpan((first - 1)..Math.Min(last, card.Length)));

    private static bool AreDigits(ReadOnlySpan<char> text) => !text.IsEmpty && text.Trim("0123456789").IsEmpty;
}
