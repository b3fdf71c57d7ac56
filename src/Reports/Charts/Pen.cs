using OxyPlot;

namespace Tailfit.Reports;

/// <summary>The look of a line. Lines differ in dashes as well as in colour, so that they can be told apart in grey.</summary>
internal sealed record Pen(OxyColor Color, double Width = 1.5, double[]? Dashes = null)
{
    // The palette of Okabe and Ito (2008), Color Universal Design, without its yellow, which is faint on white.
    private static readonly uint[] Colors = [0xFF0072B2, 0xFFD55E00, 0xFF009E73, 0xFFCC79A7, 0xFFE69F00, 0xFF56B4E9, 0xFF444444];
    private static readonly double[]?[] Patterns = [null, [5, 2], [1.2, 1.6], [6, 1.6, 1.2, 1.6], [10, 2], [3, 3]];

    public static Pen Ink { get; } = new(OxyColor.FromUInt32(0xFF1F2328), 1.1);

    /// <summary>For what is pooled over several fits, and so has the colour of none.</summary>
    public static Pen Pooled { get; } = new(OxyColor.FromUInt32(0xFF1B3A57), 2.8);

    public static Pen Censored { get; } = new(OxyColor.FromUInt32(0xFF5B2C83), 0.8);

    public static Pen Faint { get; } = new(OxyColor.FromUInt32(0xFFB4BAC1), 0.8);

    public static Pen Guide { get; } = new(OxyColor.FromUInt32(0xFF6A737D), 1, [4, 3]);

    /// <summary>The pen of the region at this position, from 0. The first tints do not blend to grey, which means impossible.</summary>
    public static Pen OfRegion(int position) =>
        new(Numbered((position % 5) switch { 0 => 2, 1 => 5, 2 => 0, 3 => 4, _ => 3 }).Color, 0.8, Patterns[position % Patterns.Length]);

    /// <summary>The pen of the line at this position, from 0.</summary>
    public static Pen Numbered(int position) =>
        new(OxyColor.FromUInt32(Colors[position % Colors.Length]), position == 0 ? 2.2 : 1.6, Patterns[position % Patterns.Length]);
}
