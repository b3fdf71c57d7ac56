using System.Security.Cryptography;

namespace Tailfit.Cli;

/// <summary>What identifies the content of a file that can seek.</summary>
internal static class InputDigest
{
    private const int SampleBytes = 1 << 16, Samples = 256;

    /// <summary>Its SHA-256. The file is left where it was.</summary>
    public static string Whole(Stream file)
    {
        long start = file.Position;
        byte[] hash = SHA256.HashData(file);
        file.Position = start;
        return Convert.ToHexStringLower(hash);
    }

    /// <summary>
    /// The same for a small file. Of a large one it covers the length and evenly spaced pieces, since each of a cluster's tasks
    /// would otherwise read the whole of a record of which it needs little.
    /// </summary>
    public static string Quick(Stream file)
    {
        if (file.Length <= 4L * Samples * SampleBytes)
        {
            return Whole(file);
        }

        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(Terminal.Utf8.GetBytes(Reports.Spell.Whole(file.Length)));
        byte[] sample = new byte[SampleBytes];
        for (int i = 0; i < Samples; i++)
        {
            file.Position = (file.Length - SampleBytes) * i / (Samples - 1);
            file.ReadExactly(sample);
            hash.AppendData(sample);
        }

        return "sampled:" + Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
