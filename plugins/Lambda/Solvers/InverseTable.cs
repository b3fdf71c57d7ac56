using System.Numerics;

namespace Tailfit.Lambda;

/// <summary>
/// Finds all points of a box at which a smooth map of two or three variables takes a given value. The map is tabulated once.
/// A search starts Newton's method in each cell whose image, widened by the map's curvature there, holds the value, and
/// then looks for the twin of each root across a fold. Safe to use from many threads.
/// </summary>
internal sealed class InverseTable
{
    // A parabola leaves its chord by an eighth of its second difference; twice that allows for higher terms.
    private const double Bulge = 0.25;
    private const int MostRoots = 24;

    private readonly Func<Triple, Triple> map;
    private readonly GridAxis[] axes;
    private readonly int[] strides;
    private readonly Triple[] nodes;
    private readonly float[][] lowest, highest;

    public InverseTable(Func<Triple, Triple> map, params GridAxis[] axes)
    {
        (this.map, this.axes) = (map, axes);
        strides = [1, axes[0].Cells + 1, (axes[0].Cells + 1) * (axes[1].Cells + 1)];
        nodes = new Triple[strides[2] * (axes.Length > 2 ? axes[2].Cells + 1 : 1)];
        for (int node = 0; node < nodes.Length; node++)
        {
            nodes[node] = map(Coordinates(Position(node)));
        }

        float[] Empty() => [.. Enumerable.Repeat(float.NaN, nodes.Length + Vector<float>.Count)];
        (lowest, highest) = ([Empty(), Empty(), Empty()], [Empty(), Empty(), Empty()]);
        for (int node = 0; node < nodes.Length; node++)
        {
            Enclose(node);
        }
    }

    private Triple Last => new(axes[0].Cells, axes[1].Cells, axes.Length > 2 ? axes[2].Cells : 0);

    /// <summary>The points at which the map takes this value. A multiple root can appear more than once.</summary>
    /// <param name="target">The value.</param>
    /// <param name="hints">Further points to start from, for roots where the table is too coarse.</param>
    public List<Triple> Solve(Triple target, IEnumerable<Triple> hints)
    {
        var system = new SmallSystem(position => map(Coordinates(position)) - target, axes.Length, default, Last);
        var roots = new List<Triple>();
        void Follow(Triple start)
        {
            while (roots.Count < MostRoots && system.Polish(start) is { } root && !IsNear(roots, root, 1e-5))
            {
                roots.Add(root);
                start = system.GuessTwin(root);
                if (!((start - root).Size < 4))
                {
                    break;
                }
            }
        }

        foreach (int cell in CellsAround(target))
        {
            (Triple offset, Triple doubt) = Locate(cell, target);
            if (Triple.Max(offset.Abs - doubt, default).Size > 0.5)
            {
                continue;
            }

            var half = new Triple(0.5, 0.5, axes.Length > 2 ? 0.5 : 0);
            Triple start = Position(cell) + half
                + (double.IsFinite(offset.Size) ? Triple.Min(Triple.Max(offset, -1 * half), half) : default);
            if (!(doubt.Size < 0.25 && IsNear(roots, start, 0.75)))
            {
                Follow(start);
            }
        }

        foreach (Triple hint in hints)
        {
            Follow(new(axes[0].Position(hint.X), axes[1].Position(hint.Y), axes.Length > 2 ? axes[2].Position(hint.Z) : 0));
        }

        return roots.ConvertAll(Coordinates);
    }

    private static bool IsNear(List<Triple> roots, Triple point, double distance) =>
        roots.Exists(root => (root - point).Size < distance);

    private Triple Position(int node) => new(node % strides[1], node % strides[2] / strides[1], node / strides[2]);

    private Triple Coordinates(Triple position) =>
        new(axes[0].At(position.X), axes[1].At(position.Y), axes.Length > 2 ? axes[2].At(position.Z) : 0);

    // A cell is named by its first node; bit k of a corner says whether it lies at the far side along axis k.
    private int Corner(int cell, int corner) =>
        cell + (corner & 1) + ((corner >> 1 & 1) * strides[1]) + ((corner >> 2) * strides[2]);

    private Triple SecondDifference(int node, int axis)
    {
        int stride = strides[axis], index = node / stride % (axes[axis].Cells + 1);
        node += index == 0 ? stride : index == axes[axis].Cells ? -stride : 0;
        Triple difference = nodes[node - stride] + nodes[node + stride] - (2 * nodes[node]);
        return double.IsFinite(difference.Size) ? difference : default;
    }

    private void Enclose(int cell)
    {
        Triple low = nodes[cell], high = low, margin = new(1e-5, 1e-5, 1e-5), position = Position(cell), last = Last;
        if (position.X == last.X || position.Y == last.Y || (axes.Length > 2 && position.Z == last.Z))
        {
            return;
        }

        for (int corner = 1; corner < 1 << axes.Length; corner++)
        {
            (low, high) = (Triple.Min(low, nodes[Corner(cell, corner)]), Triple.Max(high, nodes[Corner(cell, corner)]));
        }

        for (int axis = 0, opposite = Corner(cell, (1 << axes.Length) - 1); axis < axes.Length; axis++)
        {
            margin += Bulge * Triple.Max(SecondDifference(cell, axis).Abs, SecondDifference(opposite, axis).Abs);
        }

        for (int k = 0; k < 3; k++)
        {
            (lowest[k][cell], highest[k][cell]) = ((float)(low - margin)[k], (float)(high + margin)[k]);
        }
    }

    private List<int> CellsAround(Triple target)
    {
        var cells = new List<int>();
        Vector<float> x = new((float)target.X), y = new((float)target.Y), z = new((float)target.Z);
        Vector<int> Holds(int k, int start, Vector<float> value) =>
            Vector.LessThanOrEqual(new(lowest[k], start), value) & Vector.GreaterThanOrEqual(new(highest[k], start), value);
        for (int start = 0; start < nodes.Length; start += Vector<float>.Count)
        {
            Vector<int> holds = Holds(0, start, x) & Holds(1, start, y) & Holds(2, start, z);
            for (int lane = 0; holds != Vector<int>.Zero && lane < Vector<int>.Count; lane++)
            {
                if (holds[lane] != 0)
                {
                    cells.Add(start + lane);
                }
            }
        }

        return cells;
    }

    // Where the cell's linear model puts the root, from its centre, and by how much twist and curvature could move that.
    private (Triple Offset, Triple Doubt) Locate(int cell, Triple target)
    {
        int corners = 1 << axes.Length;
        Span<Triple> terms = stackalloc Triple[corners];
        for (int corner = 0; corner < corners; corner++)
        {
            terms[corner] = nodes[Corner(cell, corner)];
        }

        // Sums and differences along each axis leave the coefficients of the multilinear interpolant on [−1, 1].
        for (int bit = 1; bit < corners; bit *= 2)
        {
            for (int near = 0; near < corners; near++)
            {
                if ((near & bit) == 0)
                {
                    (terms[near], terms[near + bit]) =
                        (0.5 * (terms[near + bit] + terms[near]), 0.5 * (terms[near + bit] - terms[near]));
                }
            }
        }

        var inverse = InverseJacobian.FromColumns(2 * terms[1], 2 * terms[2], axes.Length > 2 ? 2 * terms[4] : Triple.Unit(2));
        Triple doubt = new(0.01, 0.01, 0.01);
        for (int term = 3; term < corners; term++)
        {
            doubt += term == 4 ? default : inverse.Solve(terms[term]).Abs;
        }

        for (int axis = 0, opposite = Corner(cell, corners - 1); axis < axes.Length; axis++)
        {
            doubt += Bulge * Triple.Max(
                inverse.Solve(SecondDifference(cell, axis)).Abs, inverse.Solve(SecondDifference(opposite, axis)).Abs);
        }

        return (inverse.Solve(target - terms[0]), doubt);
    }
}
