namespace Tailfit.Host;

/// <summary>The properties by which a plugin's parts describe themselves. The host reads them on any thread, unwatched.</summary>
internal static class PluginProperties
{
    /// <summary>Reads those of the newest plugin once, so that one that never returns stalls the start, which has a time limit.</summary>
    public static Catalog ReadOnce(Catalog catalog)
    {
        PluginInfo plugin = catalog.Plugins[^1];
        try
        {
            foreach (string id in plugin.Families)
            {
                IFamily family = catalog.GetFamily(id);
                _ = (family.Title, family.Parameters, family.DefaultMethod, family.InDefaultRun, family.Uses);
            }

            foreach (string id in plugin.Fitters)
            {
                if (id.Split('/') is [string owner, string method] && catalog.FindFamily(owner) is { } family)
                {
                    _ = catalog.FindFitter(family, method)?.Abilities;
                }
            }
        }
        catch (Exception exception) when (Faults.IsContainable(exception))
        {
            // A property that throws costs only the work that needs it, and is reported there.
        }

        return catalog;
    }
}
