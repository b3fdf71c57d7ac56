using Tailfit.Data;

namespace Tailfit.Cli;

/// <summary>
/// Reading must wait for the plugins, since one may claim the file. Most of its time goes on loading its own code, so that is done
/// during the wait, by a reading whose result is dropped.
/// </summary>
internal static class Rehearsal
{
    private static ReadOnlySpan<byte> Table => "year,value\n2001,1.5\n2002,3.5\n2003,2.5\n"u8;

    public static void OfReading(Invocation invocation, string path)
    {
        if (GridInput.StartIfNetCdf(invocation, path) is null)
        {
            _ = SeriesReader.Read(new MemoryStream(Table.ToArray()), nameof(Table), new ReadOptions(), []).Count();
            return;
        }

        try
        {
            using Stream file = InputFiles.Open(invocation, path);
            _ = NetCdfFile.Open(new GridFile(path, file));
        }
        catch (Exception exception) when (Faults.IsContainable(exception))
        {
            // The real reading says what is wrong, unless a plugin reads the file.
        }
    }
}
