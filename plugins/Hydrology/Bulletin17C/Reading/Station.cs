namespace Tailfit.Plugins.Hydrology;

/// <summary>One station of an input. It is put together inside its job, so that its faults cost only its own result.</summary>
/// <param name="Name">Its name or number.</param>
/// <param name="ReadRecord">Its years, under the settings that hold in the end.</param>
internal sealed record Station(string Name, Func<StationSettings, FloodRecord> ReadRecord)
{
    /// <summary>The settings that its file gives it, if the format has any.</summary>
    public Func<StationSettings?> ReadSettings { get; init; } = () => null;

    public IReadOnlyList<string> Notes { get; init; } = [];
}
