using System.Numerics;
using System.Runtime.CompilerServices;

namespace Tailfit.Data;

/// <summary>Reduces the cells of a tile to their block extremes, as the steps arrive.</summary>
/// <typeparam name="T">Float or double.</typeparam>
internal sealed class BlockFold<T>(BlockAxis axis, int mostCells)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly T[] extremes = new T[Lanes.Padded(mostCells)], slots = new T[Lanes.Padded(mostCells)];

    // Where a slot has several steps, this marks the cells that have a value in the current one.
    private readonly T[] filled = new T[Lanes.Padded(mostCells)];

    /// <summary>
    /// Adds a step's row, which starts at this position of a slab. After a block's last step the store gets two rows: the
    /// extremes, and how many slots have a value.
    /// </summary>
    public void Add(int step, T[] slab, int start, int cells, CellStore<T> store)
    {
        if (step == 0 || axis.EndsBlock[step - 1])
        {
            Array.Fill(extremes, axis.TakesMaxima ? T.NegativeInfinity : T.PositiveInfinity);
            Array.Clear(slots);
        }

        Fold(slab, start, cells, startsSlot: step == 0 || axis.EndsSlot[step - 1], axis.EndsSlot[step]);
        if (axis.EndsBlock[step])
        {
            store.Add(extremes, 0);
            store.Add(slots, 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fold(T[] slab, int start, int cells, bool startsSlot, bool endsSlot)
    {
        Span<Vector<T>> row = Lanes.Of(slab, cells, start), best = Lanes.Of(extremes, cells);
        Span<Vector<T>> counts = Lanes.Of(slots, cells), marks = Lanes.Of(filled, cells);
        bool takesMaxima = axis.TakesMaxima;
        for (int i = 0; i < row.Length; i++)
        {
            // Every comparison with NaN is false, so a missing value changes nothing.
            Vector<T> value = row[i], old = best[i];
            Vector<T> isBetter = takesMaxima ? Vector.GreaterThan(value, old) : Vector.LessThan(value, old);
            best[i] = Vector.ConditionalSelect(isBetter, value, old);
            Vector<T> mark = Vector.Equals(value, value) & Vector<T>.One;
            if (!startsSlot)
            {
                mark |= marks[i];
            }

            if (endsSlot)
            {
                counts[i] += mark;
            }
            else
            {
                marks[i] = mark;
            }
        }
    }
}
