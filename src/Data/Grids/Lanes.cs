namespace Tailfit.Data;

/// <summary>
/// The kernels take whole vectors of cells, and run past the end of a row rather than finish it cell by cell. Every array
/// that they touch has room for that, and what the spare lanes compute is never used.
/// </summary>
internal static class Lanes
{
    private const int Most = 16;

    public static int Padded(int length) => length + Most;
}
