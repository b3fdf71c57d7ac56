using System.Numerics.Tensors;

namespace Tailfit.Host;

// A stretch about the location moves each row as a shift would, by its distance from the location, which is here called its lever.
// So the scale's derivatives follow from the location's, and a family of three parameters needs six evaluations and not ten.
internal sealed partial class RowDerivatives
{
    // The rounding in a second difference grows with the square of the lever.
    private const double LongestLever = 300;

    // Their places among the predictors; −1 if the scale is never derived.
    private readonly int location, scale;
    private bool derivesScale;

    // The scale's own differences are not taken, which leaves their memory free.
    private Span<double> Levers => aheads[scale].AsSpan(..likelihood.BlockLength);

    private Span<double> Spare => behinds[scale].AsSpan(..likelihood.BlockLength);

    // A row with an entry age or two ends has two levers.
    private static (int Location, int Scale) LocationAndScale(RowLikelihood likelihood)
    {
        (LinearModel model, SortedRows rows) = (likelihood.Model, likelihood.Rows);
        return model is { IsAffine: true, HasTies: false, Location: { } shift, Scale: { } stretch } && rows.Entries is null && rows.Plain == rows.Values.Length
            && TensorPrimitives.Max<double>(rows.Values) - TensorPrimitives.Min<double>(rows.Values) < LongestLever * shift.Unit
            ? (Array.FindIndex(model.Predictors, own => own.Start == shift.Start), Array.FindIndex(model.Predictors, own => own.Start == stretch.Start))
            : (-1, -1);
    }

    private bool IsDerived(int predictor) => derivesScale && predictor == scale;

    // In steps of the location's intercept for a step of the scale's.
    private void SetLevers()
    {
        LinearModel.Predictor shift = predictors[location];
        TensorPrimitives.Subtract(likelihood.Rows.Values.AsSpan(block), likelihood.Shifts, Levers);
        TensorPrimitives.Subtract(Levers, shift.Origin + (shift.Unit * stencil[0][shift.Start]), Levers);
        TensorPrimitives.Multiply(Levers, predictors[scale].LogFactorPerUnit / shift.Unit, Levers);
    }

    // With a lever r, a stretch of e^c for each step, and the location's derivatives l′ and l″, the scale's first derivative is r·l′,
    // less c for a density. Its mixed one with the location is r·l″ − c·l′, and its second is r times that.
    private void AddScale(ReadOnlySpan<double> first, ReadOnlySpan<double> second, ReadOnlySpan<double> weights)
    {
        (double step, double c) = (steps[location], predictors[scale].LogFactorPerUnit);
        Span<double> own = Spare;
        TensorPrimitives.Multiply(first, Levers, own);
        if (block.Start.Value < likelihood.Rows.Exact)
        {
            TensorPrimitives.MultiplyAdd(weights, -2 * step * c, own, own);
        }

        AddSlopes(scale, own, 2 * step);
        TensorPrimitives.Multiply(second, Levers, own);
        TensorPrimitives.MultiplyAdd(first, -step * c / 2, own, own);
        Add(scale, location, own, step * step);
        TensorPrimitives.Multiply(own, Levers, own);
        Add(scale, scale, own, step * step);
    }

    // From the mixed differences of the location and a third parameter.
    private void AddScaleWith(int third, ReadOnlySpan<double> mixed, double divisor)
    {
        TensorPrimitives.Multiply(mixed, Levers, Spare);
        Add(scale, third, Spare, divisor);
    }
}
