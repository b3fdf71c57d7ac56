namespace Tailfit.Host;

/// <summary>
/// Inverts a fit with at most one free shape, by any method. Location and scale are solved by a change of units, so the
/// search is in the shape alone.
/// </summary>
internal sealed class ShapeInversion
{
    private const int MostSteps = 10;

    // Each replicate draws every unit, also the censored ones.
    private const int MostPatternUnits = 20_000;

    // In the shape's logarithm, logit or own value. A draw that would need more stays here, near the family's limit law.
    private const double FarthestShape = 6;

    private readonly FittedModel model;
    private readonly Resampler resampler;
    private readonly CensoredEnds? ends;
    private readonly LMomentFitter? matcher;
    private readonly Func<double, double>? transform;
    private readonly int shape;
    private readonly bool usesPattern, hasFreeLocation;

    public ShapeInversion(FittedModel model)
    {
        this.model = model with { Options = model.Options with { Start = model.Distribution } };
        resampler = new Resampler(model.Sample);
        ends = CensoredEnds.Of(model.Sample);
        matcher = Seen(model, model.Sample).IsComplete ? model.Fitter as LMomentFitter : null;
        transform = matcher?.Transform;
        usesPattern = NeedsPattern(model);
        hasFreeLocation = model.FreeParameters().Any(i => Family.Parameters[i].Role == ParameterRole.Location);
        shape = FreeShapes(model).FirstOrDefault(-1);
    }

    private IFamily Family => model.Distribution.Family;

    private double Tolerance => 0.03 / Math.Sqrt(model.Sample.Count);

    /// <summary>Whether the fit has at most one free shape, and follows a change of units as a whole.</summary>
    public static bool Suits(FittedModel model)
    {
        Parameter[] units = [.. model.Distribution.Family.Parameters.Where(parameter => parameter.Role != ParameterRole.Shape)];
        Parameter[] known = Array.FindAll(units, parameter => model.Options.Fixed.ContainsKey(parameter.Name));
        int locations = units.Count(parameter => parameter.Role == ParameterRole.Location);
        bool hasOneLength = units.Length == 2 ? locations > 0 : units.Length == 1 && locations == 0;
        return (!NeedsPattern(model) || model.Sample.Count <= MostPatternUnits) && HasFewShapes(model)
            && hasOneLength && known.Length < units.Length && known.All(parameter => parameter.Role == ParameterRole.Location);
    }

    /// <summary>Whether the fitter sees censoring that ranks alone cannot describe, so that each replicate needs a <see cref="CensoringPattern"/>.</summary>
    public static bool NeedsPattern(FittedModel model) =>
        Seen(model, model.Sample) is { IsComplete: false, IsTypeII: false } seen && CensoredEnds.Of(seen) is null;

    /// <summary>The sample as the model's fitter takes it: rounded values as ranges if it can, and else as written down.</summary>
    public static Sample Seen(FittedModel model, Sample sample) => model.Fitter.Abilities.HasFlag(FitterAbilities.Censoring) ? sample : sample.Recorded;

    public static bool HasFewShapes(FittedModel model) => FreeShapes(model).Count() <= 1;

    public IDistribution? Solve(ReadOnlyMemory<double> probabilities, Memory<double> values, RandomSource random)
    {
        CensoringPattern? pattern = usesPattern ? CensoringPattern.Of(model.Distribution, resampler, probabilities.Span, values.Span, random) : null;
        var draw = new Draw(probabilities, values, random, pattern);

        // Probabilities that give no fit at the estimate may well give the observed one at another shape.
        Trial? first = shape < 0 ? Try(draw, 0) : Try(draw, 0) ?? Try(draw, 0.3) ?? Try(draw, -0.3) ?? Try(draw, 0.8) ?? Try(draw, -0.8);
        return first is { } start ? InUnitsOfEstimate(Refine(draw, start)) : null;
    }

    private static IEnumerable<int> FreeShapes(FittedModel model) =>
        model.FreeParameters().Where(i => model.Distribution.Family.Parameters[i].Role == ParameterRole.Shape);

    private Trial? Try(in Draw draw, double offset)
    {
        IDistribution? parent = offset == 0 ? model.Distribution : WithShape(Unbounded(model.Distribution) + offset);
        return parent is not null && Fit(draw, parent) is { } fit
            ? new Trial(offset, Unbounded(fit) - Unbounded(model.Distribution), parent, fit)
            : null;
    }

    private IDistribution? Fit(in Draw draw, IDistribution parent)
    {
        if (usesPattern)
        {
            return Fit(draw.Pattern?.Under(parent));
        }

        Span<double> values = draw.Values.Span;
        parent.Quantile(draw.Probabilities.Span, values);
        if (!SpanKernels.AreFinite(values))
        {
            return null;
        }

        if (matcher is not null)
        {
            return Match(matcher, values);
        }

        return Fit(ends?.Observe(values) ?? resampler.Observe(values, draw.Random));
    }

    // An L-moment fit needs no Sample, whose memory would keep the threads waiting for the collector.
    private IDistribution? Match(LMomentFitter fitter, Span<double> values)
    {
        for (int i = 0; model.Sample.Rounding is { } rounding && i < values.Length; i++)
        {
            values[i] = rounding.Round(values[i]);
        }

        for (int i = 0; transform is not null && i < values.Length; i++)
        {
            values[i] = transform(values[i]);
        }

        if (transform is not null && !SpanKernels.AreFinite(values))
        {
            return null;
        }

        Span<double> lmoments = stackalloc double[fitter.Order(model.Family, model.Options)];
        SampleStatistics.LMoments(values, lmoments, fitter.Trimming(model.Options));
        return fitter.Match(model.Family, lmoments, model.Options).Best;
    }

    private IDistribution? Fit(Sample? sample) => sample is null ? null : model.Fitter.Fit(model.Family, Seen(model, sample), model.Options).Best;

    // Secant steps, kept inside a bracket. The estimate of a shape rises with its true value, at a slope near 1.
    private Trial Refine(in Draw draw, Trial current)
    {
        double tolerance = Tolerance, slope = 1, low = -FarthestShape, high = FarthestShape;
        Trial best = current;
        for (int step = 0; step < MostSteps && Math.Abs(best.Miss) > tolerance && high - low > tolerance; step++)
        {
            (low, high) = current.Miss < 0 ? (current.Offset, high) : (low, current.Offset);
            double offset = current.Offset - Math.Clamp(current.Miss / slope, -1.5, 1.5);
            offset = offset > low && offset < high ? offset : (low + high) / 2;
            if (Try(draw, offset) is not { } next)
            {
                (low, high) = offset > current.Offset ? (low, offset) : (offset, high);
                continue;
            }

            slope = Math.Max(0.02, (next.Miss - current.Miss) / (next.Offset - current.Offset));
            current = next;
            best = Math.Abs(next.Miss) < Math.Abs(best.Miss) ? next : best;
        }

        return best;
    }

    // The change of units that takes the trial's fit to the observed one, applied to the trial's parent.
    private IDistribution? InUnitsOfEstimate(Trial trial)
    {
        IReadOnlyList<Parameter> parameters = Family.Parameters;
        ReadOnlySpan<double> from = trial.Fit.Parameters, to = model.Distribution.Parameters;
        double factor = Unit(to) / Unit(from), shift = 0;
        for (int i = 0; i < parameters.Count; i++)
        {
            shift = parameters[i].Role == ParameterRole.Location ? to[i] - (factor * from[i]) : shift;
        }

        // Near a limit law location and scale run off with the shape, so fits whose shapes still differ are matched by their quartiles.
        if (Math.Abs(trial.Miss) > Tolerance && hasFreeLocation)
        {
            (IDistribution fit, IDistribution estimate) = (trial.Fit, model.Distribution);
            factor = (estimate.Quantile(0.75) - estimate.Quantile(0.25)) / (fit.Quantile(0.75) - fit.Quantile(0.25));
            shift = estimate.Quantile(0.5) - (factor * fit.Quantile(0.5));
        }

        Span<double> values = stackalloc double[to.Length];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = parameters[i].Rescale(trial.Parent.Parameters[i], shift, factor);
        }

        return Family.TryCreate(values);
    }

    // The length that the parameters define: a scale in any of its forms, or the distance between two locations.
    private double Unit(ReadOnlySpan<double> values)
    {
        double span = 0;
        for (int i = 0; i < values.Length; i++)
        {
            switch (Family.Parameters[i].Role)
            {
                case ParameterRole.Scale:
                    return values[i];
                case ParameterRole.InverseScale:
                    return 1 / values[i];
                case ParameterRole.LogScale:
                    return Math.Exp(values[i]);
                case ParameterRole.Log10Scale:
                    return Math.Pow(10, values[i]);
                case ParameterRole.Location:
                    span = values[i] - span;
                    break;
            }
        }

        return span;
    }

    private double Unbounded(IDistribution member) => shape < 0 ? 0 : ShapeLine.To(Family.Parameters[shape].Domain, member.Parameters[shape]);

    private IDistribution? WithShape(double unbounded)
    {
        Span<double> values = stackalloc double[model.Distribution.Parameters.Length];
        model.Distribution.Parameters.CopyTo(values);
        values[shape] = ShapeLine.From(Family.Parameters[shape].Domain, unbounded);
        return Family.TryCreate(values);
    }

    private readonly record struct Draw(ReadOnlyMemory<double> Probabilities, Memory<double> Values, RandomSource Random, CensoringPattern? Pattern);

    /// <summary>A parent whose shape is Offset from the estimate, and the fit to its sample, whose shape is Miss from it.</summary>
    private readonly record struct Trial(double Offset, double Miss, IDistribution Parent, IDistribution Fit);

    /// <summary>Stretches a domain over the whole line.</summary>
    private static class ShapeLine
    {
        public static double To(Interval domain, double value) => (double.IsFinite(domain.Lower), double.IsFinite(domain.Upper)) switch
        {
            (true, true) => Math.Clamp(Math.Log((value - domain.Lower) / (domain.Upper - value)), -30, 30),
            (true, false) => Math.Max(Math.Log(value - domain.Lower), -700),
            (false, true) => -Math.Max(Math.Log(domain.Upper - value), -700),
            _ => value,
        };

        public static double From(Interval domain, double line) => (double.IsFinite(domain.Lower), double.IsFinite(domain.Upper)) switch
        {
            (true, true) => domain.Lower + ((domain.Upper - domain.Lower) / (1 + Math.Exp(-line))),
            (true, false) => domain.Lower + Math.Exp(line),
            (false, true) => domain.Upper - Math.Exp(-line),
            _ => line,
        };
    }
}
