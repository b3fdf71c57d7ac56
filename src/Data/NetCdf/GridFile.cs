using Microsoft.Win32.SafeHandles;

namespace Tailfit.Data;

/// <summary>A file that many threads may read at once.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Content">Its bytes. The stream must be able to seek, and stays the caller's to close.</param>
internal sealed record GridFile(string Name, Stream Content)
{
    private readonly SafeFileHandle? handle = (Content as FileStream)?.SafeFileHandle;

    public long Length { get; } = Content.Length;

    public void Read(long position, Span<byte> bytes)
    {
        Require(position, bytes.Length);
        try
        {
            ReadWithin(position, bytes);
        }
        catch (IOException error)
        {
            throw Refusal($"The file cannot be read. {error.Message}", error);
        }
    }

    /// <summary>Checks the length before it allocates, since a damaged file may ask for any.</summary>
    public byte[] Read(long position, long length)
    {
        Require(position, length);
        byte[] bytes = new byte[length];
        Read(position, bytes);
        return bytes;
    }

    public void Require(long position, long length)
    {
        if (position < 0 || length < 0 || length > Array.MaxLength || length > Length - position)
        {
            throw Damaged("it points beyond its own end");
        }
    }

    public InputException Refusal(FormattableString message, Exception? cause = null) =>
        new($"{Name}: {FormattableString.Invariant(message)}", cause);

    public InputException Damaged(string sign, Exception? cause = null) =>
        Refusal($"The file is damaged: {sign}. Copy or download it again.", cause);

    public InputException Truncated(long expected) =>
        Refusal($"The file is truncated: it has {Length:N0} bytes, and should have {expected:N0}. Copy or download it again.");

    public InputException TruncatedHeader() =>
        Refusal($"The file is truncated or damaged: it ends within its header, after {Length:N0} bytes. Copy or download it again.");

    private void ReadWithin(long position, Span<byte> bytes)
    {
        if (handle is not null)
        {
            while (!bytes.IsEmpty)
            {
                int count = RandomAccess.Read(handle, bytes, position);
                position += count > 0 ? count : throw new EndOfStreamException("It became shorter while it was read.");
                bytes = bytes[count..];
            }
        }
        else if (Content is MemoryStream memory && memory.TryGetBuffer(out ArraySegment<byte> whole))
        {
            whole.AsSpan((int)position, bytes.Length).CopyTo(bytes);
        }
        else
        {
            lock (Content)
            {
                Content.Position = position;
                Content.ReadExactly(bytes);
            }
        }
    }
}
