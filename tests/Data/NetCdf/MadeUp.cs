using System.Text;

namespace Tailfit.Data.Tests.NetCdf;

/// <summary>Writes small classic files of made-up data for the tests of the CF conventions. The formats are tested on ncgen's files.</summary>
internal sealed class MadeUp(string fileName = "f.nc")
{
    private readonly List<(string Name, int Length)> dimensions = [];
    private readonly List<(string Name, string[] Dimensions, Array Values, (string Name, object Value)[] Attributes)> variables = [];

    public static GridFile Stored(string name) => new(name, new MemoryStream(Bytes(name)));

    public static byte[] Bytes(string name) => File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "NetCdf", "Files", name));

    public static int[] Shape(GridRecord record) => [.. record.Grid.Variable.Dimensions.Select(axis => axis.Length)];

    public static double[] Values(GridRecord record)
    {
        double[] values = new double[record.Times.Steps * record.Grid.Cells];
        record.Read(0, record.Times.Steps, new int[Shape(record).Length], Shape(record), values);
        return values;
    }

    public static double[] Ramp(int count, int first = 1) => [.. Enumerable.Range(first, count).Select(i => (double)i)];

    public static GridRecord Join(params MadeUp[] files) => CfRecord.Open([.. files.Select(file => file.Write())], new ReadOptions());

    public static void Refuses(Func<object> read, params string[] parts)
    {
        string message = Assert.Throws<InputException>(read).Message;
        Assert.Matches(@"^[\w-]+\.nc: ", message);
        Assert.All(parts, part => Assert.Contains(part, message));
    }

    public MadeUp Dimension(string name, int length)
    {
        dimensions.Add((name, length));
        return this;
    }

    public MadeUp Axis(string name, Array values, params (string, object)[] attributes) =>
        Dimension(name, values.Length).Variable(name, name, values, attributes);

    public MadeUp Days(params double[] days) => Axis("time", days, ("units", "days since 2000-01-01"));

    public MadeUp Variable(string name, string along, Array values, params (string, object)[] attributes)
    {
        variables.Add((name, along.Split(' ', StringSplitOptions.RemoveEmptyEntries), values, attributes));
        return this;
    }

    public GridRecord Open(ReadOptions options = null) => CfRecord.Open([Write()], options ?? new ReadOptions());

    public byte[] ToBytes() => [.. Header(Header(0).Count), .. variables.SelectMany(variable => Encode(variable.Values))];

    private static byte[] Number(int value) => Encode(new[] { value });

    private static byte[] Name(string name) => [.. Number(name.Length), .. Encode(Encoding.ASCII.GetBytes(name))];

    private static byte[] TypeOf(Array values) =>
        Number(1 + Array.IndexOf([typeof(sbyte[]), typeof(byte[]), typeof(short[]), typeof(int[]), typeof(float[]), typeof(double[])], values.GetType()));

    private static byte[] Encode(Array values)
    {
        int length = Buffer.ByteLength(values);
        byte[] bytes = new byte[(length + 3) / 4 * 4];
        Buffer.BlockCopy(values, 0, bytes, 0, length);
        for (int at = 0; at < length; at += length / values.Length)
        {
            Array.Reverse(bytes, at, length / values.Length);
        }

        return bytes;
    }

    private static IEnumerable<byte> Attribute((string Name, object Value) attribute)
    {
        Array values = attribute.Value is string text ? Encoding.UTF8.GetBytes(text) : attribute.Value as Array;
        if (values is null)
        {
            values = Array.CreateInstance(attribute.Value.GetType(), 1);
            values.SetValue(attribute.Value, 0);
        }

        return [.. Name(attribute.Name), .. TypeOf(values), .. Number(values.Length), .. Encode(values)];
    }

    private GridFile Write() => new(fileName, new MemoryStream(ToBytes()));

    private List<byte> Header(int address)
    {
        List<byte> header = [.. "CDF\u0001"u8, .. Number(0), .. Number(10), .. Number(dimensions.Count)];
        dimensions.ForEach(dimension => header.AddRange([.. Name(dimension.Name), .. Number(dimension.Length)]));
        header.AddRange([.. Number(0), .. Number(0), .. Number(11), .. Number(variables.Count)]);
        foreach ((string name, string[] along, Array values, (string, object)[] attributes) in variables)
        {
            header.AddRange([.. Name(name), .. Number(along.Length)]);
            header.AddRange(along.SelectMany(axis => Number(dimensions.FindIndex(dimension => dimension.Name == axis))));
            header.AddRange([.. Number(12), .. Number(attributes.Length), .. attributes.SelectMany(Attribute)]);
            header.AddRange([.. TypeOf(values), .. Number(Encode(values).Length), .. Number(address)]);
            address += Encode(values).Length;
        }

        return header;
    }
}
