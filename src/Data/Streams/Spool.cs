using System.Runtime.InteropServices;

namespace Tailfit.Data;

/// <summary>
/// Bytes that this process writes once, and reads back in the same order. They go to a temporary file. What that cannot take
/// stays in memory, so a full or read-only disk is no reason to refuse an input.
/// </summary>
internal sealed class Spool(Func<FileStream> createFile) : IDisposable
{
    private const int BlockBytes = 1 << 16;

    private readonly List<byte[]> inMemory = [];
    private byte[] last = new byte[BlockBytes];
    private FileStream? file;
    private int onDisk, used;

    public void Write<T>(T value)
        where T : unmanaged => WriteAll(new ReadOnlySpan<T>(in value));

    public void WriteText(string? text)
    {
        Write(text?.Length ?? -1);
        WriteAll(text.AsSpan());
    }

    public void WriteList<T>(List<T>? items)
        where T : unmanaged
    {
        Write(items?.Count ?? 0);
        WriteAll<T>(CollectionsMarshal.AsSpan(items));
    }

    /// <summary>Writes the items without their number.</summary>
    public void WriteAll<T>(ReadOnlySpan<T> items)
        where T : unmanaged
    {
        // In parts, because the bytes of a long span cannot be counted in an int.
        for (int count; !items.IsEmpty; items = items[count..])
        {
            count = Math.Min(items.Length, BlockBytes);
            Append(MemoryMarshal.AsBytes(items[..count]));
        }
    }

    public void Dispose() => file?.Dispose();

    private void Append(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            if (used == BlockBytes)
            {
                PutAway();
            }

            int count = Math.Min(bytes.Length, BlockBytes - used);
            bytes[..count].CopyTo(last.AsSpan(used));
            bytes = bytes[count..];
            used += count;
        }
    }

    private void PutAway()
    {
        used = 0;
        if (inMemory.Count > 0 || !TryWriteBlock())
        {
            inMemory.Add(last);
            last = new byte[BlockBytes];
        }
    }

    private bool TryWriteBlock()
    {
        try
        {
            file ??= createFile();
            file.Position = (long)onDisk * BlockBytes;
            TemporaryFile.Write(file, last);
            onDisk++;
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private byte[] Block(int index, byte[] buffer)
    {
        if (index >= onDisk)
        {
            return index - onDisk < inMemory.Count ? inMemory[index - onDisk] : last;
        }

        file!.Position = (long)index * BlockBytes;
        file.ReadExactly(buffer);
        return buffer;
    }

    /// <summary>Reads a spool from its start. Nothing may be written while it is in use.</summary>
    internal sealed class Reader(Spool spool)
    {
        private readonly byte[] buffer = new byte[BlockBytes];
        private byte[] block = [];
        private int blocks, position;

        public T Read<T>()
            where T : unmanaged
        {
            T value = default;
            ReadAll(new Span<T>(ref value));
            return value;
        }

        public string? ReadText()
        {
            int length = Read<int>();
            return length < 0 ? null : string.Create(length, this, static (letters, reader) => reader.ReadAll(letters));
        }

        /// <summary>Fills an empty list.</summary>
        public void ReadList<T>(List<T> items)
            where T : unmanaged
        {
            CollectionsMarshal.SetCount(items, Read<int>());
            ReadAll(CollectionsMarshal.AsSpan(items));
        }

        public void ReadAll<T>(Span<T> items)
            where T : unmanaged
        {
            for (int count; !items.IsEmpty; items = items[count..])
            {
                count = Math.Min(items.Length, BlockBytes);
                Fill(MemoryMarshal.AsBytes(items[..count]));
            }
        }

        private void Fill(Span<byte> bytes)
        {
            while (!bytes.IsEmpty)
            {
                if (position == block.Length)
                {
                    (block, position) = (spool.Block(blocks++, buffer), 0);
                }

                int count = Math.Min(bytes.Length, block.Length - position);
                block.AsSpan(position, count).CopyTo(bytes);
                bytes = bytes[count..];
                position += count;
            }
        }
    }
}
