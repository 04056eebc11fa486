namespace Omav.Testing;

/// <summary>Damages a file in a few places, the same way for the same seed.</summary>
internal static class Mutation
{
    /// <summary>Bytes that mean something in YAML, or as part of a length.</summary>
    private static readonly byte[] Telling = [.. "[]{}:,-*&!|>'\"#%?\\ \t\n"u8, 0x00, 0x01, 0x7F, 0x80, 0xFF];

    public static byte[] Of(byte[] clean, int seed)
    {
        Random random = new(seed);
        List<byte> bytes = [.. clean];
        for (int edits = random.Next(1, 5); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = random.Next(bytes.Count);
            int length = Math.Min(random.Next(1, 40), bytes.Count - at);
            switch (random.Next(10))
            {
                case 0:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                case 1:
                    bytes.RemoveRange(at, length);
                    break;
                case 2:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                    break;
                default:
                    bytes[at] = random.Next(2) == 0 ? (byte)random.Next(256) : Telling[random.Next(Telling.Length)];
                    break;
            }
        }

        return [.. bytes];
    }
}
