namespace Tailfit.Reports.Tests;

public class MapStoreTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1 << 25)]
    public void Rows_in_any_order_come_back_by_cell_and_a_late_column_is_missing_before_it_began(long memory)
    {
        int[] cells = [.. Enumerable.Range(0, 7001).Select(i => 3 * i)];
        new Random(1).Shuffle(cells);
        using var store = new MapStore(memory);
        int early = store.AddColumns(2), late = -1;
        foreach ((int row, int cell) in cells.Index())
        {
            store.StartRow(cell);
            store.Set(early, cell);
            store.Set(early + 1, -cell);
            late = row == 5000 ? store.AddColumns(1) : late;
            if (late >= 0)
            {
                store.Set(late, cell);
            }
        }

        Assert.Equal(cells.Order(), store.Cells);
        Assert.Equal(store.Cells.Concat(store.Cells.Select(cell => -cell)).Select(value => (double)value), store.Read(early, 2));
        HashSet<int> later = [.. cells[5000..]];
        Assert.Equal(store.Cells.Select(cell => later.Contains(cell) ? cell : double.NaN), store.Read(late, 1));
    }
}
