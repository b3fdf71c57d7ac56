using Tailfit.Reports;

namespace Tailfit.Cli;

/// <summary>The file of --save-draws. It holds the draws of one fit.</summary>
internal sealed class DrawFile(string path, string[] taken, Invocation invocation) : IDisposable
{
    private readonly WholeFile file = new(path, taken, invocation.Cancellation);
    private string? saved;
    private int others;

    public void Add(SeriesResult series)
    {
        foreach (FitResult fit in series.Fits.Where(fit => fit.Draws.Count > 0))
        {
            if (saved is not null)
            {
                others++;
                continue;
            }

            saved = $"{fit.Family} for {series.Name}";
            Action<Stream, IReadOnlyList<Draws>> write = path.EndsWith(".json", StringComparison.OrdinalIgnoreCase) ? DrawList.WriteJson : DrawList.WriteCsv;
            write(file.Content, fit.Draws);
        }
    }

    public void Commit()
    {
        if (saved is null)
        {
            invocation.Terminal.Warn($"No fit has draws, so '{path}' was not written.");
            return;
        }

        file.Commit();
        if (others > 0)
        {
            invocation.Terminal.Warn($"'{path}' has the draws of {saved}. For those of the {Text.Count(others, "other fit")}, run each alone.");
        }
    }

    public void Dispose() => file.Dispose();
}
