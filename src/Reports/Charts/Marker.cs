namespace Tailfit.Reports;

/// <summary>The shapes of points.</summary>
internal enum Marker
{
    Ring,
    Dot,
    Up,
    Down,
    Square,
    Diamond,
    Cross,
}
