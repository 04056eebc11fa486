namespace Omav.MessageGenerator;

internal enum Shape
{
    Single,
    FixedArray,
    Sequence,
}

/// <summary>One line of a definition: a field or a constant.</summary>
internal sealed class Member(string type, string name)
{
    private static readonly Dictionary<string, (string CSharp, int Size)> Primitives = new()
    {
        ["bool"] = ("bool", 1),
        ["byte"] = ("byte", 1),
        ["char"] = ("byte", 1),
        ["int8"] = ("sbyte", 1),
        ["uint8"] = ("byte", 1),
        ["int16"] = ("short", 2),
        ["uint16"] = ("ushort", 2),
        ["int32"] = ("int", 4),
        ["uint32"] = ("uint", 4),
        ["int64"] = ("long", 8),
        ["uint64"] = ("ulong", 8),
        ["float32"] = ("float", 4),
        ["float64"] = ("double", 8),
    };

    /// <summary>The element type: a primitive, <c>string</c>, or a <see cref="Definition.Key"/>.</summary>
    public string Type => type;

    public string Name => name;

    public Shape Shape { get; set; }

    /// <summary>A fixed array's length, or the most that a sequence may hold.</summary>
    public int Length { get; set; } = int.MaxValue;

    public bool IsConstant { get; set; }

    /// <summary>A constant's value or a field's default; empty if there is none.</summary>
    public string Value { get; set; } = "";

    public string Comment { get; set; } = "";

    public bool IsPrimitive => Primitives.ContainsKey(type);

    public bool IsString => type == "string";

    public bool IsMessage => !IsPrimitive && !IsString;

    public (string CSharp, int Size) Primitive => Primitives[type];

    public static bool IsBuiltIn(string type) => type == "string" || Primitives.ContainsKey(type);
}
