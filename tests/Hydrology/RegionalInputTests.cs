using static Tailfit.Hydrology.Tests.RegionalRuns;

namespace Tailfit.Hydrology.Tests;

// The tables here are made up.
public class RegionalInputTests
{
    private const string Ratios = "site,n,mean,t,t3,t4\n001,30,10,0.2,0.15,0.14\n002,40,20,0.22,0.2,0.15\n";

    private static readonly string[][] Rows = [.. System.IO.File.ReadLines(Examples.PathOf("region")).Skip(1).Select(line => line.Split(','))];

    [Fact]
    public void Columns_files_and_series_in_memory_give_the_same_region()
    {
        IGrouping<string, string[]>[] sites = [.. Rows.GroupBy(row => row[0])];
        IEnumerable<string> years = Rows.GroupBy(row => row[1]).Select(year =>
            string.Join(',', sites.Select(site => year.FirstOrDefault(row => row[0] == site.Key)?[2]).Prepend(year.Key)));
        ProcedureInput[][] forms =
        [
            [File(string.Join('\n', years.Prepend("year," + string.Join(',', sites.Select(site => site.Key)))), options: new() { Columns = ["*"] })],
            [.. sites.Select(site => File("year,flow\n" + string.Join('\n', site.Select(row => $"{row[1]},{row[2]}")), site.Key + ".csv"))],
            [ProcedureInput.Of(Example().ReadSeries(new() { By = ["site"] }))],
        ];
        ProcedureResult expected = Run(Options(), Example());
        foreach (ProcedureInput[] inputs in forms)
        {
            ProcedureResult result = Run(Options(), inputs);
            Assert.Equal(expected.Texts("sites", "site"), result.Texts("sites", "site"));
            Assert.Equal(expected.Numbers("quantiles", "upper"), result.Numbers("quantiles", "upper"));
        }
    }

    [Fact]
    public void Dates_in_water_years_give_the_correlation_of_the_years()
    {
        IEnumerable<string> lines = Rows.Select((row, i) =>
            $"{row[0]},{(i % 2 == 0 ? row[1] + "-03-15" : $"{int.Parse(row[1], null) - 1}-11-15")},{row[2]}");
        ProcedureResult result = Run(Options(), File("site,date,flow\n" + string.Join('\n', lines)));
        Near.Absolute(Run(Options(), Example()).Number("correlation"), result.Number("correlation"), 1e-12);
    }

    [Theory]
    [InlineData(".0", "")]
    [InlineData("", "\nTotal,,31000")]
    public void A_spreadsheets_habits_do_not_cost_the_years(string decimals, string footer)
    {
        string table = "site,year,flow\n" + string.Join('\n', Rows.Select(row => $"{row[0]},{row[1]}{decimals},{row[2]}")) + footer;
        Assert.Equal(Run(Options(), Example()).Number("correlation"), Run(Options(), File(table)).Number("correlation"));
    }

    [Theory]
    [InlineData("Alder,soon,100", "could not be read")]
    [InlineData("ELM,2001,70\nELM,2002,90\nELM,2003,55\nELM,2004,61", "spell its name one way")]
    public void A_doubtful_row_brings_a_warning(string rows, string expected)
    {
        string table = System.IO.File.ReadAllText(Examples.PathOf("region")) + rows;
        Assert.Contains(Run(Options(), File(table)).Warnings, warning => warning.Contains(expected));
    }

    [Fact]
    public void Monthly_values_are_not_taken_for_annual_ones_in_silence()
    {
        IEnumerable<string> lines = Rows.Select((row, i) => $"{row[0]},{2000 + (i / 12)}-{1 + (i % 12):00}-15,{row[2]}");
        Assert.Contains(Run(Options(), File("site,date,flow\n" + string.Join('\n', lines))).Warnings, warning => warning.Contains("--maxima year"));
    }

    [Theory]
    [InlineData(Ratios)]
    [InlineData("name,n,l_1,l_2,t_3,t_4\n001,30,10,2,0.15,0.14\n002,40,20,4.4,0.2,0.15\n")]
    [InlineData(Ratios + "003,3,5,0.1,0.1,\n")]
    public void A_table_of_ratios_keeps_names_as_text(string table)
    {
        ProcedureResult result = Run(Options(), File(table));
        Assert.Equal(["001", "002"], result.Texts("sites", "site"));
        Near.Absolute(((30 * 0.2) + (40 * 0.22)) / 70, result.Number("t"), 1e-15);
        Assert.Equal(table.Contains("003"), result.Warnings.Any(warning => warning.Contains("003")));
    }

    [Fact]
    public void Files_or_groups_with_several_sites_are_regions_of_their_own()
    {
        Assert.Equal([8.0, 2], RunAll(Options(), Example(), File(Ratios)).Select(result => result.Number("sites")));
        string grouped = "zone,site,n,mean,t,t3,t4\n" + string.Concat(Enumerable.Range(0, 4).Select(i => $"z{i / 2},s{i},30,10,0.2{i},0.15,0.14\n"));
        Assert.Equal(["z0", "z1"], RunAll(Options(), File(grouped, options: new() { By = ["zone"] })).Select(result => result.Name));
    }

    [Fact]
    public void A_faulty_site_can_be_left_out() =>
        Assert.Equal(2, Run(Options("leave-out=003"), File(Ratios + "003,30,-1,0.2,0.1,0.1\n")).Number("sites"));

    [Theory]
    [InlineData(Ratios + "003,30,-1,0.2,0.1,0.1", "", "must be positive")]
    [InlineData(Ratios + "003,30,50,9.5,0.1,0.1", "", "not l2")]
    [InlineData(Ratios + "003,30,50,0.2,15,12", "", "No sample has")]
    [InlineData(Ratios + "003,30.5,50,0.2,0.1,0.1", "", "whole number")]
    [InlineData(Ratios + "003,30,50,0.2,,0.1", "", "missing")]
    [InlineData(Ratios + "002,30,50,0.2,0.1,0.1", "", "lines 3 and 4")]
    [InlineData("site,n,mean,t,t3\na,30,10,0.2,0.1\nb,30,10,0.2,0.1", "", "no column t4")]
    [InlineData("flow\n3\n5\n4\n9\n7", "", "at least 2 sites")]
    [InlineData("site,flow\na,3\na,5\na,4\na,9\nb,2\nb,2\nb,2\nb,2", "", "Every value is 2")]
    [InlineData("site,flow\na,3\na,5\na,4\na,9\nb,<2\nb,3\nb,6\nb,4", "", "censored")]
    [InlineData(Ratios, "family=wakeby", "needs the sites' t5")]
    [InlineData(Ratios, "family=nonesuch", "no family 'nonesuch'")]
    [InlineData(Ratios, "lcv-range=0.5", "L-CV of 0 or less")]
    [InlineData(Ratios, "leave-out=1", "no site '1'")]
    [InlineData(Ratios, "no-bounds correlation=0.5", "not both")]
    public void What_is_out_of_scope_is_refused_with_the_rule(string table, string settings, string reason) =>
        Assert.Contains(reason, Refusal(Options(settings), File(table)));
}
