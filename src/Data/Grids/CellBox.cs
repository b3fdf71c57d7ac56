namespace Tailfit.Data;

/// <summary>A box of a grid's cells.</summary>
/// <param name="start">Its first place along each axis.</param>
/// <param name="count">Its length along each axis.</param>
internal sealed class CellBox(int[] start, int[] count)
{
    public int[] Start => start;

    public int[] Count => count;

    public int Cells => Product(count);

    public static int Product(ReadOnlySpan<int> lengths)
    {
        int product = 1;
        foreach (int length in lengths)
        {
            product *= length;
        }

        return product;
    }

    /// <summary>The place in the grid of this box's cell with this number. The last axis varies fastest.</summary>
    public void Locate(int number, Span<int> place)
    {
        for (int axis = count.Length - 1; axis >= 0; axis--)
        {
            place[axis] = start[axis] + (number % count[axis]);
            number /= count[axis];
        }
    }

    /// <summary>The number within this box of a place in the grid.</summary>
    public int NumberOf(ReadOnlySpan<int> place)
    {
        int number = 0;
        for (int axis = 0; axis < count.Length; axis++)
        {
            number = (number * count[axis]) + place[axis] - start[axis];
        }

        return number;
    }

    /// <summary>Grows to take in a run of cells along the last axis.</summary>
    public void Include(ReadOnlySpan<int> place, int length)
    {
        for (int axis = 0; axis < count.Length; axis++)
        {
            int end = Math.Max(start[axis] + count[axis], place[axis] + (axis == count.Length - 1 ? length : 1));
            start[axis] = Math.Min(start[axis], place[axis]);
            count[axis] = end - start[axis];
        }
    }
}
