namespace LabService;

/// <summary>Where test results arrive, where their reports go, and where plugins are dropped.</summary>
internal sealed record LabFolders(string Results, string Reports, string Plugins)
{
    public static LabFolders Create(string root)
    {
        string Make(string name) => Directory.CreateDirectory(Path.Combine(root, name)).FullName;
        return new(Make("results"), Make("reports"), Make("plugins"));
    }
}
