namespace Tailfit.Compare;

/// <summary>From a NetCDF file to a file of maps, as whole processes on all cores. Python writes the made-up grids.</summary>
internal static class GridJobs
{
    private const string Bare = "--family gev --test none --interval none";

    private static readonly string Script = Path.Combine(AppContext.BaseDirectory, "grids.py");
    private static readonly string Python = Environment.GetEnvironmentVariable("CLIMATE_PYTHON") ?? Peers.PythonProgram;
    private static readonly Lazy<string> Folder = new(() =>
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("tailfit-grids");
        AppDomain.CurrentDomain.ProcessExit += (_, _) => folder.Delete(recursive: true);
        return folder.FullName;
    });

    public static Job[] All()
    {
        Lazy<string?> maxima = Grid("maxima 100 100 50"), daily = Grid("daily 100 100 30"), packed = Grid("daily 100 100 30 packed");
        return
        [
            new("Grid: GEV maps of 10,000 cells by L-moments", 20, 1e-4, Ours(maxima, Bare), Theirs("xclim", maxima, "PWM")),

            // SciPy's search stops far from the maximum in some cells, which moves the median.
            new("Grid: GEV maps of 10,000 cells by ML", 200, 0.05, Ours(maxima, Bare + " --method ml"), Theirs("xclim", maxima, "ML")),
            Daily("Grid: GEV maps from 30 years of daily values, against their maxima alone", daily),
            Daily("Grid: the same, packed and compressed", packed),
            new("Grid: ten times the cells, against eleven times the time", 1, 0, Scaled(Grid("daily 320 320 30"), 1), Scaled(Grid("daily 32 320 30"), 11)),
        ];
    }

    private static Job Daily(string name, Lazy<string?> file) =>
        new(name, 1, 0, Scaled(file, 1), new Contestant("xarray", () => Theirs("xarray", file).Measure() is { } found ? found with { Answer = [] } : null));

    private static Contestant Scaled(Lazy<string?> file, double factor) => new(
        factor == 1 ? "the tailfit tool" : "a tenth of the cells, times 11",
        () => Ours(file, Bare + " --maxima year").Measure() is { } found ? found.Times(factor) with { Answer = [] } : null);

    private static Lazy<string?> Grid(string shape) => new(() =>
    {
        string path = Path.Combine(Folder.Value, Path.GetRandomFileName() + ".nc");
        string[] words = shape.Split(' ');
        return Timing.Run(Python, [Script, words[0], path, .. words[1..]]) is null ? null : path;
    });

    // The answer is the median of the map of 100-year values, which the peer's script reads back.
    private static Contestant Ours(Lazy<string?> file, string flags) => new("the tailfit tool, and xarray to make its input", () =>
    {
        string output = Path.Combine(Folder.Value, "ours.nc");
        return file.Value is not { } path ? null : Timing.OfProcess(
            Jobs.Tool, ["fit", path, .. flags.Split(' '), "--output", output], _ => Peers.Numbers(Timing.Run(Python, Script, "median", output) ?? ""));
    });

    private static Contestant Theirs(string peer, Lazy<string?> file, params string[] more) => new(peer, () => file.Value is not { } path ? null
        : Timing.OfProcess(Python, [Script, peer, path, Path.Combine(Folder.Value, "theirs.nc"), .. more], printed =>
        {
            double[] numbers = Peers.Numbers(printed);
            Console.Error.WriteLine($"{peer} took {Timing.Spell(numbers[0])} after its imports.");
            return numbers[1..];
        }));
}
