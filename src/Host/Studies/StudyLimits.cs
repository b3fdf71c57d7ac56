namespace Tailfit.Host;

/// <summary>The largest study that is run. docs/studies.md states each figure.</summary>
internal static class StudyLimits
{
    public const int MostCells = 100_000, MostItems = 100_000, MostEstimators = 1000, MostParameters = 100;
    private const double MostFigures = 1e7, MostFitsInCell = 2e7, MostValues = 1e13, BytesOfFit = 200;

    /// <summary>Refuses a grid that is too large. It is judged by the lengths of the spec's lists, before any of it is made.</summary>
    public static void CheckGrid(SpecField root, SpecField[] parents)
    {
        double cells = 0, figures = 0;
        foreach (SpecField parent in parents)
        {
            SpecField[] parameters = [.. parent.Required("parameters").Members().Values];
            double Count(string key) => (parent[key] ?? root[key])?.Count ?? 0;
            double own = parameters.Aggregate(Count("sizes"), (product, values) => product * values.Count);
            double subjects = parameters.Length + Count("probabilities") + (Count("tests") * Math.Max(1, Count("levels")));
            cells += own;
            figures += own * Count("estimators") * Count("measures") * subjects;
            if (cells > MostCells)
            {
                throw parent.Error($"brings the study to {Spell(cells)} cells, and the limit is {Spell(MostCells)}. "
                    + "A cell is each combination of a size and the parameters' values. List fewer, or split the study.");
            }

            if (figures > MostFigures)
            {
                throw parent.Error($"brings the study to {Spell(figures)} figures, and the limit is {Spell(MostFigures)}. "
                    + "Ask for fewer estimators, measures, probabilities or levels, or split the study.");
            }
        }
    }

    /// <summary>Refuses a number of replicates that is too large for these cells.</summary>
    public static void CheckWork(IEnumerable<StudyCell> cells, int replicates)
    {
        SimulationLimits.CheckReplicates(replicates);
        double values = 0, memory = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        foreach (StudyCell cell in cells)
        {
            double fits = (double)replicates * cell.Estimators.Count;
            if (fits > MostFitsInCell)
            {
                throw new InputException($"{Spell(replicates)} replicates of {cell.Estimators.Count} estimators are {Spell(fits)} fits "
                    + $"in one cell, and the limit is {Spell(MostFitsInCell)}. Ask for fewer of either.");
            }

            // Said at once, since the collector would struggle for minutes before it gave up.
            if (fits * BytesOfFit > memory)
            {
                throw new InputException($"There is not enough memory: the {Spell(fits)} fits of one cell need about "
                    + $"{Spell(fits * BytesOfFit / 1e6)} MB, and there are {Spell(memory / 1e6)} MB. Ask for fewer replicates.");
            }

            bool bootstraps = !cell.WarpSpeed || cell.Measures.Any(measure => measure is StudyMeasure.Coverage or StudyMeasure.Width);
            values += fits * (cell.Size + (cell.Design.Censoring.Historic?.Years ?? 0)) * (bootstraps ? cell.BootstrapReplicates ?? 1 : 1);
        }

        if (values > MostValues)
        {
            throw new InputException($"The study would fit {Text.Number(values, 2)} values in all, and the limit is "
                + $"{Text.Number(MostValues)}. Ask for fewer replicates, cells or estimators, or for smaller samples.");
        }
    }

    private static string Spell(double count) => count < 1e15 ? FormattableString.Invariant($"{count:N0}") : Text.Number(count, 2);
}
