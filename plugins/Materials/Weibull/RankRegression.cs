namespace Tailfit.Plugins.Materials;

/// <summary>The two least-squares lines through failures on Weibull paper, with X = ln t and Y = ln(−ln(1 − F)).</summary>
/// <param name="XOnY">The line of reliability practice, which takes the errors to be in the times.</param>
/// <param name="YOnX">The line of spreadsheets, whose shape is smaller by the factor r².</param>
internal sealed record RankRegression(WeibullLine XOnY, WeibullLine YOnX)
{
    public double RSquared => YOnX.Shape / XOnY.Shape;

    /// <summary>The lines; null unless the failures have two different times.</summary>
    public static RankRegression? Of(RankedFailure[] failures)
    {
        double[] x = Array.ConvertAll(failures, failure => Math.Log(failure.Time));
        double[] y = Array.ConvertAll(failures, failure => WeibullLine.Height(Probability.FromLower(failure.Position)));
        if (x.Length == 0 || x[0] == x[^1])
        {
            return null;
        }

        double meanX = x.Average(), meanY = y.Average();
        double sxx = x.Sum(own => (own - meanX) * (own - meanX)), syy = y.Sum(own => (own - meanY) * (own - meanY));
        double sxy = x.Zip(y).Sum(point => (point.First - meanX) * (point.Second - meanY));
        WeibullLine ThroughMeans(double slope) => new(slope, Math.Exp(meanX - (meanY / slope)));
        return new(ThroughMeans(syy / sxy), ThroughMeans(sxy / sxx));
    }
}
