using System.Xml;

namespace Tailfit.Reports;

/// <summary>Short ways to write an element with its attributes. An attribute that is null is left out.</summary>
internal static class XmlWriting
{
    public static void Open(this XmlWriter xml, string element, params ReadOnlySpan<(string Name, string? Value)> attributes)
    {
        xml.WriteStartElement(element);
        foreach ((string name, string? value) in attributes)
        {
            if (value is not null)
            {
                xml.WriteAttributeString(name, value);
            }
        }
    }

    public static void Empty(this XmlWriter xml, string element, params ReadOnlySpan<(string Name, string? Value)> attributes)
    {
        xml.Open(element, attributes);
        xml.WriteEndElement();
    }
}
