namespace Tailfit.Data.Tests;

public class StreamingTests
{
    private static readonly ReadOptions Monthly = new() { Maxima = TimeBlock.Month };

    [Fact]
    public void Any_chunks_memory_threads_and_shards_give_each_cell_once_from_one_reading()
    {
        var random = new Random(20);
        for (int trial = 0; trial < 150; trial++)
        {
            int[] shape = [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => random.Next(1, 9))];
            int[] chunk = Array.ConvertAll(shape, length => random.Next(1, length + 3));
            var record = new MemoryRecord(shape, MemoryRecord.Days(59), MemoryRecord.Noise)
            {
                Chunk = chunk,
                Offsets = Array.ConvertAll(chunk, length => trial % 2 * random.Next(length)),
                ChunkSteps = random.GetItems([1, 7, 59], 1)[0],
                IsSingle = random.Next(2) == 0,
                IsCompressed = random.Next(4) > 0,
            };
            (bool takesMaxima, int memory, int shards) = (random.Next(2) == 0, 16 << random.Next(14), random.Next(2, 7));
            GridReader Reader(int threads) => new(record, takesMaxima ? Monthly : new()) { HeldBytes = memory, Threads = threads };

            Series[] whole = [.. Reader(3).Read()];
            Assert.Equal(Enumerable.Range(0, record.Grid.Cells), whole.Select(cell => cell.Cell.Value).Order());
            Assert.True(!record.IsCompressed || record.Reads.Values.All(reads => reads == 1));
            Series[] parts = [.. Enumerable.Range(1, shards).SelectMany(index => Reader(1).Read(new Shard(index, shards)))];
            Assert.Equal(whole.Select(cell => cell.Cell), parts.Select(cell => cell.Cell));
            foreach (Series cell in whole.Concat(parts))
            {
                double[] days = [.. Enumerable.Range(0, 59).Select(day => MemoryRecord.Noise(day, cell.Cell.Value))];
                Assert.Equal(takesMaxima ? [days[..31].Max(), days[31..].Max()] : days, cell.Observations.Rows.Select(row => row.Lower).ToArray());
            }
        }
    }

    [Fact]
    public void Cells_come_row_by_row_and_a_shard_reads_only_its_own_chunks()
    {
        var record = new MemoryRecord([20, 50], MemoryRecord.Days(1461), MemoryRecord.Noise) { Chunk = [10, 10], ChunkSteps = 1461 };
        var shares = new Shares();
        Assert.Equal(Enumerable.Range(500, 250), new GridReader(record, Monthly).Read(new Shard(3, 4), shares).Select(cell => cell.Cell.Value));
        Assert.Equal(Enumerable.Range(50, 5), record.Reads.Keys.Select(key => key.Chunk).Order());
        Assert.Equal([0.2, 0.4, 0.6, 0.8, 1], shares);
    }

    [Fact]
    public void Reading_keeps_a_bounded_way_ahead_and_ends_with_its_consumer()
    {
        System.Collections.Concurrent.ConcurrentDictionary<Thread, bool> readers = [];
        double Value(int day, int cell) => day > 0 || readers.TryAdd(Thread.CurrentThread, true) ? 1.5 : 2.5;
        var record = new MemoryRecord([100, 100], MemoryRecord.Days(1461), Value) { Chunk = [1, 100], ChunkSteps = 1461 };
        Assert.Equal(0, new GridReader(record, Monthly) { Threads = 2 }.Read().First().Cell);
        Assert.InRange(record.Reads.Count, 1, 8);
        Assert.NotEmpty(readers);
        Assert.DoesNotContain(readers.Keys, thread => thread.IsAlive);
    }

    [Fact]
    public void Cancellation_and_damage_reach_the_consumer()
    {
        using var stop = new CancellationTokenSource();
        GridReader Reader(Action midway) => new(
            new MemoryRecord([30, 100], MemoryRecord.Days(1461), (day, cell) =>
            {
                (day == 9 && cell == 100 ? midway : null)?.Invoke();
                return 1.5;
            })
            { Chunk = [1, 100], ChunkSteps = 1461 },
            Monthly with { Cancellation = stop.Token })
        { Threads = 2 };
        Assert.Equal("damaged", Assert.Throws<InputException>(() => Reader(() => throw new InputException("damaged")).Read().Count()).Message);
        Assert.Throws<OperationCanceledException>(() => Reader(stop.Cancel).Read().Count());
    }

    private sealed class Shares : List<double>, IProgress<double>
    {
        public void Report(double value) => Add(value);
    }
}
