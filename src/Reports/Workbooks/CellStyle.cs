namespace Tailfit.Reports;

/// <summary>The formats of cells, in the order of cellXfs in styles.xml.</summary>
internal enum CellStyle
{
    Default,
    Heading,
    NumberHeading,
    Text,
    QuotedText,
    Number,
    NearOne,
    Date,
    Time,
    TextAmongNumbers,
    Truth,
}
