using System.Globalization;

namespace Tailfit.Data;

/// <summary>What a variable's attributes say of its stored numbers: which are missing, and how the others are unpacked.</summary>
internal sealed class Packing
{
    private readonly NetCdfVariable variable;

    private Packing(NetCdfVariable variable)
    {
        this.variable = variable;
        StoredType type = variable.Type;
        Type = (type.Kind, variable.Text("_Unsigned")?.ToUpperInvariant()) switch
        {
            (StoredKind.Signed, "TRUE") => type with { Kind = StoredKind.Unsigned },
            (StoredKind.Unsigned, "FALSE") => type with { Kind = StoredKind.Signed },
            _ => type,
        };
        (Scale, Offset) = (Numbers("scale_factor", 1)?[0] ?? 1, Numbers("add_offset", 1)?[0] ?? 0);
        if (Scale == 0 || !double.IsFinite(Scale) || !double.IsFinite(Offset))
        {
            throw variable.File.Refusal(
                $"'{variable.Path}' cannot be unpacked with a scale_factor of {Scale} and an add_offset of {Offset}.");
        }

        // CF unpacks in the type of the two attributes. A float would lose digits of a wider stored type.
        IsSingle = Type.FitsFloat && (!IsPacked || (Attribute("scale_factor") is float[] && Attribute("add_offset") is null or float[]));

        // Bytes have too few values to spare one by default. The default of floats, 1e37, is no value whatever the attribute says.
        if (type.Kind == StoredKind.Float || (Attribute("_FillValue") is null && type.Size > 1))
        {
            Stored.Exclude(Type.Number(type.DefaultFill(), 0));
        }

        ExcludeMarks("_FillValue");
        ExcludeMarks("missing_value");
    }

    public StoredType Type { get; }

    public double Scale { get; }

    public double Offset { get; }

    public bool IsPacked => Scale != 1 || Offset != 0;

    /// <summary>Whether the unpacked values are floats.</summary>
    public bool IsSingle { get; }

    /// <summary>The rules that hold before unpacking.</summary>
    public Validity Stored { get; } = new();

    /// <summary>The rules that hold after it.</summary>
    public Validity Unpacked { get; } = new();

    /// <summary>A coordinate's valid range is not applied: it is often stale, as -180 to 180 is on longitudes that were shifted.</summary>
    public static Packing OfCoordinate(NetCdfVariable variable) => new(variable);

    public static Packing OfData(NetCdfVariable variable, IReadOnlyList<string> furtherMissing, List<string> notes)
    {
        var packing = new Packing(variable);
        packing.Limit("valid_range", 2, hasLeast: true, hasGreatest: true);
        packing.Limit("valid_min", 1, hasLeast: true, hasGreatest: false);
        packing.Limit("valid_max", 1, hasLeast: false, hasGreatest: true);
        if (packing.Stored.Least > packing.Stored.Greatest || packing.Unpacked.Least > packing.Unpacked.Greatest)
        {
            throw variable.File.Refusal(
                $"The valid range of '{variable.Path}' ends below its start. Correct or remove the attribute, as with ncatted.");
        }

        if (packing.Stored.HasLimits || packing.Unpacked.HasLimits)
        {
            notes.Add($"'{variable.Path}' states a valid range. Values outside it count as missing.");
        }

        foreach (string word in furtherMissing)
        {
            packing.ExcludeUnpacked(Parse(word)
                ?? throw variable.File.Refusal($"--missing must be a number for a NetCDF file, not '{word}'."));
        }

        return packing;
    }

    public static double? Parse(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;

    private void ExcludeMarks(string name)
    {
        foreach (double mark in Numbers(name, null) ?? [])
        {
            // CF wants a mark in the stored type, but some writers give it unpacked.
            Stored.Exclude(AsStored(mark));
            if (IsInUnpackedType(name) && name == "missing_value" && !IsStorable(mark))
            {
                ExcludeUnpacked(mark);
            }

            if (Attribute(name) is float[] && !Type.FitsFloat)
            {
                Stored.Exclude(Parse(((float)mark).ToString(CultureInfo.InvariantCulture))!.Value);
            }
        }
    }

    /// <summary>A number as the user sees it. Unpacking rounds, so the stored integer that stands for it is excluded as well.</summary>
    private void ExcludeUnpacked(double mark)
    {
        (IsPacked ? Unpacked : Stored).Exclude(mark);
        double stored = (mark - Offset) / Scale;
        if (IsPacked && Type.Kind != StoredKind.Float && Math.Abs(stored - Math.Round(stored)) < 0.01)
        {
            Stored.Exclude(Math.Round(stored));
        }
    }

    private void Limit(string name, int count, bool hasLeast, bool hasGreatest)
    {
        if (Numbers(name, count) is not { } limits)
        {
            return;
        }

        // A value packed at the very limit may come back a little beyond it, by up to half a step.
        bool isUnpacked = IsInUnpackedType(name);
        Validity rules = isUnpacked ? Unpacked : Stored;
        double slack = isUnpacked && Type.Kind != StoredKind.Float ? Math.Abs(Scale) / 2 : 0;
        if (hasLeast && !double.IsNaN(limits[0]))
        {
            rules.Least = Math.Max(rules.Least, isUnpacked ? limits[0] - slack : AsStored(limits[0]));
        }

        if (hasGreatest && !double.IsNaN(limits[^1]))
        {
            rules.Greatest = Math.Min(rules.Greatest, isUnpacked ? limits[^1] + slack : AsStored(limits[^1]));
        }
    }

    private bool IsInUnpackedType(string name) => IsPacked && Attribute(name) switch
    {
        float[] => Type is not { Kind: StoredKind.Float, Size: 4 },
        double[] => Type is not { Kind: StoredKind.Float, Size: 8 } and not { Kind: StoredKind.Unsigned, Size: 4 } and not { Size: 8 },
        _ => false,
    };

    private bool IsStorable(double mark) => Type.Kind == StoredKind.Float
        || (mark == Math.Round(mark) && Math.Abs(AsStored(mark)) <= Math.ScaleB(1, (8 * Type.Size) - (Type.Kind == StoredKind.Signed ? 1 : 0)));

    /// <summary>_Unsigned changes the meaning of the attributes' bits as it does that of the values'.</summary>
    private double AsStored(double number)
    {
        double span = Math.ScaleB(1, 8 * Type.Size);
        return (variable.Type.Kind, Type.Kind) switch
        {
            (StoredKind.Signed, StoredKind.Unsigned) when number < 0 && number >= -span / 2 => number + span,
            (StoredKind.Unsigned, StoredKind.Signed) when number >= span / 2 && number < span => number - span,
            _ => number,
        };
    }

    private object? Attribute(string name) => variable.Attributes.GetValueOrDefault(name);

    /// <summary>Some writers give numbers as text, even with the f of a float.</summary>
    private double[]? Numbers(string name, int? count)
    {
        object? value = Attribute(name);
        if (value is null or "")
        {
            return null;
        }

        double[] numbers = StoredValues.Doubles(value) ?? Array.ConvertAll(
            ((string)value).Split([' ', ','], StringSplitOptions.RemoveEmptyEntries),
            word => Parse(word) ?? Parse(word.TrimEnd('f', 'F')) ?? throw Unusable(name, $"is '{value}', not a number"));
        return count is null || numbers.Length == count
            ? numbers
            : throw Unusable(name, $"has {Text.Count(numbers.Length, "number")}, not {count}");
    }

    private InputException Unusable(string name, string fault) =>
        variable.File.Refusal($"The {name} of '{variable.Path}' {fault}. Correct or remove the attribute, as with ncatted.");
}
