namespace Omav.Ros.Serialization;

/// <summary>A message's array of variable length. It keeps its elements when it shrinks, and uses them again.</summary>
public sealed class Sequence<T>
    where T : new()
{
    private T[] _items = [];

    public int Count { get; private set; }

    public Span<T> Span => _items.AsSpan(0, Count);

    public ref T this[int index] => ref Span[index];

    public Span<T>.Enumerator GetEnumerator() => Span.GetEnumerator();

    /// <summary>Sets the length. An element that is used again holds what it last held: overwrite it whole.</summary>
    public void Resize(int count)
    {
        if (count > _items.Length)
        {
            Reserve(Math.Max(count, 2 * _items.Length));
        }

        Count = count;
    }

    /// <summary>Appends an element, as <see cref="Resize"/> does, and returns it to be filled in.</summary>
    public ref T Add()
    {
        Resize(Count + 1);
        return ref _items[Count - 1];
    }

    /// <summary>Makes room now, so that growing up to <paramref name="capacity"/> later allocates nothing.</summary>
    /// <param name="capacity">The number of elements.</param>
    /// <param name="prepare">Called on each new element, to make room inside it.</param>
    public void Reserve(int capacity, Action<T>? prepare = null)
    {
        int first = _items.Length;
        if (capacity <= first)
        {
            return;
        }

        Array.Resize(ref _items, capacity);
        for (int i = first; i < capacity; i++)
        {
            _items[i] = new T();
            prepare?.Invoke(_items[i]);
        }
    }
}

public static class Sequence
{
    /// <summary>Replaces the content. Only for values, because two messages must never share an element.</summary>
    public static void Set<T>(this Sequence<T> sequence, params ReadOnlySpan<T> values)
        where T : struct
    {
        sequence.Resize(values.Length);
        values.CopyTo(sequence.Span);
    }
}
