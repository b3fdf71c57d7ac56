namespace Tailfit.Plugins.Materials;

/// <summary>What the user asked of a Weibull analysis.</summary>
internal sealed class WeibullOptions
{
    /// <exception cref="InputException">The settings contradict each other.</exception>
    public WeibullOptions(ProcedureRequest request)
    {
        SettingValues settings = request.Settings;
        (Shape, Ranks, EndedAtFailure) = (settings.Number("shape"), settings.Text("ranks")!, settings.Has("failure-terminated"));
        if (EndedAtFailure && Shape is null)
        {
            throw new InputException("--failure-terminated concerns Weibayes, and needs --shape. For the first failures of N units give --on-test N.");
        }

        Confidence = new(request.Level ?? 0.9, settings.Has("one-sided"));
        DesignProbability b10 = DesignProbability.Of(0.1, Tail.Lower);
        Probabilities = request.Probabilities.Count > 0 ? request.Probabilities : [.. UsualProbabilities.Select(p => DesignProbability.Of(p, Tail.Lower))];
        Headline = Probabilities.Contains(b10) ? b10 : Probabilities[0];
    }

    /// <summary>The shape that Weibayes takes as known.</summary>
    public double? Shape { get; }

    public string Ranks { get; }

    public bool EndedAtFailure { get; }

    /// <summary>That of the limits by maximum likelihood.</summary>
    public Confidence Confidence { get; }

    public IReadOnlyList<DesignProbability> Probabilities { get; }

    /// <summary>The one that the summary states.</summary>
    public DesignProbability Headline { get; }

    private static double[] UsualProbabilities => [0.001, 0.01, 0.05, 0.1, 0.5];
}
