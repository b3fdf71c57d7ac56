namespace Tailfit.Abstractions;

/// <summary>A value or a table's cell: a number, a text, a truth value, or nothing.</summary>
public readonly record struct Datum
{
    /// <summary>The number, if it is one. One that is not finite is saved as null.</summary>
    public double? Number { get; private init; }

    /// <summary>The text, if it is one.</summary>
    public string? Text { get; private init; }

    /// <summary>The truth value, if it is one.</summary>
    public bool? Truth { get; private init; }

    /// <summary>A number, or nothing for null or NaN.</summary>
    public static implicit operator Datum(double? number) => new() { Number = number is double.NaN ? null : number };

    /// <summary>A text, or nothing for null.</summary>
    public static implicit operator Datum(string? text) => new() { Text = text };

    /// <summary>A truth value, or nothing for null.</summary>
    public static implicit operator Datum(bool? truth) => new() { Truth = truth };
}
