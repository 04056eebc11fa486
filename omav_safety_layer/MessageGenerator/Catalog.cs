namespace Omav.MessageGenerator;

/// <summary>All known definitions, and what follows from how they contain each other.</summary>
internal sealed class Catalog(IEnumerable<Definition> definitions)
{
    private readonly Dictionary<string, Definition> _byKey = definitions.ToDictionary(message => message.Key);

    public IEnumerable<Definition> All => _byKey.Values;

    public Definition TypeOf(Member field) => _byKey.TryGetValue(field.Type, out Definition? message)
        ? message
        : throw new FormatException($"field '{field.Name}' has the unknown type {field.Type}");

    /// <summary>A message of scalars alone is a struct. A service's halves are filled in place, so never are.</summary>
    public bool IsStruct(Definition message) => !message.IsServicePart
        && message.Fields.Any()
        && message.Fields.All(field => field.Shape == Shape.Single && HasValueElements(field));

    public bool HasValueElements(Member field) => field.IsPrimitive || (field.IsMessage && IsStruct(TypeOf(field)));

    /// <summary>The fewest bytes that one element takes, which bounds how many a buffer can claim to hold.</summary>
    public int LeastElementSize(Member field)
    {
        if (field.IsMessage)
        {
            return Math.Max(1, TypeOf(field).Fields.Sum(LeastSize));
        }

        return field.IsString ? sizeof(uint) : field.Primitive.Size;
    }

    /// <summary>The definition followed by those of all it contains: the <c>ros2msg</c> schema encoding.</summary>
    public string FullText(Definition message) => message.Text + string.Concat(Dependencies(message)
        .Distinct()
        .Select(inner => $"{new string('=', 80)}\nMSG: {inner.Key}\n{inner.Text}"));

    private int LeastSize(Member field) => field.Shape switch
    {
        Shape.Sequence => sizeof(uint),
        Shape.FixedArray => field.Length * LeastElementSize(field),
        _ => LeastElementSize(field),
    };

    private IEnumerable<Definition> Dependencies(Definition message) => message.Fields
        .Where(field => field.IsMessage)
        .Select(TypeOf)
        .SelectMany(inner => Dependencies(inner).Prepend(inner));
}
