using System.Numerics.Tensors;

namespace Tailfit.Host;

/// <summary>A model's log-likelihood, a block of rows at a time, with censoring, counts and entry ages. For one thread.</summary>
internal sealed class RowLikelihood
{
    private readonly double[] shifts, logFactors, factors, reduced, ofEntries, scratch;
    private readonly int location;
    private Range block;
    private bool isUsable;

    public RowLikelihood(LinearModel model, SortedRows rows)
    {
        (Model, Rows) = (model, rows);
        int length = Math.Min(rows.Values.Length, SortedRows.LongestBlock);
        (shifts, logFactors, factors, reduced) = (new double[length], new double[length], new double[length], new double[length]);
        (ofEntries, scratch) = (rows.Entries is null ? [] : new double[length], new double[length]);
        Array.Fill(factors, 1);
        location = model.Family.Parameters.ToList().FindIndex(parameter => parameter.Role == ParameterRole.Location);
    }

    public LinearModel Model { get; }

    public SortedRows Rows { get; }

    /// <summary>The number of rows in the block that was entered last.</summary>
    public int BlockLength => block.End.Value - block.Start.Value;

    /// <summary>How far the terms move the location of each of the block's rows, in an affine model.</summary>
    public ReadOnlySpan<double> Shifts => shifts.AsSpan(..BlockLength);

    /// <summary>The log-likelihood; −∞ where the coordinates give no member, or one that excludes a row.</summary>
    public double At(double[] point)
    {
        IDistribution? central = Central(point);
        double sum = 0;
        foreach (Range rows in Rows.Blocks)
        {
            Enter(rows, point);
            sum += TensorPrimitives.Dot<double>(Fill(point, central, scratch), Rows.Weights(rows));
            if (!double.IsFinite(sum))
            {
                return double.NegativeInfinity;
            }
        }

        return sum;
    }

    /// <summary>The log-likelihood of one unit of each row.</summary>
    public double[] Terms(double[] point)
    {
        IDistribution? central = Central(point);
        double[] terms = new double[Rows.Values.Length];
        foreach (Range rows in Rows.Blocks)
        {
            Enter(rows, point);
            Fill(point, central, terms.AsSpan(rows));
        }

        return terms;
    }

    /// <summary>The member that <see cref="Fill"/> needs for this point.</summary>
    public IDistribution? Central(double[] point) => Model.IsAffine ? Model.Member(point) : null;

    /// <summary>Turns to a block. What is worked out here holds for any point with the same slopes.</summary>
    public void Enter(Range rows, double[] point)
    {
        (block, isUsable) = (rows, true);
        if (Model is { IsAffine: true, Location: { Terms.Length: > 0 } shift })
        {
            isUsable = double.IsFinite(Model.Effects(shift, point, Rows.Columns, rows, shift.Unit, shifts.AsSpan(..BlockLength)));
        }

        if (Model is { IsAffine: true, Scale: { Terms.Length: > 0 } stretch })
        {
            isUsable &= Model.Effects(stretch, point, Rows.Columns, rows, -stretch.LogFactorPerUnit, logFactors.AsSpan(..BlockLength)) < 700;
            TensorPrimitives.Exp<double>(logFactors.AsSpan(..BlockLength), factors);
        }
    }

    /// <summary>Writes the log-likelihood of one unit of each of the block's rows, and returns that part of the span.</summary>
    public Span<double> Fill(double[] point, IDistribution? central, Span<double> terms)
    {
        terms = terms[..BlockLength];
        if (central is not null && isUsable)
        {
            FillByOneMember(central, terms);
        }
        else if (Model.IsAffine || !FillByRow(point, terms))
        {
            terms.Fill(double.NaN);
        }

        return terms;
    }

    private static double LogProbability(IDistribution member, double lower, double upper)
    {
        (Probability from, Probability to) = (member.Tails(lower), member.Tails(upper));
        return Math.Log(from.Lower < 0.5 ? to.Lower - from.Lower : from.Upper - to.Upper);
    }

    private bool FillByRow(double[] point, Span<double> terms)
    {
        IDistribution? member = null;
        double[][] columns = Rows.Columns;
        Span<double> at = stackalloc double[columns.Length];
        for (int i = block.Start.Value; i < block.End.Value; i++)
        {
            for (int j = 0; j < columns.Length; j++)
            {
                (member, at[j]) = (at[j] == columns[j][i] ? member : null, columns[j][i]);
            }

            member ??= Model.Member(point, at);
            if (member is null)
            {
                return false;
            }

            // A unit that entered late is among the data only because it lasted so long.
            Observation row = Rows[i];
            terms[i - block.Start.Value] = (i < Rows.Exact ? member.LogDensity(row.Lower)
                : i < Rows.Plain ? member.LogSurvival(row.Lower)
                : LogProbability(member, Math.Max(row.Lower, row.Entry ?? row.Lower), row.Upper))
                - (row.Entry is { } age ? member.LogSurvival(age) : 0);
        }

        return true;
    }

    // Each row is carried into the units of the member at the mean of the terms, whose vector forms then serve them all.
    private void FillByOneMember(IDistribution member, Span<double> terms)
    {
        double origin = location < 0 ? 0 : member.Parameters[location];
        int first = block.Start.Value;
        if (first < Rows.Exact)
        {
            member.LogDensity(Reduce(Rows.Values, origin), terms);
            if (Model.Scale is { Terms.Length: > 0 })
            {
                TensorPrimitives.Add(terms, logFactors.AsSpan(..terms.Length), terms);
            }
        }
        else if (first < Rows.Plain)
        {
            member.LogSurvival(Reduce(Rows.Values, origin), terms);
        }

        for (int i = 0; first >= Rows.Plain && i < terms.Length; i++)
        {
            double Carried(double x) => origin + ((x - origin - shifts[i]) * factors[i]);
            Observation row = Rows[first + i];
            terms[i] = LogProbability(member, Carried(Math.Max(row.Lower, row.Entry ?? row.Lower)), Carried(row.Upper));
        }

        if (Rows.Entries is { } entries)
        {
            member.LogSurvival(Reduce(entries, origin), ofEntries.AsSpan(..terms.Length));
            TensorPrimitives.Subtract(terms, ofEntries.AsSpan(..terms.Length), terms);
        }
    }

    private Span<double> Reduce(double[] column, double origin)
    {
        ReadOnlySpan<double> given = column.AsSpan(block);
        Span<double> carried = reduced.AsSpan(..given.Length);
        TensorPrimitives.Subtract(given, shifts.AsSpan(..given.Length), carried);
        if (Model.Scale is { Terms.Length: > 0 })
        {
            TensorPrimitives.AddMultiply(carried, -origin, factors.AsSpan(..given.Length), carried);
            TensorPrimitives.Add(carried, origin, carried);
        }

        return carried;
    }
}
