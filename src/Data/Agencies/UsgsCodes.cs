namespace Tailfit.Data;

/// <summary>
/// The codes of the U.S. Geological Survey. Those of peaks are listed at the top of each RDB file of peaks. The Water Data API
/// spells the same codes as words.
/// </summary>
internal static class UsgsCodes
{
    // These describe the flood, and so hold for its stage as well as for its discharge.
    private static readonly Code[] OfFlood =
    [
        Code.Kept("5 6 UNKNOWNREGULATION REGULATED", "a peak affected by regulation or diversion", "code 5 or 6",
            "A fit describes the regulated river, and only while its operation stays the same."),
        Code.Kept("C URBAN", "a peak affected by urbanization or other changes to the basin", "code C"),
        Code.Kept("3 DAMFAILURE", "a peak caused by a dam failure", "code 3", "Such a peak is usually left out of a flood study."),
        Code.Kept("9 EVENT", "a peak caused by snowmelt, a hurricane, or the breakup of an ice jam or debris dam", "code 9"),
        Code.Kept("O OPPORTUNISTIC", "a peak from outside the systematic record", "code O"),
        new("7 HISTORIC", Effect: Effect.Historic),

        // An uncertain date, a change of the base discharge, another agency's value, a revision.
        new("A B Bd Bm m D E F R YEARUNKNOWN MONTHUNKNOWN DAYUNKNOWN OTHERAGENCY REVISED"),
    ];

    private static readonly Code DailyMean =
        Code.Kept("1 MAXDAILYMEAN", "a daily mean, which is below the instantaneous peak", "code 1");

    private static readonly Code[] OfStage =
    [
        Code.Kept("1 BACKWATER", "a stage affected by backwater", "stage code 1"),
        Code.Kept("2 NOTMAXGH", "a stage that is not the highest of its year", "stage code 2",
            "The highest is in ag_gage_ht, or in another row of that year."),
        Code.Kept("3 DIFFDATUM", "a stage at another site or datum", "stage code 3", "It cannot be compared with the others."),
        Code.Less("4 BLWMIN", "a stage", "stage code 4"),
        Code.Kept("5", "an estimated stage", "stage code 5"),
        Code.Kept("6 DATUMCHANGE", "a change of the gage's datum in that year", "stage code 6",
            "The stages before and after it cannot be compared."),
        Code.Kept("7 DEBRIS", "a flow of debris or mud", "stage code 7"),
        Code.Kept("8 TIDE", "a stage affected by the tide", "stage code 8"),
    ];

    private static readonly Code NoValue = new(
        "Ice Eqp Ssn Bkw Rat Fld Dis Mnt Pr Pmp Tst Nd Dry ZFl ***",
        "Left out {rows} with a word of the USGS in place of a value, such as Ice or Eqp ({lines}).", Effect.Missing);

    public static CodeBook Discharge { get; } = new(
    [
        .. OfFlood, DailyMean, Code.Kept("2", "an estimated peak", "code 2"),
        Code.Less("4", "a peak", "code 4"), Code.Greater("8", "a peak", "code 8"),
    ])
    { IsPacked = true };

    /// <summary>The codes of a peak's discharge, as they bear on its other columns.</summary>
    public static CodeBook Flood { get; } = new([.. OfFlood, new("1 2 4 8")]) { IsPacked = true };

    public static CodeBook Stage { get; } = new([.. OfStage, new("A B Bd Bm d m F R")]) { IsPacked = true };

    /// <summary>PeakFQ passes over a discharge with a minus sign, and writes −8888 for none.</summary>
    public static Code MinusFlag { get; } = new(
        "", "Left out {rows} with a negative discharge, which marks a peak as not to be used, or is -8888 for none ({lines}).",
        Effect.Missing);

    public static CodeBook InPlaceOfValue { get; } = new(NoValue);

    // To leave out the days without flow would raise every low flow.
    public static CodeBook InPlaceOfFlow { get; } =
        new(new("ZFl Dry", "Read {rows} marked ZFl or Dry as a flow of 0 ({lines}).") { Value = 0 }, NoValue);

    public static CodeBook TimeSeries { get; } = new(
        Code.Less("<", "a value", "code <"),
        Code.Greater(">", "a value", "code >"),
        Code.Kept("e", "an estimated value", "code e"),
        Code.Kept("P", "a provisional value, which may be revised", "code P"),
        new("A R 1 2 ZFl Dry"));

    public static CodeBook WaterData { get; } = new(
    [
        .. OfFlood, .. OfStage, DailyMean,
        Code.Less("LESSTHAN", "a value", "LESSTHAN"),
        Code.Greater("GREATERTHAN", "a value", "GREATERTHAN"),
        Code.Kept("ESTIMATED FORCEINTERPOLATION", "an estimated value", "ESTIMATED or FORCEINTERPOLATION"),
        Code.Kept("ICE EQUIP MAINT", "a value affected by ice, a fault or maintenance", "ICE, EQUIP or MAINT"),
        Code.Kept("DRY ZEROFLOW", "no flow", "DRY or ZEROFLOW"),
        new("GHNOTASSCPKQ SEASONAL DISCONTINUED UNAVAIL"),
    ]);
}
