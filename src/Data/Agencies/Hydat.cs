namespace Tailfit.Data;

/// <summary>Exports of the Water Survey of Canada's HYDAT archive, in which a column of symbols follows each value.</summary>
internal static class Hydat
{
    public static Convention? Of(Layout layout) => layout.IndexOf("PARAM") < 0 || layout.IndexOf("SYM") < 0 ? null : new()
    {
        CodesOf = column => !Words.IsIn(layout.Names.ElementAtOrDefault(column + 1), "|sym|") ? ColumnCodes.None
            : new() { Qualifiers = [new(column + 1, Symbols())] },
    };

    private static CodeBook Symbols() => new(
        Code.Kept("A", "a value from only part of the day", "symbol A"),
        Code.Kept("B", "a value estimated under ice", "symbol B"),
        Code.Kept("D", "a dry gauge", "symbol D"),
        Code.Kept("E", "an estimated value", "symbol E"),
        new("R"));
}
