namespace Tailfit.Host;

/// <summary>The settings that fitters declare.</summary>
internal static class FitterSettings
{
    /// <summary>The given settings, checked by the fitters that will use them.</summary>
    /// <exception cref="InputException">None of these fitters has a setting, or one refuses its value.</exception>
    public static SettingValues Read(IEnumerable<KeyValuePair<string, string>> given, Candidate[] candidates, FitOptions options)
    {
        IGrouping<IFitter, IFamily>[] fitters = [.. candidates.Where(own => own.Fitter is not null).GroupBy(own => own.Fitter!, own => own.Family)];
        Setting[] declared = [.. fitters.SelectMany(group => group.Key.Settings).DistinctBy(setting => setting.Name)];
        foreach (string name in given.Select(pair => pair.Key).Except(declared.Select(setting => setting.Name)))
        {
            string[] methods = [.. options.Catalog.Fitters.Where(fitter => fitter.Settings.Any(own => own.Name == name)).Select(fitter => fitter.Method).Distinct()];
            throw new InputException(methods.Length == 0 ? $"No loaded method has a setting --{name}." : $"--{name} needs --method {string.Join(" or ", methods)}.");
        }

        var values = new SettingValues(declared, given);
        foreach (IGrouping<IFitter, IFamily> group in fitters.Where(group => group.Key.Settings.Count > 0))
        {
            group.Key.CheckSettings([.. group.Distinct()], options with { Settings = values });
        }

        return values;
    }
}
