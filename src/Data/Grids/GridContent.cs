namespace Tailfit.Data;

/// <summary>Gives NetCDF, which must be read out of order, a stream that can seek.</summary>
internal static class GridContent
{
    private const int MostInMemory = 32 << 20;

    /// <summary>Opens a file. One that is a pipe, or in gzip, is copied.</summary>
    /// <exception cref="InputException">The file cannot be read, or the copy cannot be written.</exception>
    public static Stream Open(string path, CancellationToken cancellation)
    {
        FileStream file = SeriesReader.Open(path);
        if (file.CanSeek)
        {
            byte[] start = new byte[16];
            if (!GzipContent.Recognizes(start.AsSpan(0, RandomAccess.Read(file.SafeFileHandle, start, 0))))
            {
                return file;
            }
        }

        using (file)
        {
            using var source = new Source(file, new() { Cancellation = cancellation });
            return Copy(source.Content);
        }
    }

    /// <summary>The rest of a stream, in memory if it is short and otherwise in a temporary file.</summary>
    /// <exception cref="InputException">The copy cannot be written.</exception>
    public static Stream Copy(Stream content)
    {
        var held = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        while (held.Length + buffer.Length <= MostInMemory)
        {
            int count = content.Read(buffer);
            if (count == 0)
            {
                held.Position = 0;
                return held;
            }

            held.Write(buffer, 0, count);
        }

        FileStream file = TemporaryFile.Create();
        try
        {
            TemporaryFile.Write(file, held.GetBuffer().AsSpan(0, (int)held.Length));
            for (int count; (count = content.Read(buffer)) > 0;)
            {
                TemporaryFile.Write(file, buffer.AsSpan(0, count));
            }

            file.Position = 0;
            return file;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }
}
