using System.Text;

namespace Omav.Ros.Yaml;

/// <summary>Reads text as any editor saves it: UTF-8, UTF-16 or UTF-32, marked or not, with any line ending.</summary>
public static class TextFile
{
    public const int MaxBytes = 4 << 20;

    /// <summary>
    /// The text, with <c>\n</c> line endings. Bytes of a legacy code page become U+FFFD, harmless in a comment.
    /// </summary>
    public static string Read(string path)
    {
        try
        {
            using FileStream stream = File.OpenRead(path);
            return Decode(ReadWithinLimit(stream, path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = Directory.Exists(path) ? "this is a folder, not a file"
                : File.Exists(path) ? $"cannot be read: {error.Message}"
                : "no such file";
            throw new InputException($"{path}: {cause}", error);
        }
    }

    /// <summary>Counts as it reads, because a pipe has no length.</summary>
    private static byte[] ReadWithinLimit(Stream stream, string path)
    {
        using MemoryStream content = new();
        byte[] block = new byte[16384];
        for (int count; (count = stream.Read(block)) > 0;)
        {
            content.Write(block, 0, count);
            if (content.Length > MaxBytes)
            {
                throw new InputLimitException($"{path}: larger than the limit of {MaxBytes >> 20} MiB for a text file");
            }
        }

        return content.ToArray();
    }

    private static string Decode(byte[] bytes)
    {
        // Without a byte-order mark, the zero bytes of the first character tell, as in section 5.2 of YAML 1.2.
        Encoding encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [_, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [_, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };

        // Files joined with cat have marks in the middle, and those from DOS end in Ctrl-Z.
        string text = encoding.GetString(bytes).Replace("\uFEFF", "").TrimEnd('\u001A');
        return text.Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n');
    }
}
