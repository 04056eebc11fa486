using System.Text;

namespace Omav.Control;

/// <summary>
/// A frame's name as a 64-bit FNV-1a hash, so that a name of any length takes no storage. The default is no name.
/// </summary>
/// <param name="Key">Of the name, without a leading slash.</param>
/// <param name="KeyInNamespace">Of the name behind the vehicle's namespace, as in <c>uav1/tool</c>.</param>
/// <param name="PointsDown">Whether its last word is <c>ned</c> or <c>frd</c>, which says that its z does.</param>
internal readonly record struct FrameName(ulong Key, ulong KeyInNamespace, bool PointsDown)
{
    private const ulong Basis = 14695981039346656037;
    private const ulong Prime = 1099511628211;

    public bool IsEmpty => Key == 0;

    /// <summary>Whether a message's frame is this one, as it is named or in the vehicle's namespace.</summary>
    public bool Matches(FrameName frame) => frame.Key == Key || frame.Key == KeyInNamespace;

    /// <param name="name">UTF-8.</param>
    /// <param name="prefix">The namespace and a slash, or nothing.</param>
    public static FrameName Of(ReadOnlySpan<byte> name, ReadOnlySpan<byte> prefix = default)
    {
        name = name.TrimStart((byte)'/');
        ReadOnlySpan<byte> word = name[(name.LastIndexOfAny((byte)'_', (byte)'/') + 1)..];
        bool down = Ascii.EqualsIgnoreCase(word, "ned"u8) || Ascii.EqualsIgnoreCase(word, "frd"u8);
        return name.IsEmpty ? default : new(Hash(Basis, name), Hash(Hash(Basis, prefix), name), down);
    }

    /// <summary>Zero for no name.</summary>
    public static ulong KeyOf(ReadOnlySpan<byte> name) =>
        name.TrimStart((byte)'/') is [_, ..] rest ? Hash(Basis, rest) : 0;

    private static ulong Hash(ulong hash, ReadOnlySpan<byte> bytes)
    {
        foreach (byte next in bytes)
        {
            hash = (hash ^ next) * Prime;
        }

        return hash;
    }
}
