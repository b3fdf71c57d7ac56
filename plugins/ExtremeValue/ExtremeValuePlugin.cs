namespace Tailfit.Plugins.ExtremeValue;

/// <summary>The extreme-value and lifetime families, with their own estimators.</summary>
public sealed class ExtremeValuePlugin : IPlugin
{
    /// <inheritdoc/>
    public string Name => "ExtremeValue";

    /// <inheritdoc/>
    public IEnumerable<IFamily> Families { get; } = ExtremeValueFamilies.Create();

    /// <inheritdoc/>
    public IEnumerable<IFitter> Fitters { get; } = CreateFitters();

    private static List<IFitter> CreateFitters()
    {
        Form[] gevForms =
        [
            Form.Gev, Form.Gev.Mirrored(), Form.Gumbel, Form.Gumbel.Mirrored(), Form.Frechet, Form.Frechet.Mirrored(),
            Form.Weibull, Form.Weibull3,
        ];
        List<IFitter> fitters = [];
        foreach (Form form in gevForms)
        {
            fitters.AddRange(new FormLMomentFitter(form), new FormMomentFitter(form), new LikelihoodFitter<GumbelLaw>(form));
        }

        fitters.AddRange(new GloLMomentFitter(), new FormMomentFitter(Form.Glo), new LikelihoodFitter<LogisticLaw>(Form.Glo));
        fitters.AddRange(
            new FormLMomentFitter(Form.Gpa), new FormMomentFitter(Form.Gpa), new LikelihoodFitter<ExponentialLaw>(Form.Gpa));
        fitters.AddRange(new KappaLMomentFitter(), new WakebyLMomentFitter());
        fitters.AddRange(WeibullCorrelation.OverLocation(), new WeibullShapeCorrelationFitter());
        return fitters;
    }
}
