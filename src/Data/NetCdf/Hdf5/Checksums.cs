using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Tailfit.Data;

/// <summary>The checksums that HDF5 writes.</summary>
internal static class Checksums
{
    /// <summary>Fletcher's two sums, modulo 65535, over big-endian words of 16 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool MatchesFletcher32(ReadOnlySpan<byte> bytes, uint stored)
    {
        const int Modulus = 65535, BlockBytes = 1 << 20;
        ulong sum = 0, sumOfSums = 0;
        while (!bytes.IsEmpty)
        {
            ReadOnlySpan<byte> block = bytes[..Math.Min(bytes.Length, BlockBytes)];
            for (int i = 0; i < block.Length; i += 2)
            {
                sum += i + 1 < block.Length ? BinaryPrimitives.ReadUInt16BigEndian(block[i..]) : (uint)block[i] << 8;
                sumOfSums += sum;
            }

            (sum, sumOfSums) = (sum % Modulus, sumOfSums % Modulus);
            bytes = bytes[block.Length..];
        }

        return (stored & 0xFFFF) % Modulus == sum && (stored >> 16) % Modulus == sumOfSums;
    }
}
