namespace Tailfit.Data;

/// <summary>Annual peaks of the U.S. Geological Survey: their qualification codes, and the fixed columns of WATSTORE cards.</summary>
internal static class Usgs
{
    private static readonly (string Codes, string Remark)[] Remarks =
    [
        ("56", "Kept {rows} with a peak affected by regulation or diversion (code 5 or 6; {lines}). "
            + "A fit describes the regulated river, and only while its operation stays the same."),
        ("C", "Kept {rows} with a peak affected by urbanization or other changes to the basin (code C; {lines})."),
        ("3", "Kept {rows} with a peak caused by a dam failure (code 3; {lines}). "
            + "Such a peak is usually left out of a flood study."),
        ("O", "Kept {rows} with a peak from outside the systematic record (code O; {lines})."),
        ("1", "Kept {rows} with a daily mean, which is below the instantaneous peak (code 1; {lines})."),
        ("2", "Kept {rows} with an estimated peak (code 2; {lines})."),
        ("4", "Read {rows} with a peak less than the stated value as censored (code 4; {lines})."),
        ("8", "Read {rows} with a peak greater than the stated value as censored (code 8; {lines})."),
    ];

    public static Convention Peaks { get; } =
        new() { Column = "peak_va", Unit = "ft3/s", By = "site_no", Codes = "peak_cd", Rule = Apply, UsesPoint = true };

    public static Table OpenWatstore(TextContent text)
    {
        List<Row> rows = [];
        var partial = new LineTally("Left out {rows} with a secondary peak (card 4; {lines}).");
        long line = 0;
        foreach (string card in text.Lines())
        {
            line++;
            if (Watstore.IsPeakCard(card))
            {
                rows.Add(new Row(line,
                    [Field(card, 2, 16), Field(card, 17, 24), Field(card, 25, 31), Field(card, 32, 43), Field(card, 44, 51)]));
            }
            else if (card.StartsWith('4'))
            {
                partial.Add(line);
            }
            else if (!Cell.Trim(card).IsEmpty && !"ZHNYI2*#`".Contains(card[0]))
            {
                throw new InputException($"Line {line}, {Cell.Quote(card)}, is not a WATSTORE card. Correct it, or remove it.");
            }
        }

        Table table = Table.Fixed(["site_no", "peak_dt", "peak_va", "peak_cd", "gage_ht"], rows, Peaks);
        table.Layout.Notes.AddRange(partial.Count > 0 ? [partial.Sentence] : []);
        return table;
    }

    private static string Field(string card, int first, int last) =>
        first > card.Length ? "" : Cell.Clean(card.AsSpan((first - 1)..Math.Min(last, card.Length)));

    // Each code is one digit or capital, with or without commas between.
    private static Status? Apply(ReadOnlySpan<char> codes, bool isDischarge, double value, long line, SeriesBuilder series)
    {
        // The other codes are about how the discharge was found.
        codes = isDischarge ? codes : string.Concat(codes.ToString().Where("3567CO".Contains));
        if (codes.Contains('7'))
        {
            if (double.IsNaN(value))
            {
                series.AddMissing("Left out {rows} with a historic peak but no value ({lines}). "
                    + "A historic period counts such a year as below its threshold, which makes the design values too low "
                    + "if the flood was above it. Give an estimate of each with --historic-peaks.", line);
                return null;
            }

            series.AddHistoric(value);
            if (codes.ContainsAny('4', '8'))
            {
                series.Remark("Took the stated bound for the historic peak in {rows} (code 7 with 4 or 8; {lines}).", line);
            }

            return null;
        }

        foreach ((string letters, string remark) in Remarks)
        {
            if (codes.ContainsAny(letters) && !double.IsNaN(value))
            {
                series.Remark(remark, line);
            }
        }

        return codes.Contains('4') ? Status.Below : codes.Contains('8') ? Status.Above : Status.Exact;
    }
}

/// <summary>Recognizes WATSTORE cards: the type in column 1, the station in 2 to 16, the date in 17 to 24, the peak in 25 to 31.</summary>
internal static class Watstore
{
    public static bool Recognizes(string head)
    {
        bool hasStationCard = false;
        foreach (ReadOnlySpan<char> card in head.AsSpan().EnumerateLines())
        {
            if (IsPeakCard(card))
            {
                // Without station cards, only the full pattern tells a card from a row of numbers.
                return hasStationCard || (card.Length >= 31 && card[9..16].IsWhiteSpace() && char.IsAsciiDigit(card[30]));
            }

            if (!card.IsWhiteSpace() && !"ZHNYI2*#`".Contains(card[0]))
            {
                return false;
            }

            hasStationCard |= card is ['Z' or 'H' or 'N', _, ..] && card.Length >= 9 && AreDigits(card[1..9].Trim());
        }

        return false;
    }

    public static bool IsPeakCard(ReadOnlySpan<char> card) =>
        card.Length >= 20 && card[0] == '3' && !card[1..16].IsWhiteSpace() && AreDigits(card[16..20])
        && !card[1..16].ContainsAny(',', ';', '\t');

    private static bool AreDigits(ReadOnlySpan<char> text) => !text.IsEmpty && text.Trim("0123456789").IsEmpty;
}
