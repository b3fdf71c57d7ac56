namespace Tailfit.Reports;

/// <summary>Whether a figure or a verdict is one to rely on.</summary>
internal enum Tone
{
    Plain,
    Good,
    Bad,
}
