namespace Tailfit.Reports;

/// <summary>
/// The parameters that set a family's shape: all but one location and one scale, which stay at ordinary values. Without a
/// scale, a second location stands in for it.
/// </summary>
internal sealed class ShapeAxes
{
    private readonly IFamily family;
    private readonly double[] ordinary;
    private readonly List<int> axes = [];
    private readonly int scale = -1;

    public ShapeAxes(IFamily family)
    {
        this.family = family;
        IReadOnlyList<Parameter> parameters = family.Parameters;
        ordinary = new double[parameters.Count];
        List<int> locations = [];
        for (int i = 0; i < ordinary.Length; i++)
        {
            ordinary[i] = RatioLocus.Ordinary(parameters[i]);
            if (parameters[i].Role == ParameterRole.Location)
            {
                locations.Add(i);
            }
            else if (parameters[i].Role != ParameterRole.Shape && scale < 0)
            {
                scale = i;
            }
            else
            {
                axes.Add(i);
            }
        }

        // Several locations, such as two ends, come in ascending order.
        for (int rank = 1; rank < locations.Count; rank++)
        {
            int i = locations[rank];
            ordinary[i] = parameters[i].Typical.Count > 0 ? ordinary[i] : ordinary[locations[0]] + (rank / (locations.Count - 1.0));
            if (scale >= 0 || rank < locations.Count - 1)
            {
                axes.Add(i);
            }
        }
    }

    public int Count => axes.Count;

    /// <summary>
    /// Sheets of members that together stand for the family. Two axes vary in each. A sheet is made for each pair of axes, at a
    /// few values of any others, and for each sign that the scale may have.
    /// </summary>
    public List<Sheet> Sheets()
    {
        List<Sheet> sheets = [];
        for (int first = 0; first < axes.Count; first++)
        {
            for (int second = first + 1; second < axes.Count; second++)
            {
                foreach (double step in axes.Count > 2 ? [-4, 0, 4] : (double[])[0])
                {
                    double[] values = [.. ordinary];
                    axes.ForEach(axis => values[axis] = ValueAt(axis, step));
                    sheets.Add(new Sheet(this, values, axes[first], axes[second]));
                    if (scale >= 0 && family.Parameters[scale] is { Role: ParameterRole.Scale or ParameterRole.InverseScale, Domain.Lower: < 0 })
                    {
                        double[] mirrored = [.. values];
                        mirrored[scale] = -values[scale];
                        sheets.Add(new Sheet(this, mirrored, axes[first], axes[second]));
                    }
                }
            }
        }

        return sheets;
    }

    private double ValueAt(int axis, double step) => RatioLocus.Sweep(family.Parameters[axis].Domain, ordinary[axis], step);

    /// <summary>The members at any steps along two axes.</summary>
    internal sealed class Sheet(ShapeAxes owner, double[] values, int first, int second)
    {
        public IDistribution? Member(double u, double v)
        {
            double[] member = [.. values];
            (member[first], member[second]) = (owner.ValueAt(first, u), owner.ValueAt(second, v));
            return owner.family.TryCreate(member);
        }
    }
}
