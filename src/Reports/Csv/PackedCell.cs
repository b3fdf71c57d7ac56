using System.Buffers;
using System.Globalization;

namespace Tailfit.Reports;

/// <summary>Gathers several words, sentences or name=value pairs for one CSV cell, in a buffer that is used again.</summary>
internal sealed class PackedCell
{
    private readonly ArrayBufferWriter<char> text = new(256);

    public ReadOnlySpan<char> Text => text.WrittenSpan;

    public PackedCell Clear()
    {
        text.ResetWrittenCount();
        return this;
    }

    public PackedCell Word(string? word, string separator = " ")
    {
        if (!string.IsNullOrEmpty(word))
        {
            text.Write(text.WrittenCount == 0 ? "" : separator);
            text.Write(word);
        }

        return this;
    }

    public PackedCell Sentence(string? sentence) => Word(sentence, " | ");

    public PackedCell Sentences(IReadOnlyList<string> sentences)
    {
        for (int i = 0; i < sentences.Count; i++)
        {
            Sentence(sentences[i]);
        }

        return this;
    }

    /// <summary>Adds owner.name=value, or name=value without an owner, if there is a value.</summary>
    public void Pair(string? owner, string name, string? value)
    {
        if (value is not null)
        {
            Key(owner, name);
            text.Write(value);
        }
    }

    public void Pair(string? owner, string name, double? value)
    {
        if (value is { } number && double.IsFinite(number))
        {
            Key(owner, name);
            number.TryFormat(text.GetSpan(32), out int written, default, CultureInfo.InvariantCulture);
            text.Advance(written);
        }
    }

    public void Pairs(string? owner, IReadOnlyDictionary<string, double> values)
    {
        // By position, since an enumerator would be boxed for each row.
        if (values is OrderedDictionary<string, double> ordered)
        {
            for (int i = 0; i < ordered.Count; i++)
            {
                Pair(owner, ordered.GetAt(i).Key, ordered.GetAt(i).Value);
            }
        }
        else if (values.Count > 0)
        {
            foreach ((string name, double value) in values)
            {
                Pair(owner, name, value);
            }
        }
    }

    private void Key(string? owner, string name)
    {
        Word(owner).Word(name, owner is null ? " " : ".");
        text.Write("=");
    }
}
