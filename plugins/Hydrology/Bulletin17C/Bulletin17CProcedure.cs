namespace Tailfit.Plugins.Hydrology;

/// <summary>Flood frequency by England and others (2019), Guidelines for Determining Flood Flow Frequency, Bulletin 17C.</summary>
internal sealed class Bulletin17CProcedure : IProcedure
{
    public string Id => "b17c";

    public string Title => "Flood frequency by Bulletin 17C: log-Pearson III by expected moments";

    public IReadOnlyList<Setting> Settings => StationSettings.Declared;

    public SharedSettings SharedSettings => SharedSettings.Probabilities | SharedSettings.Level;

    public IEnumerable<ProcedureJob> Jobs(ProcedureRequest request)
    {
        IFamily pearson3 = request.Catalog.GetFamily("pearson3");
        StationSettings flags = StationSettings.FromFlags(request);
        return request.ForEachInput(input => Stations(input, flags).Select(station => new ProcedureJob(station.Name, simulation =>
        {
            void Progress()
            {
                simulation.Cancellation.ThrowIfCancellationRequested();
                simulation.ReplicateDone?.Invoke();
            }

            List<string> notes = [];
            StationSettings settings = flags.Over(station.ReadSettings(), notes);
            AnalysisChoices choices = settings.Choose(notes);
            FloodRecord record = station.ReadRecord(settings);
            var analysis = new FrequencyAnalysis(pearson3, record.Years, choices, Progress);
            return StationResult.Of(analysis, record with { Notes = [.. record.Notes, .. notes] }, request.Probabilities);
        })
        { Notes = station.Notes }));
    }

    private static IEnumerable<Station> Stations(ProcedureInput input, StationSettings flags)
    {
        if (PsfFile.Recognizes(input))
        {
            return PsfFile.Stations(input);
        }

        // A fault in the flags is one fault, not one for each station.
        flags.Choose([]);
        if (UsgsPeaks.Recognizes(input))
        {
            return UsgsPeaks.Stations(input);
        }

        return IntervalTable.Recognizes(input) ? IntervalTable.Stations(input, flags) : PlainPeaks.Stations(input);
    }
}
