using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace Tailfit.Host;

/// <summary>
/// A private copy of the folder of a plugin that has native libraries. The system loads those from files, on first use, and
/// once for each path. From a copy they stay those that the plugin came with, find each other, and leave the originals free.
/// </summary>
internal sealed class ShadowCopy
{
    private static readonly ConcurrentDictionary<WorkFolder, bool> InUse = [];

    private readonly WorkFolder work;

    // A WeakReference would be finalized together with this object, and then say that the context had gone.
    private GCHandle user;

    static ShadowCopy() => AppDomain.CurrentDomain.ProcessExit += (_, _) => InUse.Keys.ToList().ForEach(folder => folder.Dispose());

    private ShadowCopy(WorkFolder work) => (this.work, InUse[work]) = (work, true);

    // Work under way may still need a library after unloading was asked for, so the copy goes only when its context has gone.
    ~ShadowCopy()
    {
        if (user is { IsAllocated: true, Target: not null })
        {
            GC.ReRegisterForFinalize(this);
            return;
        }

        if (user.IsAllocated)
        {
            user.Free();
        }

        work.Dispose();
        InUse.TryRemove(work, out _);
    }

    public string this[string name] => work[name];

    public static ShadowCopy Of(string folder)
    {
        var shadow = new ShadowCopy(new WorkFolder());
        foreach (FileInfo file in new DirectoryInfo(folder).GetFiles("*", SearchOption.AllDirectories))
        {
            string copy = shadow[Path.GetRelativePath(folder, file.FullName)];
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);

            // A named pipe has no length either, and opening it would wait for ever.
            using Stream content = file.Length == 0 ? Stream.Null : file.OpenRead();
            using FileStream target = File.Create(copy);
            content.CopyTo(target);
        }

        return shadow;
    }

    /// <summary>Keeps the files for as long as the context is in memory.</summary>
    public void KeepFor(AssemblyLoadContext context) => user = GCHandle.Alloc(context, GCHandleType.WeakTrackResurrection);
}
