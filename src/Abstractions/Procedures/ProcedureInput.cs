namespace Tailfit.Abstractions;

/// <summary>One input of a procedure. It can be read as series, as the rows of a table, or as lines, and more than once.</summary>
/// <param name="name">What messages call it.</param>
/// <param name="options">What the user asked to be read.</param>
public abstract class ProcedureInput(string name, ReadOptions options)
{
    /// <summary>What messages call it.</summary>
    public string Name => name;

    /// <summary>What the user asked to be read.</summary>
    public ReadOptions Options => options;

    /// <summary>An input of series that are already in memory. It has no columns and no lines.</summary>
    public static ProcedureInput Of(params IEnumerable<Series> series) => new InMemory([.. series]);

    /// <summary>The series, as <c>tailfit fit</c> would read them.</summary>
    /// <param name="options">What to read; null for <see cref="Options"/>.</param>
    /// <exception cref="InputException">The input as a whole cannot be used.</exception>
    public abstract IEnumerable<Series> ReadSeries(ReadOptions? options = null);

    /// <summary>Whether it is a table with all these columns. Letter case does not count, and a space may stand for _.</summary>
    public virtual bool HasColumns(params IReadOnlyList<string> names) => false;

    /// <summary>The rows of a table that <see cref="ReadOptions.Where"/> selects. Grouping them is left to the caller.</summary>
    /// <param name="numbers">The columns to read as numbers: at least one.</param>
    /// <param name="texts">The columns to read as text.</param>
    /// <param name="notes">Receives sentences on what was left out, and on what looks doubtful.</param>
    /// <param name="options">What to read; null for <see cref="Options"/>.</param>
    /// <exception cref="InputException">A column is lacking, a cell is no number, or an option has no meaning for rows.</exception>
    public virtual IReadOnlyList<InputRow> ReadRows(IReadOnlyList<string> numbers, IReadOnlyList<string> texts, ICollection<string> notes, ReadOptions? options = null) =>
        throw new InputException($"{Name} is not a table.");

    /// <summary>The first lines, by which a format can be recognized; none unless it is text.</summary>
    public virtual IReadOnlyList<string> FirstLines() => [];

    /// <summary>All lines, for a format of the procedure's own.</summary>
    /// <exception cref="InputException">It is not text, or is too long.</exception>
    public virtual IReadOnlyList<string> ReadLines() => throw new InputException($"{Name} is not text.");

    /// <summary>Opens a file that this one names, relative to its own folder.</summary>
    /// <exception cref="InputException">There is no such file, or this input may name none.</exception>
    public virtual ProcedureInput OpenBeside(string path) => throw new InputException($"{Name} names the file '{path}', which cannot be opened from here.");

    private sealed class InMemory(Series[] series) : ProcedureInput("values", new())
    {
        public override IEnumerable<Series> ReadSeries(ReadOptions? options = null) =>
            options is null or { By.Count: 0, Batch: null } ? series : throw new InputException("Series that are already in memory have no columns to group by.");
    }
}
