using static Tailfit.GoodnessOfFit.Tests.Bundled;

namespace Tailfit.GoodnessOfFit.Tests;

public class ChiSquareTestTests
{
    private static readonly Dictionary<string, double[]> Classes = new()
    {
        ["trees"] = [3.75, 4.55, 5.05, 6.05, 7.05, 8.05, 9.05, 10.25],
        ["twins"] = [4.0, 4.65, 5.05, 5.45, 5.8, 6.15, 6.5],
    };

    // The data and classes of Karian and Dudewicz (2003), with every valid fit recomputed apart from this code.
    [Theory]
    [InlineData("trees", 5.45198518219, 0.243982370743, 4.7743705532, 0.0891100468322, 0.0625733996928, 0.305629485666)]
    [InlineData("trees", 49.3019995409, 5.05022960071e-10, 4.14708653315, 0.119380327013, 2.16390932105, 153.603176465)]
    [InlineData("trees", 12.9757798092, 0.0113947464397, 7.94527860305, 0.176003363095, 7.74858734934, 2.06411833213)]
    [InlineData("trees", 4.44851094616, 0.348696483293, 12.3157655081, 0.105072907532, 568.719309182, 0.701925108204)]
    [InlineData("trees", 4.16247925625, 0.384463033867, 3.28141376456, 0.107903803932, 0.0174941137736, 0.618295986137)]
    [InlineData("trees", 20.058742843, 0.000486239344004, 36.7334723364, -0.0389287919721, -0.271595363757, 5.24898322765)]
    [InlineData("trees", 2.26577690788, 0.687006647138, 3.82811568203, 0.130957306492, 1.57000568137, 25.2553483399)]
    [InlineData("trees", 4.29487829388, 0.367566878723, 7.18724169056, 0.223554469243, 3.24056955966, 1.82729342188)]
    [InlineData("trees", 7.74160684223, 0.101515424747, -12.8279799139, -0.0631909817469, 6.209620218, -0.296952908637)]
    [InlineData("trees", 4.27772360248, 0.369722871209, 11.7332898379, 0.112363181748, 36.4643524842, 0.738732978934)]
    [InlineData("trees", 4.55597570962, 0.335961711441, 3.79081326472, 0.102681738148, 0.0362424496777, 0.510228727245)]
    [InlineData("trees", 14.0849351032, 0.00702885397188, 3.96785427145, 0.123322442553, 1.81271449631, 72.5011306997)]
    [InlineData("trees", 7.19762812002, 0.12580582869, 7.51029817063, 0.198238630862, 4.48245860179, 1.98495276242)]
    [InlineData("trees", 5.08102232963, 0.279084674255, 11.3054483569, 0.115743028663, 102.668041076, 0.858691233043)]
    [InlineData("twins", 3.55733471435, 0.313401779627, 5.3904094893, 0.229327553539, 0.188387586003, 0.180721411266)]
    [InlineData("twins", 38.9850523486, 1.74836669578e-08, 3.99915526444, 0.289794397882, 1.47007056461, 115.643230221)]
    [InlineData("twins", 14.4903045954, 0.00230833312106, 5.34894044728, 0.398274753875, 4.595729675, 4.82478426957)]
    [InlineData("twins", 4.00909791688, 0.26048339367, 6.70820624793, 0.290134434523, 113.417260994, 1.51262369784)]
    [InlineData("twins", 1.86998013868, 0.599826130679, 5.81399435262, 0.225456521993, 0.268664739186, 0.107905400462)]
    [InlineData("twins", 4.22791957331, 0.237881429708, 14.3811869983, -0.133743561049, -0.297687477355, 5.30347810249)]
    [InlineData("twins", 1.26060825969, 0.73850759689, 4.08066122311, 0.341920044183, 1.17047456683, 17.5523376655)]
    [InlineData("twins", 2.1597583804, 0.539918145846, 5.09664109647, 0.496165816364, 2.37381778067, 4.25590402945)]
    [InlineData("twins", 50.0503239279, 7.79443530851e-11, -6.86247552074, -0.0964142790264, 4.94519198748, -0.278352933063)]
    [InlineData("twins", 7.56334797459, 0.055952918577, 6.2523506446, 0.341765504577, 17.4337427618, 1.74591392072)]
    [InlineData("twins", 3.11253387999, 0.374597996169, 5.49321832285, 0.194825350875, 0.167428620877, 0.13474568283)]
    [InlineData("twins", 12.6926455972, 0.00535069639955, 4.44352899961, 0.332685796752, 1.85646848292, 22.2585791849)]
    [InlineData("twins", 9.35010231019, 0.0249806690948, 5.25071803271, 0.41553225478, 3.60607596014, 4.91863328394)]
    [InlineData("twins", 8.01184798025, 0.0457674772245, 6.27713078541, 0.322703900918, 25.2868156955, 2.01315141364)]
    [InlineData("trees", 4.84665774574, 0.183376191378, 4.67654620888, 5.15690336711, 0.585371882977, 0.394839426547, 0.444264985727)]
    [InlineData("trees", 7.19352810271, 0.0659786154306, 6.86053884657, 33.1059907771, -0.439654623648, 5.47957895322, 1.60712439669)]
    [InlineData(
        "twins", 1.95060046805, 0.377079124583, 6.11718270391, 1.70832164026, -0.703451396765, 0.365397976637, -0.195978928087)]
    [InlineData("twins", 9.06994333151, 0.0107272111696, 5.18044334096, 21.4746606157, -0.195776743634, 5.91679763259, 3.22794569128)]
    public void Each_lambda_fit_has_its_statistic_and_customary_p_value(
        string data, double statistic, double p, params double[] lambda)
    {
        FittedModel model = Exact(lambda.Length == 4 ? "gld" : "fpld", "lmom", 1, lambda);
        model = model with { Sample = Examples.Load(data), Options = new FitOptions { Classes = Classes[data] } };
        TestResult result = model.Run("chi2", PValueMethod.Asymptotic);
        Near.Relative([statistic, p, p], [result.Statistic.Value, result.PValue.Value, result.Details["pChiSquare"]], 1e-6);
        Assert.Equal(Classes[data].Length - lambda.Length, result.Details["df"]);
    }

    [Fact]
    public void The_default_is_the_bootstrap_which_needs_no_degrees_of_freedom()
    {
        Assert.Equal("bootstrap", Fit("gev", "lmom", Examples.Load("waves")).Run("chi2").PMethod);
        TestResult small = Fit("gev", "lmom", Examples.Load("artificial")).Run("chi2");
        Assert.NotNull(small.PValue);
        Assert.Contains("little power", Assert.Single(small.Warnings));
    }

    [Fact]
    public void Edges_out_of_order_are_named() =>
        Assert.Contains(
            "Class edge 2", Fit("gev", "lmom", Examples.Load("waves"), new FitOptions { Classes = [10, 5] }).Run("chi2").Reason);
}
