namespace Tailfit.Data;

/// <summary>Collects one series. All but its exact values is kept apart, so that a clean series of a large batch stays small.</summary>
internal sealed class SeriesBuilder(string name, string? batch = null) : ValueStore.ValueList
{
    public const string NoValue = "Left out {rows} with no value ({lines}).";

    public string Name => name;

    /// <summary>Null unless batches were asked for.</summary>
    public string? Batch => batch;

    /// <summary>Null as long as the series has nothing but exact values.</summary>
    public Particulars? Details { get; private set; }

    /// <summary>The details, which are started if there are none.</summary>
    public Particulars Own => Details ??= new();

    public void Remark(string remark, long line) => LineTally.Add(Own.Remarks, remark, line);

    public void AddMissing(string remark, long line)
    {
        Own.Missing++;
        Remark(remark, line);
    }

    public void AddCensored(CensoredGroup group) => Own.Censored.Add(group);

    public void AddHistoric(double peak) => Own.HistoricPeaks.Add(peak);

    /// <summary>Records the time of the exact or censored value that is added with it.</summary>
    public void AddTime(double time, bool exact, ValueStore store) => (exact ? Own.Times : Own.CensoredTimes).Add(time, store);

    public void SetUnit(string unit) => Own.Unit = unit;

    public void Fail(string error) => Own.Error ??= error;

    internal sealed class Particulars
    {
        public List<LineTally> Remarks { get; } = [];

        public List<CensoredGroup> Censored => field ??= [];

        public List<double> HistoricPeaks => field ??= [];

        public ValueStore.ValueList Times => field ??= new();

        public ValueStore.ValueList CensoredTimes => field ??= new();

        /// <summary>The unit, where each row gives its own.</summary>
        public string? Unit { get; set; }

        public long Missing { get; set; }

        public string? Error { get; set; }
    }
}
