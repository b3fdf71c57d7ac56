using static Tailfit.Abstractions.CensoredGroup;

namespace Tailfit.Data.Tests;

public class CensoringTests
{
    private const string Life = "time,event,qty\n10,1,2\n25,0,7\n18,1,1\n25,0,1\n30,1,0\n";

    private static void Censors(Series series, params CensoredGroup[] expected) =>
        Assert.Equal(expected, series.Sample.Censored.ToArray());

    [Fact]
    public void Bounds_in_cells_are_censored_values()
    {
        Series series = One("id;v\n1;<0,5\n2;2,5\n3;> 100\n4;≤0,5\n");
        Holds(series, 2.5);
        Censors(series, Below(0.5, 2), Above(100));
        Censors(One("remark,v\n<,0.5\n,2.5\n,3\n"), Below(0.5));
        Censors(One("v,cens\n<0.5,1\n2.5,0\n3,1\n", new() { Censored = "cens" }), Below(0.5), Above(3));
    }

    [Fact]
    public void A_status_that_selects_or_groups_the_rows_is_still_their_status()
    {
        const string Lives = "hours,status,side\n10,F,left\n25,S,left\n18,F,right\n30,S,right\n";
        Censors(One(Lives.Replace("left", "a").Replace("right", "b"), new() { Where = [new("status", "S")] }), Above(25), Above(30));
        Assert.Equal([0, 2], All(Lives.Replace("left", "a").Replace("right", "b"), new() { By = ["status"] }).Select(series => series.Sample.CensoredCount));
        Assert.Equal([1, 1], All(Lives, new() { By = ["side"] }).Select(series => series.Sample.CensoredCount));
        Says(One(Life, new() { Where = [new("event", "0")] }), "--event event");
    }

    [Fact]
    public void Zero_and_one_are_never_guessed()
    {
        Series unnamed = One(Life);
        Holds(unnamed, 10, 25, 18, 25, 30);
        Says(unnamed, "event looks like a status column");
        Says(unnamed, "--count qty");

        Series events = One(Life, new() { Event = "event", Count = "qty" });
        Holds(events, 10, 10, 18);
        Censors(events, Above(25, 8));
        Assert.Equal(["Left out 1 row with a count of 0 (line 6)."], events.Notes);
        Censors(One(Life, new() { Censored = "event", Count = "qty" }), Above(10, 2), Above(18));
    }

    [Theory]
    [InlineData("F", "S")]
    [InlineData("Failed", "suspended")]
    [InlineData("fracture", "RUN-OUT")]
    public void Status_words_mean_the_same_under_any_option(string failed, string suspended)
    {
        string text = $"hours,result\n10,{failed}\n25,{suspended}\n18,{failed}\n";
        foreach (ReadOptions options in new ReadOptions[] { new(), new() { Event = "result" }, new() { Censored = "result" } })
        {
            Holds(One(text, options), 10, 18);
            Censors(One(text, options), Above(25));
        }

        Censors(One(text, new() { Event = "none" }));
    }

    [Fact]
    public void Marks_on_the_censored_rows_alone_are_understood()
    {
        Censors(One("cycles,remark\n10,\n25,runout.\n18,\n25,Runout (no crack)\n"), Above(25, 2));
        Censors(One("cycles,comment\n10,failed at weld toe\n25,runout\n18,failed\n"), Above(25));

        Series estimated = One("remark_cd,result\nE,1.2\n<,0.8\n,5\n");
        Holds(estimated, 1.2, 5);
        Censors(estimated, Below(0.8));
        Says(estimated, "another remark in the status column (line 2)");
    }

    [Theory]
    [InlineData("conc,qualifier\n0.5,U\n0.8,\n0.7,J\n", "'U'")]
    [InlineData("cycles,comment\n10,weld toe\n25,runout\n18,grip\n", "'runout'")]
    [InlineData("conc,fraction\n1.5,dissolved\n2.5,suspended\n", "'suspended'")]
    public void A_hint_of_censoring_that_is_not_used_is_pointed_out(string text, string hint)
    {
        Censors(One(text));
        Says(One(text), $"has {hint} in some rows, but was not used");
    }

    [Fact]
    public void Cycles_named_N_are_no_counts() =>
        Assert.Contains("Several columns", Refusal("Stress,N\n300,120000\n300,340000\n280,560000\n"));

    [Fact]
    public void Letters_with_other_meanings_are_no_status()
    {
        Censors(One("sex,weight\nF,3.1\nM,3.4\nF,2.9\n"));
        Censors(One("scale,reading\nF,70.5\nC,21.5\n"));
        Censors(One("t,failed\n5,T\n9,F\n", new() { Event = "failed" }), Above(9));
    }

    [Theory]
    [InlineData("TRUE", "FALSE")]
    [InlineData("1", "0")]
    [InlineData("1", "")]
    [InlineData("T", "F")]
    [InlineData("censored", "uncensored")]
    [InlineData("U", "")]
    [InlineData("ND", "detected")]
    public void Nondetects_are_left_censored(string below, string exact)
    {
        string text = $"conc,flag\n0.5,{below}\n2.5,{exact}\n0.5,{below}\n1.5,{exact}\n";
        Series series = One(text, new() { LeftCensored = "flag" });
        Holds(series, 2.5, 1.5);
        Censors(series, Below(0.5, 2));
    }

    [Fact]
    public void Advice_names_both_sides()
    {
        Says(One("conc,Censored\n0.5,TRUE\n2.5,FALSE\n"), "--left-censored Censored if 1 is left-censored");
        Says(One("conc,status\n0.5,censored\n2.5,observed\n"), "'censored' was taken as right-censored");
        const string detected = "conc,detected\n0.5,N\n2.5,Y\n";
        Says(One(detected), "give --left-censored detected and, with --failed-code");
        Censors(One(detected, new() { LeftCensored = "detected", FailedCode = "Y" }), Below(0.5));
    }

    [Fact]
    public void Each_side_may_have_a_column()
    {
        const string text = "v,low,high\n0.5,1,0\n2.5,0,0\n9,0,1\n";
        Series series = One(text, new() { LeftCensored = "low", Censored = "high" });
        Censors(series, Below(0.5), Above(9));
        Assert.Equal("1 left-censored and 1 right-censored", CensoredSides.Of(series.Sample).ToString());
        Assert.Contains("One column cannot", Refusal(text, new() { LeftCensored = "low", Censored = "low" }));
        Assert.Contains("contradicts", Refusal("v,low\n>5,1\n6,0\n", new() { LeftCensored = "low" }));
    }

    [Fact]
    public void A_failure_may_have_any_code()
    {
        const string text = "time,status\n30,2\n45,1\n21,2.0\n50,3\n";
        Says(One(text), "--failed-code");
        Series series = One(text, new() { Event = "status", FailedCode = "2" });
        Holds(series, 30, 21);
        Censors(series, Above(45), Above(50));
        Says(series, "read 2 as an exact value, and 1, 3 as right-censored");
        Holds(One(text, new() { Event = "status", FailedCode = "2,3" }), 30, 21, 50);
        Assert.Contains("No row has the --failed-code 7", Refusal(text, new() { Event = "status", FailedCode = "7" }));
        Assert.Contains("Line 6", Refusal(text + "9,\n", new() { Event = "status", FailedCode = "2" }));
        Assert.Contains("Line 3", Refusal("t,mode\n5,crack\n6,carck\n", new() { Event = "mode", FailedCode = "crack" }));
        Assert.Contains("Name it with --event", Refusal(text, new() { FailedCode = "2" }));
    }

    [Theory]
    [InlineData("t,status\n5,failed\n6,faield\n9,suspended\n")]
    [InlineData("t,result\n5,failed\n6,suspnded\n9,failed\n")]
    [InlineData("t,result\n5,F\n6,X\n9,S\n8,F\n")]
    [InlineData("t,state\n5,F\n6,7\n9,S\n")]
    [InlineData("t,remark\n5,\n6,runuot\n9,runout\n")]
    public void An_odd_cell_among_statuses_is_an_error(string text) => Assert.Contains("Line 3", Refusal(text));

    [Fact]
    public void Suspensions_far_down_a_sorted_file_are_not_overlooked()
    {
        Censors(One("t,result\n" + Repeat("5.5,failed\n", 1500) + "9,suspended\n"), Above(9));
        Says(One("t,remark\n" + Repeat("5.5,\n", 1500) + "9,runout\n"), "'runout' on line 1502");
    }

    [Fact]
    public void Intervals_may_be_open_or_closed_up()
    {
        Series series = One("from,to\n1,2\n,3\n4,Inf\n5,5\nNA,\n6,\n", new() { Lower = "from", Upper = "to" });
        Holds(series, 5);
        Censors(series, Below(3), new(1, 2), Above(4), Above(6));
        Assert.Equal(1, series.Missing);
    }

    [Fact]
    public void On_test_gives_type_II()
    {
        Series series = One("t\n3\n1\n2\n", new() { OnTest = 10 });
        Assert.True(series.Sample.IsTypeII);
        Censors(series, Above(3, 7));
    }

    [Fact]
    public void Historic_peaks_can_be_given_for_a_plain_file()
    {
        Series series = One("q\n30\n10\n", new() { HistoricYears = 50, HistoricThreshold = 80, HistoricPeaks = [95, 120] });
        Holds(series, 10, 30, 95, 120);
        Censors(series, Below(80, 48));
    }

    [Fact]
    public void Contradictions_are_refused()
    {
        Assert.Contains("Line 3: '2' in e is not a status", Refusal("t,e\n5,1\n6,2\n", new() { Event = "e" }));
        Assert.Contains("Line 3: '' in e is not a status", Refusal("t,e\n5,1\n6,\n", new() { Event = "e" }));
        Assert.Contains("contradicts", Refusal("t,e\n>5,1\n6,1\n", new() { Event = "e" }));
        Assert.Contains("'1.5' in n is not a count", Refusal("t,n\n5,1.5\n", new() { Count = "n" }));
        Assert.Contains("above the upper end", Refusal("a,b\n5,4\n", new() { Lower = "a", Upper = "b" }));
        Assert.Contains("smallest of 1", Refusal("t\n5\n6\n", new() { OnTest = 1 }));
        Assert.Contains("failures alone", Refusal("t\n5\n>6\n", new() { OnTest = 9 }));
        Assert.Contains("go together", Refusal(Life, new() { Lower = "time" }));
        Assert.Contains("needs both", Refusal(Life, new() { HistoricYears = 5 }));
        Assert.Contains("another purpose", Refusal(Life, Column("qty") with { Count = "qty" }));
    }
}
