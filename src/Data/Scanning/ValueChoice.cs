namespace Tailfit.Data;

/// <summary>Chooses the value columns that no option names, among the columns that have no other part.</summary>
internal sealed class ValueChoice(Layout layout, Func<int, ColumnProfile> profile, List<int> free)
{
    /// <summary>The columns of measurements.</summary>
    /// <exception cref="InputException">There is none, or there are several where one is wanted.</exception>
    public List<int> Make(bool one, bool hasStatus, bool hasCounts)
    {
        if (free is [int only] && !(profile(only).IsNamedAsKey && (layout.Names.Length > 1 || profile(only).IsSerial)))
        {
            return free;
        }

        List<int> numeric = free.FindAll(column => profile(column).Kind == CellKind.Number);
        List<int> measured = numeric.FindAll(column => !profile(column).IsKey && !profile(column).MayBeStatus);
        List<int> uncounted = measured.FindAll(column => !profile(column).IsCount);

        // Beside a status or counts, evenly spaced numbers are more likely inspection times or bins than a key.
        hasStatus |= free.Exists(column => profile(column).MayBeStatus || profile(column).HasStatusWords);
        if (hasStatus || hasCounts || uncounted.Count == 0)
        {
            List<int> regular = numeric.FindAll(column =>
                profile(column) is { IsKey: true, IsNamedAsKey: false } && layout.Names[column].Length > 0);
            uncounted = regular.Count == 0 ? uncounted
                : numeric.FindAll((hasStatus || hasCounts ? uncounted : measured).Concat(regular).Contains);
        }

        // Failing all else, the measurements may be missing, or spoilt by remarks. The scan will say so.
        List<int> candidates = uncounted.Count > 0 ? uncounted : measured.Count > 0 ? measured : free.FindAll(column =>
            profile(column) is { IsLabel: false } and ({ Kind: CellKind.Missing } or { Kind: CellKind.Text, Values.Count: > 0 }));
        if (candidates is [int serial] && !hasCounts && profile(serial).IsSerial)
        {
            DoubtSerial(serial);
        }

        if (candidates.Count == 1 || (candidates.Count > 1 && !one))
        {
            if (!one && numeric.Except(candidates).ToArray() is [_, ..] passedOver)
            {
                layout.Notes.Add($"Passed over the columns that look like keys, statuses or counts: {layout.List(passedOver)}.");
            }

            return candidates;
        }

        throw new InputException(
            candidates.Count > 1 ? $"Several columns could hold the values: {layout.List(candidates)}. Choose with --column"
                + (layout.HasHeader ? "."
                    : $", as in --column {candidates[0] + 1}, or give --pool if all the numbers are one series.")
            : numeric.Count > 0
                ? $"{Spoilt()}No column plainly holds measurements; those with numbers are: {layout.List(numeric)}. "
                    + "Choose with --column."
            : $"No column holds numbers. The columns are: {layout.ListAll()}. "
                + "If one should, name it with --column to see why it does not.");
    }

    // Beside nothing but labels and dates, numbers that go one by one may still be the values.
    private void DoubtSerial(int serial)
    {
        string label = layout.Label(serial);
        List<int> rivals = free.FindAll(column => column != serial
            && profile(column) is { Kind: not (CellKind.Date or CellKind.Number), IsLabel: false } or { HasNumbersInText: true });
        if (rivals.Count == 0)
        {
            layout.Notes.Add($"The values of {label} go one by one, as row numbers do. "
                + "If they are no measurements, give --column.");
            return;
        }

        throw new InputException($"{Spoilt()}No column plainly holds measurements: {label} seems only to number the rows. "
            + $"Choose with --column. The columns are: {layout.ListAll()}.");
    }

    // The likely reason why no column was found: the first odd cell of one that has numbers mixed with text.
    private string Spoilt() => free.FindAll(column => profile(column).HasNumbersInText) is [int other, ..]
        && layout.Head.Find(row => row.Kind(other) == CellKind.Text) is { } row
        ? $"Line {row.Line}: {Cell.Quote(row[other])} in {layout.Label(other)} is not a number. " : "";
}
