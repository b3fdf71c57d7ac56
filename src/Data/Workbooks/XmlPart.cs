using System.IO.Compression;
using System.Text;
using System.Xml;

namespace Tailfit.Data;

/// <summary>
/// Goes through the elements of one XML part of a workbook. Names are compared without their namespace, which is all that tells
/// a Strict workbook from a usual one.
/// </summary>
internal sealed class XmlPart(ZipArchiveEntry entry, CancellationToken cancellation) : IDisposable
{
    private const int Deepest = 64;

    private readonly XmlReader xml = XmlReader.Create(
        entry.Open(), new XmlReaderSettings { CloseInput = true, IgnoreComments = true, CheckCharacters = false });

    private readonly char[] chunk = new char[256];
    private readonly StringBuilder text = new();

    /// <summary>The current element's name.</summary>
    public string Name => xml.LocalName;

    /// <summary>The depth of the current element's children, or <see cref="int.MaxValue"/> if it can have none.</summary>
    public int Inside => xml.IsEmptyElement ? int.MaxValue : xml.Depth + 1;

    public string? this[string attribute] => xml.GetAttribute(attribute);

    public bool IsSet(string attribute) => this[attribute]?.Trim() is "1" or "true";

    /// <summary>An attribute in any namespace.</summary>
    public string? Qualified(string attribute)
    {
        string? value = null;
        while (xml.MoveToNextAttribute())
        {
            value = xml.LocalName == attribute ? xml.Value : value;
        }

        xml.MoveToElement();
        return value;
    }

    /// <summary>Moves to the next element that is at least this deep; false at the end of their parent.</summary>
    public bool Next(int depth = 0)
    {
        while (depth < int.MaxValue && Step() && xml.Depth >= depth)
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The text in the current element.</summary>
    public string Content()
    {
        text.Clear();
        AppendContent();
        return text.ToString();
    }

    /// <summary>The text of a string with runs of formatting, without its phonetic hints.</summary>
    public string RichText()
    {
        text.Clear();
        for (int inside = Inside; Next(inside);)
        {
            if (Name == "t")
            {
                AppendContent();
            }
            else if (Name == "rPh")
            {
                for (int hint = Inside; Next(hint);)
                {
                }
            }
        }

        // Characters that XML cannot hold are written as in _x000D_.
        string written = text.ToString();
        return Cell.Clean(written.Contains("_x", StringComparison.Ordinal) ? XmlConvert.DecodeName(written) : written);
    }

    public void Dispose() => xml.Dispose();

    private bool Step()
    {
        cancellation.ThrowIfCancellationRequested();
        return xml.Read() && (xml.Depth <= Deepest ? true : throw new XmlException("Its elements are nested too deeply."));
    }

    private void AppendContent()
    {
        for (int inside = Inside; inside < int.MaxValue && Step() && xml.Depth >= inside;)
        {
            for (int count; xml.HasValue && (count = xml.ReadValueChunk(chunk, 0, chunk.Length)) > 0;)
            {
                if (text.Append(chunk, 0, count).Length > Limits.LineLength)
                {
                    throw Limits.Exceeded("A cell", Limits.LineLength, "characters", "Put each value in a cell of its own.");
                }
            }
        }
    }
}
