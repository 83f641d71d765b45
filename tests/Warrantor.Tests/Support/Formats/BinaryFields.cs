namespace Warrantor.Tests.Support;

/// <summary>The fields of a binary record, each in the width of its type, lowest byte first.</summary>
internal static class BinaryFields
{
    public static byte[] Join(params IEnumerable<object> fields) => [.. fields.SelectMany(BytesOf)];

    private static byte[] BytesOf(object field) =>
        field switch
        {
            byte value => [value],
            ushort value => BitConverter.GetBytes(value),
            int value => BitConverter.GetBytes(value),
            double value => BitConverter.GetBytes(value),
            byte[] bytes => bytes,
            _ => throw new ArgumentException($"{field.GetType()} has no binary form.", nameof(field)),
        };
}
