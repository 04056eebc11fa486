using Omav.Ros;

namespace Omav.Bags;

/// <summary>Bounds on what a damaged bag can make us allocate or unpack.</summary>
public static class BagLimits
{
    /// <summary>For one message or MCAP chunk, compressed or not. Recorders write chunks of under 1 MiB.</summary>
    public const int MaxRecordBytes = 256 << 20;

    /// <summary>How many times its size a zstd file may unpack to, once past <see cref="MaxRecordBytes"/>.</summary>
    public const int MaxExpansion = 1000;

    internal static InputLimitException TooLarge(string path, string what) =>
        new($"{path}: {what} is larger than the limit of {MaxRecordBytes >> 20} MiB");
}
