namespace Tailfit.Data;

/// <summary>
/// The station files of the Deutscher Wetterdienst's Climate Data Center, in which −999 is missing in every column.
/// </summary>
internal static class Dwd
{
    public static Convention? Of(Layout layout) =>
        (layout.Spelling("MESS_DATUM") ?? layout.Spelling("MESS_DATUM_BEGINN")) is not { } time ? null
        : new() { Time = [time], UsesPoint = true, CodesOf = _ => new() { Sentinels = [-999] } };
}
