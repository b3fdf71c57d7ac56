namespace Tailfit.Reports;

/// <summary>
/// The region of (τ3, τ4) that a family covers, as the image of a mesh over the parameters that set its shape. The mesh may
/// fold, and part of it may lie outside the family. The region is kept as ranges of τ4 at even steps of τ3.
/// </summary>
internal sealed class RatioRegion
{
    private const int ColumnsInUnit = 100, Reach = 6, Cells = 24, CellsInSlice = 12, DeepestSplit = 2, Bisections = 5;

    // In τ: the longest side of a cell at the region's edge, and that of one which spans a jump and is left out.
    private const double LongestSide = 0.07, Jump = 0.5;
    private const double NarrowestGap = 0.02, EdgeWidth = 0.02;

    private readonly List<Interval>?[] columns = new List<Interval>?[(2 * ColumnsInUnit) + 1];

    public RatioRegion(IFamily family)
    {
        var axes = new ShapeAxes(family);
        List<Cell> cells = [];
        axes.Sheets().ForEach(sheet => AddCells(cells, sheet, axes.Count > 2 ? CellsInSlice : Cells));

        // Only cells at the edge are worth splitting, and a first draft tells which those are.
        var draft = new RatioRegion();
        cells.ForEach(draft.Fill);
        cells.ForEach(cell => Refine(cell, draft, DeepestSplit));
    }

    private RatioRegion()
    {
    }

    public bool IsEmpty => Array.TrueForAll(columns, column => column is null);

    /// <summary>The region as bands that run from left to right, and that end where it divides or joins.</summary>
    public List<Band> Bands()
    {
        List<Band> all = [], open = [];
        for (int column = 1; column < columns.Length; column++)
        {
            List<Band> continued = [];
            foreach (Interval left in columns[column - 1] ?? [])
            {
                foreach (Interval right in (columns[column] ?? []).FindAll(other => Touch(left, other)))
                {
                    // Where a range meets several, each of them takes the part beside it.
                    bool divides = columns[column]!.FindAll(other => Touch(left, other)).Count > 1;
                    bool joins = columns[column - 1]!.FindAll(other => Touch(right, other)).Count > 1;
                    Interval start = divides ? Within(right, left) : left, end = joins ? Within(left, right) : right;
                    Band? band = open.Find(other => other.Lower[^1] == start.Lower && other.Upper[^1] == start.Upper);
                    if (band is null || !open.Remove(band))
                    {
                        all.Add(band = new Band());
                        band.Add(T3Of(column - 1), start);
                    }

                    band.Add(T3Of(column), end);
                    continued.Add(band);
                }
            }

            open = continued;
        }

        return all;
    }

    private static bool Touch(Interval first, Interval second) =>
        first.Lower <= second.Upper + NarrowestGap && first.Upper >= second.Lower - NarrowestGap;

    private static Interval Within(Interval range, Interval limits) =>
        new(Math.Clamp(range.Lower, limits.Lower, limits.Upper), Math.Clamp(range.Upper, limits.Lower, limits.Upper));

    private static double T3Of(int column) => (double)(column - ColumnsInUnit) / ColumnsInUnit;

    // The last member on the way from one that exists to one that does not.
    private static Node Edge(ShapeAxes.Sheet sheet, Node inside, Node outside)
    {
        for (int i = 0; i < Bisections; i++)
        {
            Node middle = Between(sheet, inside, outside);
            (inside, outside) = middle.Exists ? (middle, outside) : (inside, middle);
        }

        return inside;
    }

    private static Node Between(ShapeAxes.Sheet sheet, Node first, Node second) => At(sheet, (first.U + second.U) / 2, (first.V + second.V) / 2);

    private static Node At(ShapeAxes.Sheet sheet, double u, double v)
    {
        (double t3, double t4) = QuickRatios.Of(() => sheet.Member(u, v));
        return new Node(u, v, t3, t4);
    }

    private static void AddCells(List<Cell> cells, ShapeAxes.Sheet sheet, int count)
    {
        double Step(int i) => Reach * ((2.0 * i / count) - 1);
        Node[] previous = [];
        for (int i = 0; i <= count; i++)
        {
            var row = new Node[count + 1];
            for (int j = 0; j <= count; j++)
            {
                row[j] = At(sheet, Step(i), Step(j));
                if (i > 0 && j > 0)
                {
                    cells.Add(new Cell(sheet, [previous[j - 1], previous[j], row[j], row[j - 1]]));
                }
            }

            previous = row;
        }
    }

    private void Refine(Cell cell, RatioRegion draft, int splits)
    {
        if (splits > 0 && (cell.Longest > Jump || (cell.Longest > LongestSide && !cell.Outline.TrueForAll(draft.Surrounds))))
        {
            Cell[] quarters = cell.Quarters();
            Array.ForEach(quarters, quarter => Refine(quarter, draft, splits - 1));

            // A neighbour that stays whole has a straight side where these have a bent one, which would leave a crack.
            for (int i = 0; i < quarters.Length; i++)
            {
                List<Node> crack = [cell.Corners[i], quarters[i].Corners[1], cell.Corners[(i + 1) % quarters.Length]];
                if (crack.TrueForAll(node => node.Exists) && draft.Surrounds(crack[0]) && draft.Surrounds(crack[2]))
                {
                    Fill(crack);
                }
            }
        }
        else
        {
            Fill(cell);
        }
    }

    private bool Surrounds(Node node) => (columns[(int)Math.Round((node.T3 + 1) * ColumnsInUnit)] ?? [])
        .Exists(range => range.Lower < node.T4 - EdgeWidth && range.Upper > node.T4 + EdgeWidth);

    private void Fill(Cell cell) => Fill(cell.Longest > Jump ? [] : cell.Outline);

    private void Fill(List<Node> outline)
    {
        double least = 1, most = -1;
        outline.ForEach(node => (least, most) = (Math.Min(least, node.T3), Math.Max(most, node.T3)));
        for (int column = (int)Math.Ceiling((least + 1) * ColumnsInUnit); column < columns.Length && T3Of(column) <= most; column++)
        {
            double t3 = T3Of(column), lower = 1, upper = -1;
            for (int i = 0; i < outline.Count; i++)
            {
                (Node from, Node to) = (outline[i], outline[(i + 1) % outline.Count]);
                if ((t3 - from.T3) / (to.T3 - from.T3) is >= 0 and <= 1 and double share)
                {
                    double t4 = double.Lerp(from.T4, to.T4, share);
                    (lower, upper) = (Math.Min(lower, t4), Math.Max(upper, t4));
                }
            }

            if (lower <= upper)
            {
                Add(columns[column] ??= [], lower, upper);
            }
        }
    }

    private static void Add(List<Interval> column, double lower, double upper)
    {
        for (int i = column.Count - 1; i >= 0; i--)
        {
            if (Touch(column[i], new(lower, upper)))
            {
                (lower, upper) = (Math.Min(lower, column[i].Lower), Math.Max(upper, column[i].Upper));
                column.RemoveAt(i);
            }
        }

        column.Add(new(lower, upper));
    }

    /// <summary>A part of the region, by its lower and upper τ4 at each τ3.</summary>
    internal sealed class Band
    {
        public List<double> T3 { get; } = [];

        public List<double> Lower { get; } = [];

        public List<double> Upper { get; } = [];

        public void Add(double t3, Interval range)
        {
            T3.Add(t3);
            Lower.Add(range.Lower);
            Upper.Add(range.Upper);
        }
    }

    private sealed class Cell
    {
        private readonly ShapeAxes.Sheet sheet;

        public Cell(ShapeAxes.Sheet sheet, Node[] corners)
        {
            (this.sheet, Corners) = (sheet, corners);
            for (int i = 0; i < corners.Length; i++)
            {
                (Node corner, Node next) = (corners[i], corners[(i + 1) % corners.Length]);
                if (corner.Exists)
                {
                    Outline.Add(corner);
                }

                if (corner.Exists != next.Exists)
                {
                    Outline.Add(corner.Exists ? Edge(sheet, corner, next) : Edge(sheet, next, corner));
                }
            }

            for (int i = 0; i < Outline.Count; i++)
            {
                Node next = Outline[(i + 1) % Outline.Count];
                Longest = Math.Max(Longest, double.Hypot(next.T3 - Outline[i].T3, next.T4 - Outline[i].T4));
            }
        }

        public Node[] Corners { get; }

        /// <summary>The part of the cell that lies in the family.</summary>
        public List<Node> Outline { get; } = [];

        /// <summary>The longest side of the outline's image.</summary>
        public double Longest { get; }

        public Cell[] Quarters()
        {
            Node centre = Between(sheet, Corners[0], Corners[2]);
            Node[] middles = Array.ConvertAll([0, 1, 2, 3], i => Between(sheet, Corners[i], Corners[(i + 1) % 4]));
            return Array.ConvertAll([0, 1, 2, 3], i => new Cell(sheet, [Corners[i], middles[i], centre, middles[(i + 3) % 4]]));
        }
    }

    private sealed record Node(double U, double V, double T3, double T4)
    {
        public bool Exists => !double.IsNaN(T3);
    }
}
