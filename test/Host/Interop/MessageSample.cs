using System.Reflection;
using System.Text.Json.Nodes;
using Omav.Ros.Serialization;

namespace Omav.Host.Tests.Interop;

/// <summary>A message filled with random values by reflection, so that generated code has no part in it.</summary>
internal abstract class MessageSample
{
    public abstract MessageType Type { get; }

    /// <summary>The fields in order, as nested arrays.</summary>
    public abstract JsonNode Values { get; }

    public abstract byte[] Cdr { get; }

    public static MessageSample Of(Type type, Random random) =>
        (MessageSample)Activator.CreateInstance(typeof(Typed<>).MakeGenericType(type), random)!;

    public abstract JsonNode ValuesIn(byte[] cdr);

    private static IEnumerable<FieldInfo> FieldsOf(object message) => message.GetType()
        .GetFields(BindingFlags.Public | BindingFlags.Instance)
        .OrderBy(field => field.MetadataToken);

    private static (Array Items, int Count) ContentOf(object value)
    {
        if (value is Array array)
        {
            return (array, array.Length);
        }

        FieldInfo items = value.GetType().GetField("_items", BindingFlags.NonPublic | BindingFlags.Instance)!;
        return ((Array)items.GetValue(value)!, ((dynamic)value).Count);
    }

    private static bool IsList(object value) => value is Array || value.GetType().IsGenericType;

    private static object Randomize(object value, Random random, int longest = 3)
    {
        switch (value)
        {
            case bool:
                return random.Next(2) == 1;
            case double:
                return (random.NextDouble() - 0.5) * 1e3;
            case long:
                return -random.NextInt64();
            case int:
                return -random.Next();
            case byte or uint or ulong:
                return Convert.ChangeType(random.Next(256), value.GetType(), provider: null);
            case Text text:
                // Foxglove's writer counts characters as bytes, so it cuts short any text beyond ASCII.
                text.Set("abcdefg".AsSpan(0, random.Next(8)));
                return text;
            case not Array when IsList(value):
                ((dynamic)value).Resize(random.Next(longest + 1));
                break;
        }

        if (IsList(value))
        {
            (Array items, int count) = ContentOf(value);
            for (int i = 0; i < count; i++)
            {
                items.SetValue(Randomize(items.GetValue(i)!, random), i);
            }

            return value;
        }

        foreach (FieldInfo field in FieldsOf(value))
        {
            int bound = field.Name.EndsWith("Range", StringComparison.Ordinal) ? 1 : longest;
            field.SetValue(value, Randomize(field.GetValue(value)!, random, bound));
        }

        return value;
    }

    private static JsonNode ToJson(object value) => value switch
    {
        Text or long or ulong => $"{value}",
        bool flag => flag,
        IConvertible number => number.ToDouble(null),
        _ when IsList(value) && ContentOf(value) is var (items, count) =>
            new JsonArray([.. items.Cast<object>().Take(count).Select(ToJson)]),
        _ => new JsonArray([.. FieldsOf(value).Select(field => ToJson(field.GetValue(value)!))]),
    };

    private sealed class Typed<T>(Random random) : MessageSample
        where T : IMessage<T>, new()
    {
        private readonly T _message = (T)Randomize(new T(), random);

        public override MessageType Type => T.RosType;

        public override JsonNode Values => ToJson(_message);

        public override byte[] Cdr
        {
            get
            {
                // Through a copy, so that CopyFrom is checked for every type too.
                var copy = new T();
                copy.CopyFrom(_message);
                return new CdrWriter().Serialize(copy).ToArray();
            }
        }

        public override JsonNode ValuesIn(byte[] cdr)
        {
            var read = new T();
            Assert.True(CdrReader.TryRead(cdr, ref read), Type.Name);
            return ToJson(read);
        }
    }
}
