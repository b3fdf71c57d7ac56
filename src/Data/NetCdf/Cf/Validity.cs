namespace Tailfit.Data;

/// <summary>Which numbers are values: those in a range, other than some marks. Infinities never are.</summary>
internal sealed class Validity
{
    private double[] marks = [];
    private float[] floatMarks = [];

    public double Least { get; set; } = double.MinValue;

    public double Greatest { get; set; } = double.MaxValue;

    public bool HasLimits => Least > double.MinValue || Greatest < double.MaxValue;

    public bool HasRules => marks.Length > 0 || HasLimits;

    public void Exclude(double mark)
    {
        if (double.IsFinite(mark) && !marks.AsSpan().Contains(mark))
        {
            marks = [.. marks, mark];
            floatMarks = [.. floatMarks, (float)mark];
        }
    }

    /// <summary>Limits and marks are rounded as the values were, so that a missing_value of 1e20 finds the float nearest to it.</summary>
    public void Mask(Span<float> values) =>
        UnpackKernel.Mask(values, (float)Math.Max(Least, float.MinValue), (float)Math.Min(Greatest, float.MaxValue), floatMarks);

    public void Mask(Span<double> values) => UnpackKernel.Mask(values, Least, Greatest, marks);
}
