using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Tailfit.Abstractions;

/// <summary>Asks the processor for memory before it is needed.</summary>
internal static class Prefetch
{
    /// <summary>The value this many places on. A hint reads nothing, so it may point past the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Ahead(in double place, int distance)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0((double*)Unsafe.AsPointer(in place) + distance);
        }
    }
}
