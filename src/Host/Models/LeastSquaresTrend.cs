using System.Numerics.Tensors;

namespace Tailfit.Host;

/// <summary>A straight-line fit of the values to the location's terms, or of their logarithms to the scale's. Searches start from it.</summary>
internal sealed class LeastSquaresTrend
{
    private readonly SortedRows rows;
    private readonly bool isShift;
    private readonly double explained;
    private readonly double[] slopes, fitted;

    private LeastSquaresTrend(SortedRows rows, bool isShift, double[] slopes, double[] fitted, double explained) =>
        (this.rows, this.isShift, this.slopes, this.fitted, this.explained) = (rows, isShift, slopes, fitted, explained);

    /// <summary>Whether it explains so little that a plain fit has about the right shape.</summary>
    public bool IsWeak => explained < 0.25;

    /// <summary>The trend; null if that parameter has no terms, or the rows do not fix one.</summary>
    public static LeastSquaresTrend? Of(SortedRows rows, IFamily family, Dependence?[] terms)
    {
        List<Parameter> parameters = [.. family.Parameters];
        int location = parameters.FindIndex(parameter => parameter.Role == ParameterRole.Location);
        int moved = location >= 0 ? location : parameters.FindIndex(Formula.IsScale);
        if (moved < 0 || terms[moved]?.Terms is not [_, ..] own)
        {
            return null;
        }

        double[] typical = [.. rows.Values];
        for (int i = rows.Plain; i < typical.Length; i++)
        {
            typical[i] = double.IsInfinity(typical[i]) ? rows[i].Upper : (typical[i] + rows[i].Upper) / 2;
        }

        if (location < 0)
        {
            TensorPrimitives.Log<double>(typical, typical);
        }

        TensorPrimitives.Subtract(typical, TensorPrimitives.Average<double>(typical), typical);
        double[][] columns = Array.ConvertAll(own, j => rows.Columns[j]);
        double[] slopes = Array.ConvertAll(columns, column => TensorPrimitives.Dot<double>(column, typical)), fitted = new double[typical.Length];
        var cholesky = new Cholesky(stackalloc double[own.Length * own.Length], own.Length);
        if (!double.IsFinite(slopes.Sum()) || !cholesky.TryFactor(TermTable.Products(columns), 1e-9))
        {
            return null;
        }

        cholesky.Solve(slopes);
        for (int j = 0; j < own.Length; j++)
        {
            TensorPrimitives.MultiplyAdd(columns[j], slopes[j], fitted, fitted);
        }

        return new(rows, location >= 0, slopes, fitted, TensorPrimitives.SumOfSquares<double>(fitted) / TensorPrimitives.SumOfSquares<double>(typical));
    }

    /// <summary>The data less the trend.</summary>
    public Sample Removed() => new Observations([.. fitted.Select((trend, i) => isShift
        ? rows[i] with { Lower = rows[i].Lower - trend, Upper = rows[i].Upper - trend }
        : rows[i] with { Lower = rows[i].Lower * Math.Exp(-trend), Upper = rows[i].Upper * Math.Exp(-trend) })]).ToSeries("").Sample;

    /// <summary>The coordinates at which a model has these slopes.</summary>
    public double[] Start(LinearModel model)
    {
        double[] start = new double[model.Dimension];
        LinearModel.Predictor? predictor = isShift ? model.Location : model.Scale;
        for (int j = 0; j < predictor?.Slopes; j++)
        {
            start[predictor.Start + 1 + j] = slopes[j] / (isShift ? predictor.Unit : predictor.LogFactorPerUnit);
        }

        return start;
    }

    /// <summary>The same for a model made around a plain fit, whose scale took in the trend as well.</summary>
    public double[] StartFromPlain(LinearModel model)
    {
        double[] start = Start(model);
        if (isShift && model.Scale is { } scale)
        {
            start[scale.Start] = Math.Log(1 - explained) / (2 * scale.LogFactorPerUnit);
        }

        return start;
    }
}
