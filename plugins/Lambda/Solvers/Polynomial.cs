using System.Buffers;

namespace Tailfit.Lambda;

/// <summary>A polynomial in x and y. None changes, but a borrowed one must not be used once it has been given back.</summary>
public readonly struct Polynomial
{
    // The coefficient of x^i·y^j stands at j·width + i.
    private readonly double[] terms;
    private readonly int width, count;

    private Polynomial(double[] terms, int width, int? count = null) => (this.terms, this.width, this.count) = (terms, width, count ?? terms.Length);

    internal int DegreeInY => (count / width) - 1;

    internal static Polynomial InX(params double[] coefficients) => new(coefficients, coefficients.Length);

    internal static Polynomial InY(params double[] coefficients) => new(coefficients, 1);

    /// <summary>The sum.</summary>
    public static Polynomial operator +(Polynomial left, Polynomial right) => Combine(left, 1, right);

    /// <summary>The difference.</summary>
    public static Polynomial operator -(Polynomial left, Polynomial right) => Combine(left, -1, right);

    /// <summary>A multiple.</summary>
    public static Polynomial operator *(double factor, Polynomial polynomial)
    {
        double[] terms = new double[polynomial.count];
        AddMultiple(terms, factor, polynomial.terms.AsSpan(0, polynomial.count));
        return new(terms, polynomial.width);
    }

    /// <summary>The product.</summary>
    public static Polynomial operator *(Polynomial left, Polynomial right)
    {
        int width = left.width + right.width - 1;
        var product = new Polynomial(new double[width * (left.DegreeInY + right.DegreeInY + 1)], width);
        for (int from = 0, to = 0; from < left.count; from += left.width, to += width)
        {
            for (int i = 0; i < left.width; i++)
            {
                product.Add(left.terms[from + i], right, to + i);
            }
        }

        return product;
    }

    /// <summary>Adds factor·left·right to the sum, all being coefficients in one variable.</summary>
    internal static void AddProduct(Span<double> sum, ReadOnlySpan<double> left, ReadOnlySpan<double> right, double factor = 1)
    {
        for (int i = 0; i < left.Length && !right.IsEmpty; i++)
        {
            AddMultiple(sum[i..], factor * left[i], right);
        }
    }

    /// <summary>
    /// The sum of the parts, each times its weight, in borrowed memory that <see cref="GiveBack"/> returns. No part has a higher degree than the first.
    /// </summary>
    internal static Polynomial BorrowSum(ReadOnlySpan<Polynomial> parts, ReadOnlySpan<double> weights)
    {
        var sum = new Polynomial(ArrayPool<double>.Shared.Rent(parts[0].count), parts[0].width, parts[0].count);
        Array.Clear(sum.terms, 0, sum.count);
        for (int i = 0; i < parts.Length; i++)
        {
            sum.Add(weights[i], parts[i], 0);
        }

        return sum;
    }

    /// <summary>Ends the life of a polynomial from <see cref="BorrowSum"/>.</summary>
    internal void GiveBack() => ArrayPool<double>.Shared.Return(terms);

    /// <summary>The polynomial with x and y exchanged.</summary>
    internal Polynomial Swap()
    {
        int height = DegreeInY + 1;
        double[] swapped = new double[count];
        for (int j = 0; j < height; j++)
        {
            for (int i = 0; i < width; i++)
            {
                swapped[(i * height) + j] = terms[(j * width) + i];
            }
        }

        return new(swapped, height);
    }

    /// <summary>The coefficients in x, from the constant up, of what multiplies y^power.</summary>
    internal ReadOnlySpan<double> Row(int power) => terms.AsSpan(power * width, width);

    /// <summary>The coefficients in y, from the constant up, at this x. They are put in the space given.</summary>
    internal Span<double> At(double x, Span<double> space)
    {
        Span<double> coefficients = space[..(DegreeInY + 1)];
        coefficients.Clear();
        for (int j = 0; j < coefficients.Length; j++)
        {
            for (int i = width - 1; i >= 0; i--)
            {
                coefficients[j] = (coefficients[j] * x) + terms[(j * width) + i];
            }
        }

        return coefficients;
    }

    private static Polynomial Combine(Polynomial left, double factor, Polynomial right)
    {
        int width = Math.Max(left.width, right.width);
        var sum = new Polynomial(new double[width * (Math.Max(left.DegreeInY, right.DegreeInY) + 1)], width);
        sum.Add(1, left, 0);
        sum.Add(factor, right, 0);
        return sum;
    }

    private static void AddMultiple(Span<double> sum, double factor, ReadOnlySpan<double> terms)
    {
        for (int i = 0; i < terms.Length; i++)
        {
            sum[i] += factor * terms[i];
        }
    }

    private void Add(double factor, Polynomial other, int offset)
    {
        for (int from = 0; from < other.count; from += other.width, offset += width)
        {
            AddMultiple(terms.AsSpan(offset), factor, other.terms.AsSpan(from, other.width));
        }
    }
}
