namespace Tailfit.Plugins.ExtremeValue;

internal static partial class KappaStart
{
    private static double Cubic(ReadOnlySpan<double> terms, double t3, double height)
    {
        Vector256<double> columns = Vector256.Create(terms)
            + (t3 * (Vector256.Create(terms[4..]) + (t3 * (Vector256.Create(terms[8..]) + (t3 * Vector256.Create(terms[12..]))))));
        return columns[0] + (height * (columns[1] + (height * (columns[2] + (height * columns[3])))));
    }
}
