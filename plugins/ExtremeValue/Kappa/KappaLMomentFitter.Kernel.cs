namespace Tailfit.Plugins.ExtremeValue;

internal sealed partial class KappaLMomentFitter
{
    private static Root At(double k, double h) => new(k, h, KappaFormulas.Terms(k, h));

    // The slopes are differences. Their error of 1e-7 costs nothing in a last step that is itself under 1e-8.
    private static Root? ByNewton(double t3, double t4)
    {
        double third = (t3 + 3) / 2, fourth = t3 + ((t4 + 9) / 5);
        (double k, double h) = KappaStart.For(t3, t4);
        Span<Vector256<double>> members = [default, default, default];
        for (int iteration = 0; iteration < 30; iteration++)
        {
            Vector256<double> ks = Vector256.Create(k), hs = Vector256.Create(h), difference = Vector256.Create(Difference);
            KappaFormulas.Terms([ks, ks + difference, ks], [hs, hs, hs + difference], members);
            Vector256<double> terms = members[0], byK = members[1] - terms, byH = members[2] - terms;
            double miss3 = third - terms[2], miss4 = fourth - terms[3], perDeterminant = 1 / ((byK[2] * byH[3]) - (byK[3] * byH[2]));
            double alongK = ((miss3 * byH[3]) - (miss4 * byH[2])) * perDeterminant;
            double alongH = ((miss4 * byK[2]) - (miss3 * byK[3])) * perDeterminant;
            double stepK = alongK * Difference, stepH = alongH * Difference;
            if (Math.Abs(stepK) + Math.Abs(stepH) < Settled)
            {
                return new(k + stepK, h + stepH, terms + (alongK * byK) + (alongH * byH));
            }

            for (int halvings = 0; !IsAllowed(k + stepK, h + stepH); halvings++)
            {
                if (halvings == 6)
                {
                    return null;
                }

                (stepK, stepH) = (stepK / 2, stepH / 2);
            }

            (k, h) = (k + stepK, h + stepH);
        }

        return null;
    }

    private readonly record struct Root(double K, double H, Vector256<double> Terms);
}
