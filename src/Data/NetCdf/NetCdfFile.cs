namespace Tailfit.Data;

/// <summary>The attributes and variables of a NetCDF file, of the classic kind or of version 4.</summary>
internal abstract class NetCdfFile(GridFile source)
{
    public GridFile Source { get; } = source;

    /// <summary>The global attributes, in the forms of <see cref="GridVariable.Attributes"/>.</summary>
    public abstract IReadOnlyDictionary<string, object> Attributes { get; }

    public abstract IReadOnlyList<NetCdfVariable> Variables { get; }

    private static ReadOnlySpan<byte> Hdf5Signature => [0x89, (byte)'H', (byte)'D', (byte)'F', 0x0D, 0x0A, 0x1A, 0x0A];

    /// <summary>Whether the first eight bytes are those of NetCDF, or of a grid format that <see cref="Open"/> refuses by name.</summary>
    public static bool Recognizes(ReadOnlySpan<byte> start) =>
        IsClassic(start) || start.StartsWith(Hdf5Signature) || IsHdf4(start) || IsGrib(start);

    /// <exception cref="InputException">The file is of another kind, truncated or damaged. The message begins with its name.</exception>
    public static NetCdfFile Open(GridFile file)
    {
        byte[] start = file.Read(0, Math.Min(8, file.Length));
        if (IsClassic(start))
        {
            return new ClassicFile(file);
        }

        if (start.AsSpan().StartsWith(Hdf5Signature))
        {
            return new Hdf5File(file);
        }

        if (IsHdf4(start))
        {
            throw file.Refusal($"This is an HDF4 file, not NetCDF. Convert it first, as with h4tonccf or gdal_translate.");
        }

        throw IsGrib(start)
            ? file.Refusal($"This is a GRIB file, not NetCDF. Convert it first, as with 'cdo -f nc4 copy IN OUT.nc' or grib_to_netcdf.")
            : file.Refusal($"This is not a NetCDF file.");
    }

    /// <summary>The variable that a name means within a group: the group's own, or else that of the nearest group above.</summary>
    public NetCdfVariable? Find(string name, string group = "")
    {
        if (name.StartsWith('/'))
        {
            return Find(name.TrimStart('/'));
        }

        while (name.StartsWith("../", StringComparison.Ordinal))
        {
            (name, group) = (name[3..], Parent(group));
        }

        string path = group.Length == 0 ? name : $"{group}/{name}";
        foreach (NetCdfVariable variable in Variables)
        {
            if (variable.Path == path)
            {
                return variable;
            }
        }

        return group.Length == 0 ? null : Find(name, Parent(group));
    }

    /// <summary>As <see cref="Find"/>, if that variable runs along one dimension alone.</summary>
    public NetCdfVariable? FindAlong(GridDimension dimension, string name, string group) =>
        Find(name, group) is { Dimensions: [var only] } found && only == dimension ? found : null;

    private static string Parent(string group) => group[..Math.Max(0, group.LastIndexOf('/'))];

    private static bool IsClassic(ReadOnlySpan<byte> start) => start is [(byte)'C', (byte)'D', (byte)'F', 1 or 2 or 5, ..];

    private static bool IsHdf4(ReadOnlySpan<byte> start) => start is [0x0E, 0x03, 0x13, 0x01, ..];

    // The eighth byte is the edition, which no text has.
    private static bool IsGrib(ReadOnlySpan<byte> start) => start.StartsWith("GRIB"u8) && start.Length >= 8 && start[7] is 1 or 2;
}
