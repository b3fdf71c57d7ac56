using System.Numerics.Tensors;

namespace Tailfit.Host;

/// <summary>A model's log-likelihood, row by row, with censoring, counts and entry ages. For one thread.</summary>
internal sealed class RowLikelihood
{
    private readonly LinearModel model;
    private readonly Observation[] rows;
    private readonly double[][] columns;
    private readonly double[] values, shifts, logFactors, factors, reduced, below, above, terms;
    private readonly double[]? entries;
    private readonly int exact, plain, location;

    /// <param name="model">The model.</param>
    /// <param name="given">The rows, in the order of the model's table.</param>
    /// <param name="givenColumns">Their standardized terms, if they are not the table's rows.</param>
    public RowLikelihood(LinearModel model, IReadOnlyList<Observation> given, double[][]? givenColumns = null)
    {
        // Exact rows come first and survivors next, so that each kind is one span.
        static int Kind(Observation row) => row.IsExact ? 0 : double.IsPositiveInfinity(row.Upper) ? 1 : 2;
        int count = given.Count;
        for (int i = 0; i < count; i++)
        {
            (exact, plain) = (exact + (Kind(given[i]) < 1 ? 1 : 0), plain + (Kind(given[i]) < 2 ? 1 : 0));
        }

        int[] order = new int[count], next = [0, exact, plain];
        for (int i = 0; i < count; i++)
        {
            order[next[Kind(given[i])]++] = i;
        }

        (this.model, rows) = (model, Array.ConvertAll(order, i => given[i]));
        columns = Array.ConvertAll(givenColumns ?? model.Table.Columns, column => Array.ConvertAll(order, i => column[i]));
        (values, Weights) = (Array.ConvertAll(rows, row => row.Lower), Array.ConvertAll(rows, row => (double)row.Count));
        entries = Array.Exists(rows, row => row.Entry is not null) ? Array.ConvertAll(rows, row => row.Entry ?? double.NegativeInfinity) : null;
        (shifts, logFactors, factors, reduced) = (new double[count], new double[count], new double[count], new double[count]);
        (below, above, terms) = (new double[count], new double[count], new double[count]);
        Array.Fill(factors, 1);
        location = model.Family.Parameters.ToList().FindIndex(parameter => parameter.Role == ParameterRole.Location);
        Units = Weights.Sum();
    }

    public LinearModel Model => model;

    /// <summary>The count of each row, in the order of <see cref="Terms"/>.</summary>
    public double[] Weights { get; }

    public double Units { get; }

    /// <summary>The log-likelihood; −∞ where the coordinates give no member, or one that excludes a row.</summary>
    public double At(double[] point) => TensorPrimitives.Dot(Terms(point), Weights) is var sum && double.IsFinite(sum) ? sum : double.NegativeInfinity;

    /// <summary>The log-likelihood of one unit of each row. The next call overwrites it.</summary>
    public ReadOnlySpan<double> Terms(double[] point)
    {
        if (!(model.IsAffine ? FillByOneMember(point) : FillByRow(point)))
        {
            Array.Fill(terms, double.NaN);
        }

        return terms;
    }

    private static double LogProbability(IDistribution member, double lower, double upper)
    {
        (Probability from, Probability to) = (member.Tails(lower), member.Tails(upper));
        return Math.Log(from.Lower < 0.5 ? to.Lower - from.Lower : from.Upper - to.Upper);
    }

    private bool FillByRow(double[] point)
    {
        IDistribution? member = null;
        Span<double> at = stackalloc double[columns.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            for (int j = 0; j < columns.Length; j++)
            {
                (member, at[j]) = (at[j] == columns[j][i] ? member : null, columns[j][i]);
            }

            member ??= model.Member(point, at);
            if (member is null)
            {
                return false;
            }

            // A unit that entered late is among the data only because it lasted so long.
            Observation row = rows[i];
            terms[i] = (i < exact ? member.LogDensity(row.Lower)
                : i < plain ? member.LogSurvival(row.Lower)
                : LogProbability(member, Math.Max(row.Lower, row.Entry ?? row.Lower), row.Upper))
                - (row.Entry is { } age ? member.LogSurvival(age) : 0);
        }

        return true;
    }

    // Each row is carried into the units of the member at the mean of the terms, whose vector forms then serve them all.
    private bool FillByOneMember(double[] point)
    {
        if (model.Member(point) is not { } member)
        {
            return false;
        }

        double origin = location < 0 ? 0 : member.Parameters[location];
        model.Location?.Effects(point, columns, model.Location.Unit, shifts);
        if (model.Scale is { Terms.Length: > 0 } scale)
        {
            scale.Effects(point, columns, -scale.LogFactorPerUnit, logFactors);
            TensorPrimitives.Exp<double>(logFactors, factors);
        }

        if (!Reduce(values, origin))
        {
            return false;
        }

        member.LogDensity(reduced.AsSpan(..exact), terms.AsSpan(..exact));
        TensorPrimitives.Add(terms.AsSpan(..exact), logFactors.AsSpan(..exact), terms.AsSpan(..exact));
        LogSurvival(member, exact..plain).CopyTo(terms.AsSpan(exact..));
        for (int i = plain; i < rows.Length; i++)
        {
            double Carried(double x) => origin + ((x - origin - shifts[i]) * factors[i]);
            terms[i] = LogProbability(member, Carried(Math.Max(rows[i].Lower, rows[i].Entry ?? rows[i].Lower)), Carried(rows[i].Upper));
        }

        if (entries is not null)
        {
            Reduce(entries, origin);
            TensorPrimitives.Subtract(terms, LogSurvival(member, ..), terms);
        }

        return true;
    }

    private bool Reduce(double[] given, double origin)
    {
        TensorPrimitives.Subtract(given, origin, reduced);
        TensorPrimitives.Subtract(reduced, shifts, reduced);
        TensorPrimitives.MultiplyAdd(reduced, factors, origin, reduced);
        return double.IsFinite(TensorPrimitives.Sum<double>(shifts)) && TensorPrimitives.Min<double>(factors) > 0
            && double.IsFinite(TensorPrimitives.Sum<double>(factors));
    }

    private Span<double> LogSurvival(IDistribution member, Range range)
    {
        Span<double> logs = above.AsSpan(range);
        member.Tails(reduced.AsSpan(range), below.AsSpan(range), logs);
        TensorPrimitives.Log<double>(logs, logs);
        return logs;
    }
}
