using System.Runtime.CompilerServices;

namespace Tailfit.Numerics;

// One step for one register is a long chain in which each operation waits for the last. So a block of registers goes
// through each stage together, and the processor overlaps them.
public abstract partial class InvertedDistribution
{
    // The error after a step is about its cube.
    private const double LastStep = 2e-6;
    private const int MostSteps = 200;

    private Landmarks? landmarks;

    // The step to the target along c + d·e^(rate·z), which is what Q becomes in either tail: ln(1 + rate·newton) / rate.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Step<T>(T newton, T rate)
        where T : unmanaged, ILanes<T>
    {
        // Within ±0.6, the Padé form of the logarithm errs by less than the curve does.
        T t = newton * rate, isSmall = T.Abs(t) < 0.6, near = newton * T.MultiplyAdd(3, t, 6) / T.MultiplyAdd(t, 6 + t, 6);
        return T.All(isSmall) ? near : T.Select(isSmall, near, VectorMath.Log(T.Max(1 + t, 1e-3)) / rate);
    }

    // Fills those of the results that are not empty.
    private void Invert(ReadOnlySpan<double> x, Span<double> logit, Span<double> lower, Span<double> upper)
    {
        switch (VectorMath.Lanes)
        {
            case 8: Invert<Lanes8>(x, logit, lower, upper); break;
            case 4: Invert<Lanes4>(x, logit, lower, upper); break;
            default: Invert<Lanes2>(x, logit, lower, upper); break;
        }
    }

    [SkipLocalsInit]
    private void Invert<T>(ReadOnlySpan<double> x, Span<double> logit, Span<double> lower, Span<double> upper)
        where T : unmanaged, ILanes<T>
    {
        Landmarks starts = landmarks ??= Landmarks.Of<T>(this);
        Span<Search<T>> searches = stackalloc Search<T>[(x.Length + T.Count - 1) / T.Count];
        Span<int> open = stackalloc int[Block / 2];
        for (int j = 0; j < searches.Length; j++)
        {
            open[j] = j;
            starts.Start(VectorMath.Load<T>(x, j * T.Count) - origin, ref searches[j]);
        }

        open = open[..searches.Length];
        for (int step = 0; step < MostSteps && !open.IsEmpty; step++)
        {
            Evaluate(searches, open);

            // Every fourth step of a slow search halves the bracket, so that none can crawl.
            int left = 0;
            foreach (int j in open)
            {
                open[left] = j;
                left += searches[j].Advance(mustHalve: step > 8 && step % 4 == 0) ? 0 : 1;
            }

            open = open[..left];
        }

        for (int j = 0; j < searches.Length; j++)
        {
            if (logit.IsEmpty)
            {
                VectorMath.Store(searches[j].Lower, lower, j * T.Count);
                VectorMath.Store(searches[j].Upper, upper, j * T.Count);
            }
            else
            {
                VectorMath.Store(searches[j].Logit, logit, j * T.Count);
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Evaluate<T>(Span<Search<T>> searches, ReadOnlySpan<int> open)
        where T : unmanaged, ILanes<T>
    {
        foreach (int j in open)
        {
            searches[j].Odds = Series<T>.InlineExp(-T.Abs(searches[j].Logit));
        }

        foreach (int j in open)
        {
            ref Search<T> search = ref searches[j];
            search.At = ProbabilityLanes<T>.FromLogit(search.Logit, search.Odds);
        }

        foreach (int j in open)
        {
            ref Search<T> search = ref searches[j];
            (search.Value, search.Slope, search.Second) = Expand(search.At);
        }
    }

    /// <summary>The search for the logits at which Q − origin meets a register of targets, each within its bracket.</summary>
    private struct Search<T>
        where T : unmanaged, ILanes<T>
    {
        public T Target, Logit, Low, High, IsDone, Lower, Upper;

        // What was last found at the logit.
        public T Odds, Value, Slope, Second;
        public ProbabilityLanes<T> At;

        /// <summary>Takes a step, and says whether every lane is done.</summary>
        [MethodImpl(MethodImplOptions.NoInlining)]
        public bool Advance(bool mustHalve)
        {
            T z = Logit, done = IsDone, gap = Target - Value, perSlope = 1 / Slope, rate = Second * perSlope;
            T step = Step(gap * perSlope, rate), next = z + step;
            T low = Low = T.Select(gap > 0, z, Low), high = High = T.Select(gap < 0, z, High);
            T isLast = T.Abs(step) * (1 + T.Abs(rate)) < LastStep;
            T isSafe = mustHalve ? isLast : isLast | ((next > low) & (next < high));
            T isLevel = (T.Abs(gap) <= T.Abs(Target) * 4.5e-16) & ~isLast;
            if (!T.All(isSafe | done | isLevel))
            {
                next = T.Select(isSafe, next, Middle());
            }

            // A last step is so short that two terms of a series carry p along, which saves an exponential.
            Logit = next = T.Select(done | isLevel, z, next);
            T p = At.Lower, q = At.Upper, moved = next - z, gain = p * q * moved * (1 + ((q - p) * moved * 0.5));
            (Lower, Upper) = (T.Select(done, Lower, p + gain), T.Select(done, Upper, q - gain));
            return T.All(IsDone = done | isLast | isLevel | T.Equal(next, z));
        }

        // The middle of the bracket; towards an open end, a few times as far out as the other end.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly T Middle()
        {
            T stride = (T.Min(T.Abs(Low), T.Abs(High)) * 3) + 8;
            return T.Max(T.Min((Low + High) * 0.5, T.Abs(Low) + stride), -T.Abs(High) - stride);
        }
    }

    /// <summary>Q and its derivatives at sixteen logits, from which two steps usually reach full precision.</summary>
    private sealed class Landmarks
    {
        private const double LargestLogit = 1e300;
        private const int Count = 16, Value = 0, PerSlope = Count, Rate = 2 * Count, Border = 3 * Count;

        private static readonly double[] Logits =
            [-LargestLogit, -9, -6.4, -4.8, -3.6, -2.6, -1.75, -1, -0.33, 0.33, 1, 1.75, 2.6, 3.6, 4.8, 6.4, 9, LargestLogit];

        private readonly double[] table = new double[4 * Count];

        public static Landmarks Of<T>(InvertedDistribution owner)
            where T : unmanaged, ILanes<T>
        {
            var landmarks = new Landmarks();
            double[] table = landmarks.table;
            for (int i = 0; i < Count; i += T.Count)
            {
                (T value, T slope, T secondDerivative) = owner.Expand(ProbabilityLanes<T>.FromLogit(VectorMath.Load<T>(Logits, i + 1)));
                VectorMath.Store(value, table, Value + i);
                VectorMath.Store(1 / slope, table, PerSlope + i);
                VectorMath.Store(secondDerivative / slope, table, Rate + i);
            }

            for (int i = 1; i < Count; i++)
            {
                table[Border + i] = (table[Value + i - 1] / 2) + (table[Value + i] / 2);
            }

            return landmarks;
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public void Start<T>(in T target, ref Search<T> search)
            where T : unmanaged, ILanes<T>
        {
            ReadOnlySpan<double> known = table.AsSpan(0, 4 * Count), logits = Logits.AsSpan(0, Count + 2);
            T index = 0;
            for (int i = Border + 1; i < Border + Count; i += 3)
            {
                index += (1 & (target > known[i])) + (1 & (target > known[i + 1])) + (1 & (target > known[i + 2]));
            }

            T nearest = T.Pick(logits[1..], index), low = T.Pick(logits, index), high = T.Pick(logits[2..], index);
            T newton = (target - T.Pick(known, index)) * T.Pick(known[PerSlope..], index);
            T z = nearest + Step(newton, T.Pick(known[Rate..], index));
            (search.Target, search.Low, search.High, search.IsDone) = (target, low, high, 0);
            search.Logit = T.Select((z > low) & (z < high), z, nearest);
        }
    }
}
