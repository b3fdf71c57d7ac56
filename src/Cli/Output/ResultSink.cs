using Tailfit.Reports;

namespace Tailfit.Cli;

/// <summary>Writes a stream of series in the chosen form. A bad series is a row of a batch; alone, it is the command's error.</summary>
internal sealed class ResultSink(Terminal terminal, OutputTarget target, bool showsAll = false)
{
    private readonly Echo echo = new(terminal, target, "notes");
    private readonly WorkbookOutput? workbook = target.IsWorkbook ? new() : null;
    private ResultWriter? writer;
    private Page? page;
    private Action? withheld;
    private string? firstError;
    private long written, unusable;

    /// <summary>Set if the series are one part of a run. A part is written even if it has none, or none that can be used.</summary>
    public PartStamp? Part { get; init; }

    private Page Page => page ??= new Page(target);

    private ResultWriter Writer => writer ??= ResultWriter.Create(target.ResultFormat, target.Stream, Part);

    /// <summary>Passes on the series that are read, and keeps them if the output has a place for the data.</summary>
    public IEnumerable<Series> Noting(IEnumerable<Series> data) => workbook?.Noting(data) ?? data;

    public void Write(SeriesResult result)
    {
        if (!Withhold(result.Error, result, Emit))
        {
            Emit(result);
        }
    }

    public void Write(SeriesDescription description)
    {
        if (!Withhold(description.Error, description, Emit))
        {
            Emit(description);
        }
    }

    /// <summary>Finishes the output.</summary>
    /// <exception cref="InputException">No series could be used.</exception>
    public void Complete(RunInfo? run)
    {
        if (Part is null && (withheld is not null || written == 0))
        {
            throw firstError is null ? Echo.NoSeries() : new InputException(firstError);
        }

        (Part is null ? writer : Writer)?.Complete(run);
        workbook?.Write(terminal, target, run);
        target.Commit(toDisk: Part is not null);
        echo.Complete();
        if (unusable == written && Part is null)
        {
            throw Echo.NoneUsable(written, firstError);
        }
    }

    private bool Withhold<T>(string? error, T series, Action<T> emit)
    {
        withheld?.Invoke();
        withheld = written++ == 0 && error is not null && Part is null ? Later(emit, series) : null;
        firstError ??= error;
        unusable += error is null ? 0 : 1;
        return withheld is not null;
    }

    private static Action Later<T>(Action<T> emit, T series) => () => emit(series);

    private void Emit(SeriesResult result)
    {
        echo.Say(result.Name, result.Error is null ? result.Notes : [result.Error]);
        if (target.Format == OutputFormat.Table)
        {
            FitTable.Write(Page, result, showsAll);
        }
        else if (workbook is not null)
        {
            workbook.Add(result);
        }
        else
        {
            Writer.Write(result);
        }
    }

    private void Emit(SeriesDescription description)
    {
        echo.Say(description.Name, description.Error is null ? description.Notes : [description.Error]);
        if (target.Format == OutputFormat.Table)
        {
            DescriptionTable.Write(Page, description);
        }
        else if (workbook is not null)
        {
            workbook.Add(description);
        }
        else
        {
            Writer.Write(description);
        }
    }
}
