namespace Tailfit.Plugins.Classical;

// Quantiles a register at a time. A bootstrap spends nearly all its time on these.
internal sealed partial class StandardGamma
{
    // Within these the power series of P is short, and 1 − P keeps enough digits. Other lanes take the scalar form.
    private const double LeastShape = 0.05, GreatestShape = 2000, LeastLower = 1e-3, LeastUpper = 0.03;
    private const int MostRounds = 6;

    /// <summary>The quantiles, and their excesses over the mean. One evaluation of P is usual, or two for a shape under 3.</summary>
    public (T X, T Excess) Quantile<T>(T lower, T upper)
        where T : unmanaged, ILanes<T>
    {
        T x = 0, isOpen = (lower >= LeastLower) & (upper >= LeastUpper), isSolved = 0;
        if (a is >= LeastShape and <= GreatestShape)
        {
            T p = T.Select(isOpen, lower, 0.5);
            x = Start(p);
            for (int round = 0; round < MostRounds && T.Any(isOpen); round++)
            {
                (T step, T isLast) = Step(x, p);
                x *= VectorMath.Exp(step & isOpen);
                (isSolved, isOpen) = (isSolved | (isOpen & isLast), isOpen & ~isLast);
            }
        }

        return T.All(isSolved) ? (x, x - a) : WithScalarLanes(x, isSolved, lower, upper);
    }

    private T Start<T>(T p)
        where T : unmanaged, ILanes<T>
    {
        // The normal deviate, to 1e-4: a ratio of polynomials in the logit, fitted by least squares.
        T logit = VectorMath.Log(p / (1 - p)), square = logit * logit;
        T z = logit * (0.626552 + (square * (0.0344427 + (square * 0.000179411)))) / (1 + (square * (0.0726843 + (square * 0.000666938))));

        // Wilson and Hilferty's cube root, corrected for its skewness and kurtosis in the manner of Cornish and Fisher.
        double root = Math.Sqrt(a), tamed = Math.Max(a, 1);
        z += (((z * z) - 1) * (2 / (81 * tamed * Math.Sqrt(tamed)))) - (z * ((z * z) - 3) * (1 / (108 * tamed)));
        T cubeRoot = (z * (1 / (3 * root))) + (1 - (1 / (9 * a))), middle = a * cubeRoot * cubeRoot * cubeRoot;
        if (IsLarge)
        {
            return middle;
        }

        // As in the scalar form, small values start from the first terms of the series.
        T floor = VectorMath.Exp((VectorMath.Log(p) + logGammaOfOnePlus) * (1 / a)), share = floor * (1 / (a + 1));
        T low = floor * (1 + (share * (1 + (share * (((3 * a) + 5) / (2 * (a + 2)))))));
        return T.Select((share < 0.25) | (middle < low), low, middle);
    }

    // The change in ln x that takes P to p, by Taylor's series of the inverse in Newton's step d. With u = x − a, its
    // coefficients follow from c₁ = 1 and cₙ₊₁ = n·u·cₙ + x·dcₙ/dx. Where d is small, five terms leave no error.
    private (T Step, T IsLast) Step<T>(T x, T p)
        where T : unmanaged, ILanes<T>
    {
        T u = x - a, ratio = x * (1 / a);
        T scaledDeviance = IsLarge ? a * GammaFunctions.Deviance(u * (1 / a), ratio) : u - (a * VectorMath.Log(ratio));
        T d = (p * VectorMath.Exp(scaledDeviance - logKernelAtMean)) - PowerSeries(x), square = u * u;
        T third = (2 * square) + x, fourth = (u * ((6 * square) + (7 * x))) + x;
        T fifth = (square * ((24 * square) + (46 * x))) + (x * ((11 * u) + (7 * x) + 1));
        T series = d * (1 + (d * ((0.5 * u) + (d * ((third * (1.0 / 6)) + (d * ((fourth * (1.0 / 24)) + (d * fifth * (1.0 / 120)))))))));
        T size = d * d * (square + x + 1);
        return (T.Select(size < 0.25, series, T.Max(-1, T.Min(1, d / (1 + T.Abs(0.5 * u * d))))), size < 1.6e-5);
    }

    // P / kernel, two terms to a division. Terms that one lane needs are below the last digit of those that do not.
    private T PowerSeries<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        T term = 1, sum = 1;
        for (double next = a + 1; T.Any(term > 1e-17 * sum); next += 2)
        {
            T share = x * (1 / (next * (next + 1)));
            sum = T.MultiplyAdd(term, share * (x + (next + 1)), sum);
            term *= share * x;
        }

        return sum * (1 / a);
    }

    private (T X, T Excess) WithScalarLanes<T>(T solved, T isSolved, T lower, T upper)
        where T : unmanaged, ILanes<T>
    {
        Span<double> x = stackalloc double[T.Count], excess = stackalloc double[T.Count];
        for (int lane = 0; lane < T.Count; lane++)
        {
            (x[lane], excess[lane]) = isSolved[lane] == 0 ? Quantile(new Probability(lower[lane], upper[lane])) : At(solved[lane]);
        }

        return (VectorMath.Load<T>(x, 0), VectorMath.Load<T>(excess, 0));
    }
}
